// Reading large logs in the page.
import { mkdirSync, writeFileSync } from "node:fs";
import { short } from "./statistics.js";
import { visit } from "./visit.js";

/** Writes a log of `rows` outages, and returns its path. @param {number} rows */
function writeLog(rows) {
  const at = (/** @type {number} */ minutes) => new Date(Date.UTC(2025, 0, 1, 0, minutes)).toISOString().slice(0, 19);
  const row = (/** @type {number} */ index) =>
    `node${(index * 7919) % 20000},${at(index)},${at(index + 30 + (index % 600))},cause ${index % 9}\n`;
  mkdirSync("target/bench", { recursive: true });
  const path = `target/bench/log-${rows}.csv`;
  writeFileSync(path, `node,start,end,cause\n${Array.from({ length: rows }, (_, index) => row(index)).join("")}`);
  return path;
}

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* logs(browser, site) {
  const loads = [];
  for (const rows of [100_000, 1_000_000]) {
    const [path, rates] = [writeLog(rows), await visit(browser, `${site}#view=rates&fleet=20000`)];
    const start = performance.now();
    await rates.page.getByLabel("Open a log").setInputFiles(path);
    await rates.page.getByRole("heading", { name: "This log needed" }).waitFor();
    loads.push({ seconds: (performance.now() - start) / 1000, megabytes: (await rates.memory()) / 1e6 });
    await rates.page.close();
  }
  const [tenth, million] = loads;
  if (!tenth || !million) return;
  yield ["A log of a million rows", `${short(million.seconds)} s, ${short(million.megabytes)} MB`, "3 s, 200 MB"];
  const growth = `${short(million.seconds / tenth.seconds)}× the time, ${short(million.megabytes / tenth.megabytes)}× the memory`;
  yield ["Beside a tenth of it", growth, "linear"];
}
