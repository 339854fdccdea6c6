// The page itself: its size, its first answer, and how it keeps up.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { quantile, short } from "./statistics.js";

/** @typedef {import("@playwright/test").Page} Page */

/** Milliseconds from navigation to the frame after the heading matches. @param {Page} page @param {string} start */
const whenAnswered = (page, start) =>
  page.addInitScript((start) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".answer h1")?.textContent?.startsWith(start)) return;
      if (document.querySelector(".working")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => Object.assign(window, { answeredAt: performance.now() })));
    }).observe(document, { subtree: true, childList: true, characterData: true });
  }, start);

/**
 * Moves a slider, and times each move until the page has updated and been laid out, or with `toMap`
 * until the map has been drawn again. Also gives the longest task.
 * @param {Page} page @param {number} moves @param {{ label?: string, toMap?: boolean, frames?: boolean }} options
 */
const drag = (page, moves, { label = "Tray MTBF", toMap = false, frames = true }) =>
  page.evaluate(
    async ({ moves, label, toMap, frames }) => {
      const slider = /** @type {HTMLInputElement} */ (document.querySelector(`[type=range][aria-label="${label}"]`));
      const channel = new MessageChannel();
      const nextTask = () =>
        new Promise((resolve) => {
          channel.port1.onmessage = resolve;
          channel.port2.postMessage(0);
        });
      const isSharp = () => document.querySelector(".readout")?.getAttribute("aria-busy") === "false";
      const [times, tasks] = [/** @type {number[]} */ ([]), [0]];
      new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({
        type: "longtask",
      });
      for (let move = 0; move < moves; move++) {
        if (frames) await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const start = performance.now();
        slider.value = String(30 + ((move * 7) % 60));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        do await nextTask();
        while (toMap && isSharp() && performance.now() - start < 1000);
        document.body.getBoundingClientRect();
        times.push(performance.now() - start);
        while (toMap && !isSharp()) await nextTask();
      }
      return { times, longest: Math.max(...tasks) };
    },
    { moves, label, toMap, frames },
  );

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
export async function* page(browser, site) {
  /** A page with an empty profile, which keeps a handle on its wasm memory. @param {string} link */
  async function open(link, answer = "") {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await whenAnswered(page, answer);
    await page.addInitScript(() => {
      const instantiate = WebAssembly.instantiateStreaming;
      WebAssembly.instantiateStreaming = async (...parameters) => {
        const source = await instantiate(...parameters);
        Object.assign(window, { wasmMemory: source.instance.exports.memory });
        return source;
      };
    });
    await page.goto(site + link);
    const answeredAt = Number(await (await page.waitForFunction("window.answeredAt")).jsonValue());
    const memory = async () => Number(await page.evaluate("wasmMemory.buffer.byteLength"));
    return { page, answeredAt, memory };
  }
  /** @param {string} link @param {string} answer */
  async function medianLoad(link, answer) {
    const times = [];
    for (let load = 0; load < 7; load++) {
      const { page, answeredAt } = await open(link, answer);
      times.push(answeredAt);
      await page.close();
    }
    return `${short(quantile(times, 0.5))} ms`;
  }

  const gzipped = (/** @type {string} */ name) => gzipSync(readFileSync(`dist/${name}`)).length / 1000;
  const files = readdirSync("dist").filter((name) => name !== "sparewise.html");
  yield ["The site, gzipped", `${short(files.reduce((sum, name) => sum + gzipped(name), 0))} kB`, "650 kB"];
  yield ["The single file, gzipped", `${short(gzipped("sparewise.html"))} kB`, ""];
  yield ["Navigation to the first answer", await medianLoad("", "Use 72"), "300 ms"];
  yield ["Navigation to the Checkpointing curves", await medianLoad("#view=checkpointing", "Save every"), "1,000 ms"];

  const plan = await open("");
  yield [
    "A slider's result, 95th percentile",
    `${short(quantile((await drag(plan.page, 300, {})).times, 0.95))} ms`,
    "16 ms",
  ];
  const session = await plan.page.context().newCDPSession(plan.page);
  const footprint = async () => {
    await session.send("HeapProfiler.collectGarbage");
    return [await plan.memory(), (await session.send("Runtime.getHeapUsage")).usedSize];
  };
  await drag(plan.page, 1000, { frames: false });
  const before = await footprint();
  await drag(plan.page, 10_000, { frames: false });
  const [wasm, heap] = (await footprint()).map((bytes, index) => short(bytes / (before[index] ?? 0)));
  yield ["Memory after 10,000 more slider moves", `${wasm}× in wasm, ${heap}× in JavaScript`, "flat"];
  await plan.page.close();

  for (const model of ["paper", "refined"]) {
    const explore = await open(`#view=explore&model=${model}`);
    const { times, longest } = await drag(explore.page, 40, { label: "Restart time", toMap: true });
    yield [
      `A coarse map after a slider move, ${model}, 95th percentile`,
      `${short(quantile(times, 0.95))} ms`,
      "50 ms",
    ];
    yield [`Longest task while it sharpens, ${model}`, longest ? `${longest} ms` : "under 50 ms", "50 ms"];
    await explore.page.close();
  }

  const loads = [];
  for (const rows of [100_000, 1_000_000]) {
    const [path, rates] = [writeLog(rows), await open("#view=rates&fleet=20000")];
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
