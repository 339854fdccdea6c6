// Reading large logs in the page.
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { short } from "./statistics.js";
import { visit } from "./visit.js";

const at = (/** @type {number} */ minutes) => new Date(Date.UTC(2025, 0, 1, 0, minutes)).toISOString().slice(0, 19);

/**
 * The header of each format, and the row of one outage or job.
 * @type {Record<string, [string, (node: string, start: string, end: string, index: number) => string]>}
 */
const FORMATS = {
  outages: ["node,start,end,cause\n", (node, start, end, index) => `${node},${start},${end},cause ${index % 9}\n`],
  "Slurm node events": [
    "Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User\n",
    (node, start, end, index) => `main|${node}|${start}|${end}|DRAIN|health check ${index % 9} failed|root(0)\n`,
  ],
  "Slurm jobs": [
    "JobID|JobName|User|NNodes|Start|End|Elapsed|State\n",
    (node, start, end, index) =>
      `${index}|${node}|user${index % 99}|8|${start}|${end}|05:00:00|${index % 50 ? "COMPLETED" : "NODE_FAIL"}\n`,
  ],
  "JSON Lines": [
    "",
    (node, start, end, index) => `${JSON.stringify({ node, start, end, cause: `cause ${index % 9}` })}\n`,
  ],
};

/** Writes a log of so many `rows`, and returns its path. @param {string} format @param {number} rows */
function writeLog(format, rows) {
  const [header = "", write] = FORMATS[format] ?? [];
  const row = (/** @type {number} */ index) =>
    write?.(`node${(index * 7919) % 20000}`, at(index), at(index + 30 + (index % 600)), index);
  mkdirSync("target/bench", { recursive: true });
  const path = `target/bench/${format}-${rows}.txt`;
  writeFileSync(path, header + Array.from({ length: rows }, (_, index) => row(index)).join(""));
  return path;
}

/** Writes about so many `megabytes` of Megatron-LM's output, and returns its path. @param {number} megabytes */
function writeRun(megabytes) {
  const line = (/** @type {number} */ step) =>
    ` [${new Date(Date.UTC(2025, 0, 1, 0, 0, 2 * step + 30 * Math.floor(step / 1000))).toISOString().slice(0, 19).replace("T", " ")}]` +
    ` iteration ${step}/9000000 | consumed samples: ${step * 1024} | elapsed time per iteration (ms): 2000.0 |` +
    " global batch size: 1024 | lm loss: 2.218623E+00 | number of nan iterations: 0 |\n";
  mkdirSync("target/bench", { recursive: true });
  const path = `target/bench/run-${megabytes}.log`;
  writeFileSync(path, "");
  for (let first = 1, written = 0; written < megabytes * 1e6; first += 10_000) {
    const text = Array.from({ length: 10_000 }, (_, index) => line(first + index)).join("");
    appendFileSync(path, text);
    written += text.length;
  }
  return path;
}

/**
 * Opens the file at `path` in Measure, and waits for a headline with these `words`.
 * @param {import("@playwright/test").Browser} browser @param {string} site @param {string} path @param {string} words
 */
async function load(browser, site, path, words) {
  const rates = await visit(browser, `${site}#view=rates&fleet=20000`);
  const start = performance.now();
  await rates.page.getByLabel("Open a log").setInputFiles(path);
  await rates.page.getByRole("heading", { name: words }).waitFor();
  const cost = { seconds: (performance.now() - start) / 1000, megabytes: (await rates.memory()) / 1e6 };
  await rates.page.close();
  return cost;
}

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* logs(browser, site) {
  const outages = Object.keys(FORMATS).map((format) => ({
    name: `A million rows of ${format}`,
    write: (/** @type {number} */ rows) => writeLog(format, rows),
    size: 1e6,
    words: "This log",
    target: "3 s, 200 MB",
  }));
  for (const { name, write, size, words, target } of [
    ...outages,
    { name: "A training log of 300 MB", write: writeRun, size: 300, words: "This run trained", target: "5 s, 450 MB" },
  ]) {
    const tenth = await load(browser, site, write(size / 10), words);
    const whole = await load(browser, site, write(size), words);
    yield [name, `${short(whole.seconds)} s, ${short(whole.megabytes)} MB`, target];
    const growth = `${short(whole.seconds / tenth.seconds)}× the time, ${short(whole.megabytes / tenth.megabytes)}× the memory`;
    yield ["Beside a tenth of it", growth, "linear"];
  }
}
