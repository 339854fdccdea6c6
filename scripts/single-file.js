// Folds dist/index.html, its scripts and its wasm into dist/sparewise.html.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** The one file whose name has this `ending`. @param {RegExp} ending */
const read = (ending) => readFileSync(`dist/${readdirSync("dist").find((name) => ending.test(name))}`);

/** @param {string} text @param {RegExp} part @param {string} replacement */
function replaced(text, part, replacement) {
  if (!part.test(text)) throw new Error(`Trunk's output has nothing like ${part}.`);
  return text.replace(part, () => replacement);
}

const script = (/** @type {string} */ code, attributes = "") =>
  `<script${attributes}>${code.replaceAll("</script", "<\\/script")}</script>`;

// The glue looks up its own address, which throws in `srcdoc` and `blob:` frames.
const glue = replaced(read(/-\w+\.js$/).toString(), /new URL\(document\.currentScript\.src, ?location\.href\)/, '""');
const packed = gzipSync(read(/\.wasm$/), { level: 9 }).toString("base64");
const scripts = script(glue) + script(read(/^loader\.js$/).toString(), ` data-inline="${packed}"`);

// Inline scripts cannot be deferred, so they move to the end of the body.
const page = replaced(read(/^index\.html$/).toString(), /<script.*?(?=<\/head>)/s, "");
writeFileSync("dist/sparewise.html", replaced(page, /<\/body>/, `${scripts}</body>`));
