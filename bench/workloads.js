// The workloads of bench/src, in a page of their own.
import { readFileSync } from "node:fs";

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function workloads(browser, site) {
  const page = await browser.newPage();
  // The glue script needs an origin, and the loader's source is a page that runs nothing.
  await page.goto(`${site}loader.js`);
  await page.addScriptTag({ path: "target/bench/sparewise_bench.js" });
  const wasm = readFileSync("target/bench/sparewise_bench_bg.wasm").toString("base64");
  const module = await page.evaluateHandle(
    (wasm) => wasm_bindgen({ module_or_path: Uint8Array.from(atob(wasm), (character) => character.charCodeAt(0)) }),
    wasm,
  );
  return { page, memory: () => module.evaluate((exports) => exports.memory.buffer.byteLength) };
}
