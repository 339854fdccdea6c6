// Folds dist/index.html, its scripts and its wasm into dist/sparewise.html.
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const read = (/** @type {string} */ name) => readFileSync(`dist/${name}`);
const scripts = /<script defer src="([^"]+)"(?: data-wasm="([^"]+)")?><\/script>/g;

/** The glue looks up its own address, which throws in `srcdoc` and `blob:` frames. @param {string} script */
const withoutOwnAddress = (script) => script.replace(/script_src = new URL\(document\.currentScript\.src.*/, "");

const page = read("index.html").toString();
const inlined = [...page.matchAll(scripts)].map(([, source = "", wasm]) => {
  const packed = wasm ? ` data-inline="${gzipSync(read(wasm), { level: 9 }).toString("base64")}"` : "";
  return `<script${packed}>${withoutOwnAddress(read(source).toString()).replaceAll("</script", "<\\/script")}</script>`;
});
if (inlined.length !== 2) throw new Error("dist/index.html does not load the glue and the loader as expected");

// Inline scripts cannot be deferred, so they move to the end of the body.
writeFileSync(
  "dist/sparewise.html",
  page
    .replace(scripts, "")
    .replace(/<link rel="preload"[^>]*>/, "")
    .replace("</body>", () => `${inlined.join("")}</body>`),
);
