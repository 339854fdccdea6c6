// The core crate in wasm, beside its baselines.
import { execFileSync } from "node:child_process";
import { short } from "./statistics.js";
import { workloads } from "./workloads.js";

const YEAR = 8766;
const MAP = "map_placement=off&map_x=tray_mtbf,5000h,100000h&map_y=mttr,1h,96h";

const THREE_RANGES =
  "zones=1&racks=96&trays=18&gpus_per_tray=4&group=0&model=refined&baseline=72&reuse=0&checkpoint=auto" +
  "&tray_mtbf=4000h..20000h&rack_mtbf=25000h..100000h&mttr=12h..168h";
const SHARED = [
  ["a job of a given size", "job_size=5632"],
  ["several jobs", "job_size=256&jobs=fill"],
  ["shrinking", "recovery=shrink"],
  ["shrinking in four zones", "recovery=shrink", THREE_RANGES.replace("zones=1", "zones=4")],
  ["lending", "lend=0.3"],
  ["preemptions", "preempt_every=24h&preempt_saved=0.8&requeue=30min"],
];
const SEVEN_MORE =
  "soft_mtbf=9500h..60000h&job_mtbf=20h..400h&save=1s..30s&detect=30s..10min&restart=3min..13min&slowdown=0.02..0.1&correlation=0..1";

const ALL_MODES =
  "soft_mtbf=80000h&job_mtbf=100h&planned_every=24h&incident_every=200h&durable_checkpoint=1h&model=refined";

/** @param {string} name */
const baseline = (name) =>
  JSON.parse(execFileSync("python3", [`bench/baselines/${name}.py`], { maxBuffer: 1 << 24 }).toString());

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* core(browser, site) {
  const { page, memory } = await workloads(browser, site);

  /** The best time of nine calls, as the NumPy baseline gives its best, and the result. @param {string} name @param {string} link @param {number} size */
  async function time(name, link, size) {
    const { times, result } = await page.evaluate(
      ({ name, link, size }) => {
        let result;
        const times = Array.from({ length: 9 }, () => {
          const start = performance.now();
          result = wasm_bindgen[name]?.(link, size);
          return performance.now() - start;
        });
        return { times, result };
      },
      { name, link, size },
    );
    return { ms: Math.min(...times), result: /** @type {number & Uint8Array} */ (/** @type {unknown} */ (result)) };
  }
  const plan = async (/** @type {string} */ link) => (await time("plan", link, 1000)).ms / 1000;

  // The browser compiles wasm quickly at first, and well once it is hot.
  await time("plan", "strategies=auto", 3000);
  for (const model of ["paper", "refined"]) {
    const six = await plan(`model=${model}`);
    yield [`Plan of six strategies, ${model}`, `${short(six)} ms`, "under 1 ms"];
    yield [`Automatic search, ${model}`, `${short(await plan(`model=${model}&strategies=auto`))} ms`, "under 8 ms"];
    const tiers = `model=${model}&checkpoint=auto&durable_checkpoint=auto&soft_mtbf=50000h&job_mtbf=100h&slowdown=0.03`;
    const [listed, searched] = [await plan(tiers), await plan(`${tiers}&strategies=auto`)];
    yield [
      `Both with two tiers on auto and other losses, ${model}`,
      `${short(listed)} ms, ${short(searched)} ms`,
      "under 1 ms, 8 ms",
    ];
    const large = await plan(`model=${model}&racks=2560`);
    yield [`Zones ten times as large, ${model}`, `${short(large / six)}× the time`, "at most 10×"];
  }

  for (const [name, link = "", target = ""] of [
    ["three ranges", THREE_RANGES, "50 ms"],
    ["ten ranges", `${THREE_RANGES}&${SEVEN_MORE}`, "500 ms"],
    ["three ranges and drift", `${THREE_RANGES}&drift=0.7`],
    ["three ranges and two tiers on auto", `${THREE_RANGES}&durable_checkpoint=auto`],
  ]) {
    yield [`A decision over ${name}`, `${short((await time("decide", link, 1)).ms)} ms`, target];
  }

  for (const [name, keys, link = THREE_RANGES] of SHARED) {
    const ratio = (await time("decide", `${link}&${keys}`, 1)).ms / (await time("decide", link, 1)).ms;
    yield [`The same three ranges, ${name}`, `${short(ratio)}× the time`, "at most 3×"];
  }

  const numpy = baseline("decision_map");
  const paper = await time("map", MAP, 512);
  const differing = paper.result.filter((shade, cell) => shade !== numpy.shades[cell]).length;
  const speedUp = `${short((numpy.seconds * 1000) / paper.ms)}× NumPy`;
  yield ["Map of 512 × 512", `${speedUp} (${short(paper.ms)} ms against ${short(numpy.seconds * 1000)} ms)`, "20×"];
  yield ["Cells whose shade differs from NumPy's", `${differing} of 262,144`, "at most 0.1%"];
  const refined = await time("map", `${MAP}&model=refined`, 512);
  yield ["The same map, refined", `${short(refined.ms / paper.ms)}× the time`, "at most 4×"];

  const simpy = baseline("cluster").failuresPerSecond;
  const example = await time("simulate", "strategies=72-8", 20 * YEAR);
  const rate = (example.result / example.ms) * 1000;
  yield ["Simulated failures a second", `${short(rate / 1e6)} million`, "2 million"];
  yield ["Beside SimPy", `${short(rate / simpy)}× (${short(simpy)} a second)`, "50×"];
  const modes = await time("simulate", `strategies=72-8&${ALL_MODES}`, 20 * YEAR);
  yield [
    "The same with every failure mode, which SimPy lacks",
    `${short((modes.result / modes.ms / simpy) * 1000)}×`,
    "50×",
  ];
  const tenfold = await time("simulate", "strategies=72-8&racks=2560", 2 * YEAR);
  yield [
    "Cost of a failure, ten times the cluster",
    `${short(rate / 1000 / (tenfold.result / tenfold.ms))}×`,
    "at most 2×",
  ];
  const before = await memory();
  await time("simulate", "strategies=72-8", 200 * YEAR);
  yield ["Memory, ten times the simulated time", `${short((await memory()) / before)}×`, "flat"];

  // Both systems fail equally often, so that they go through the same events.
  const small = await time("protocol", "nodes=1000&node_mtbf=1000h&io_mtbf=never", 10);
  const huge = await time("protocol", "nodes=1000000&node_mtbf=1000000h&io_mtbf=never", 10);
  const ratio = huge.ms / huge.result / (small.ms / small.result);
  yield ["Cost of a protocol event, a million nodes over a thousand", `${short(ratio)}×`, "1×"];
  await page.close();
}
