// Serves dist/ on loopback: `node scripts/static-server.js PORT [/sub/folder/]`.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const [port = "8080", folder = "/"] = process.argv.slice(2);
const types = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".wasm", "application/wasm"],
]);

createServer(async (request, response) => {
  const [path = ""] = (request.url ?? "").split("?");
  const name = path.slice(folder.length) || "index.html";
  // dist/ is flat, so a name with no slash cannot lead out of it.
  const allowed = path.startsWith(folder) && /^[\w.-]+$/.test(name);
  const body = allowed ? await readFile(`dist/${name}`).catch(() => undefined) : undefined;
  response.writeHead(body ? 200 : 404, { "Content-Type": (body && types.get(extname(name))) ?? "text/plain" });
  response.end(body ?? "Not found");
})
  .on("error", (error) => {
    console.error(`Cannot serve on port ${port}: ${error.message}. Set PORT to another.`);
    process.exit(1);
  })
  .listen(Number(port), "127.0.0.1", () => console.log(`Sparewise is at http://127.0.0.1:${port}${folder}`));
