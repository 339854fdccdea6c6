// The page itself: its size, its first answer, and how it keeps up.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { quantile, short } from "./statistics.js";
import { visit } from "./visit.js";

const NOT_STATIC = /<script.*?<\/script>|<link[^>]*rel="preload"[^>]*>|<div elementtiming.*?<\/div>/g;

const withMedian = (/** @type {number[]} */ times) =>
  `${short(quantile(times, 0.95))} ms (median ${short(quantile(times, 0.5))} ms)`;

/** @typedef {import("@playwright/test").Page} Page */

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

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* page(browser, site) {
  const open = (/** @type {string} */ link, answer = "") => visit(browser, site + link, answer);
  /** The median of nine loads of each link, taken in turns. @param {string[]} links @param {string} answer */
  async function medianLoads(links, answer) {
    const times = links.map(() => /** @type {number[]} */ ([]));
    for (let load = 0; load < 9 * links.length; load++) {
      const { page, answeredAt } = await open(links[load % links.length] ?? "", answer);
      times[load % links.length]?.push(answeredAt);
      await page.close();
    }
    return times.map((own) => quantile(own, 0.5));
  }

  const gzipped = (/** @type {string} */ name) => gzipSync(readFileSync(`dist/${name}`)).length / 1000;
  const files = readdirSync("dist").filter((name) => name !== "sparewise.html");
  yield ["The site, gzipped", `${short(files.reduce((sum, name) => sum + gzipped(name), 0))} kB`, "at most 1,200 kB"];
  yield ["The single file, gzipped", `${short(gzipped("sparewise.html"))} kB`, ""];

  const plan = await open("");
  await plan.page.getByRole("region", { name: "Carry it out" }).waitFor();
  writeFileSync("dist/copy.html", (await plan.page.content()).replace(NOT_STATIC, ""));
  const [live = 0, copy = 0] = await medianLoads(["", "copy.html"], "Use 72").finally(() => rmSync("dist/copy.html"));
  const loads = `${short(live)} ms against ${short(copy)} ms`;
  yield ["The first answer, beside a static copy of the page", `${short(live / copy)}× (${loads})`, "1.5×"];
  const [curves = 0] = await medianLoads(["#view=checkpointing"], "Save every");
  yield ["Navigation to the Checkpointing curves", `${short(curves)} ms`, "1,000 ms"];

  const { times } = await drag(plan.page, 300, {});
  yield ["A slider's result, 95th percentile", withMedian(times), "8 ms"];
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

  for (const [name, keys] of Object.entries({
    paper: "model=paper",
    refined: "model=refined",
    "with drift": "model=refined&drift=0.7",
  })) {
    const explore = await open(`#view=explore&${keys}`);
    await explore.page.getByText("Checkpoint and restart").click();
    await explore.page.getByRole("slider", { name: "Restart time" }).waitFor();
    const { times, longest } = await drag(explore.page, 40, { label: "Restart time", toMap: true });
    yield [`A coarse map after a slider move, ${name}, 95th percentile`, withMedian(times), "33 ms"];
    yield [`Longest task while it sharpens, ${name}`, longest ? `${longest} ms` : "under 50 ms", "50 ms"];
    await explore.page.close();
  }
}
