// Fails if the site in dist/ is too large, or names a folder of the machine that built it.
import assert from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { gzipSync } from "node:zlib";

/** In kB, gzipped: about a second's download at 10 Mbit/s. */
const CEILING = 1200;

let size = 0;
for (const name of readdirSync("dist").filter((name) => name !== "sparewise.html")) {
  const content = readFileSync(`dist/${name}`);
  size += gzipSync(content).length / 1000;
  for (const folder of [`${homedir()}/.`, `${process.cwd()}/target/`]) {
    assert(!content.includes(folder), `dist/${name} holds a path that starts with ${folder}`);
  }
}
console.log(`The site is ${Math.round(size)} kB gzipped, of at most ${CEILING} kB.`);
assert(size <= CEILING, "The site is too large.");
