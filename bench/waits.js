// How long the costliest scenarios that the page leads to take, beside the worked example.
import { quantile, short } from "./statistics.js";

const REAL =
  "checkpoint=auto&detect=30s..600s&mttr=24h..168h&group=0&model=refined&reuse=0&soft_mtbf=auto&swap_share=0.64..0.82&zones=1";
const RACKS = `${REAL}&trays=18&gpus_per_tray=4&domain=72&baseline=72&tray_mtbf=4000h..20000h&rack_mtbf=25000h..100000h`;
const SERVERS = `${REAL}&trays=1&gpus_per_tray=8&domain=8&baseline=8&tray_mtbf=3700h..13400h&rack_mtbf=never`;
const ONE_TIER = "save=17s..40s&restart=3min..13min";
const TWO_TIERS = "save=1s&restart=2min&durable_checkpoint=auto&durable_save=17s..40s&durable_restart=3min..13min";
const SCENARIOS = {
  "128 servers": `${SERVERS}&${ONE_TIER}&racks=128`,
  "96 NVL72 racks": `${RACKS}&${ONE_TIER}&racks=96`,
  "512 racks with drift and two tiers": `${RACKS}&${TWO_TIERS}&racks=512&drift=0.7`,
  "The same, shrinking and lending": `${RACKS}&${TWO_TIERS}&racks=512&drift=0.7&recovery=shrink&lend=0.3`,
  "The same, elastic": `${RACKS}&${TWO_TIERS}&racks=512&drift=0.7&recovery=elastic&job_mtbf=10h`.replace(
    "group=0",
    "group=2304",
  ),
  "12,500 servers with drift, shrinking and lending": `${SERVERS}&${ONE_TIER}&racks=12500&drift=0.7&recovery=shrink&lend=0.3`,
};
const TARGETS = { plan: 5, explore: 10 };
const LOADS = 3;

/**
 * The milliseconds from navigation, with an empty profile, until nothing is under way any more, and the longest task
 * after the first answer.
 * @param {import("@playwright/test").Browser} browser @param {string} address
 */
async function load(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(address);
  const timing = await page.evaluate(async () => {
    const wait = () => new Promise((resolve) => setTimeout(resolve, 25));
    while (!document.querySelector(".card")) await wait();
    const tasks = [0];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({
      type: "longtask",
    });
    do await wait();
    while (document.querySelector('.working, [aria-busy="true"]'));
    return { time: performance.now(), task: Math.max(...tasks) };
  });
  await page.close();
  return timing;
}

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* waits(browser, site) {
  for (const [name, keys] of Object.entries(SCENARIOS)) {
    for (const [view, target] of Object.entries(TARGETS)) {
      const examples = [];
      const loads = [];
      for (let turn = 0; turn < LOADS; turn++) {
        examples.push((await load(browser, site)).time);
        loads.push(await load(browser, `${site}#v=1&${keys}&view=${view}`));
      }
      const median = quantile(
        loads.map(({ time }) => time),
        0.5,
      );
      const task = quantile(
        loads.map(({ task }) => task),
        0.5,
      );
      const longest = task > 0 ? `longest task ${task} ms` : "no task of 50 ms";
      const ratio = `${short(median / quantile(examples, 0.5))}× (${short(median)} ms, ${longest})`;
      yield [`${name}, ${view}: until all is final, beside the example`, ratio, `${target}×`];
    }
  }
}
