// A seeded search for the scenario and the view that hold the page's thread longest.
import { quantile, short } from "./statistics.js";
import { workloads } from "./workloads.js";

const SEEDS = 30;
const VIEWS = ["plan", "explore", "simulate", "checkpointing"];
/** Milliseconds for which each scenario may work, if it does not finish before. */
const WATCHED = 700;
/** Scenarios that are known to be costly. */
const COSTLY = [
  "#drift=0.9&recovery=elastic&group=0&model=refined&strategies=auto&racks=3000&tray_mtbf=3000h&mttr=5d",
  "#drift=0.7&recovery=elastic&checkpoint=auto",
];

/**
 * Opens `link` in the running page, and gives the longest wait of a message that is passed round meanwhile.
 * That is the longest task, with any painting that follows it.
 * @param {import("@playwright/test").Page} page @param {string} link
 */
const longestWait = (page, link) =>
  page.evaluate(
    async ({ link, watched }) => {
      const [channel, start] = [new MessageChannel(), performance.now()];
      let [last, longest] = [start, 0];
      location.hash = link;
      while (last - start < (document.querySelector('.working, [aria-busy="true"]') ? watched : watched / 4)) {
        await new Promise((resolve) => {
          channel.port1.onmessage = resolve;
          channel.port2.postMessage(0);
        });
        [last, longest] = [performance.now(), Math.max(longest, performance.now() - last)];
      }
      return longest;
    },
    { link, watched: WATCHED },
  );

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* tasks(browser, site) {
  const { page: source } = await workloads(browser, site);
  const seeded = await source.evaluate(
    (length) => Array.from({ length }, (_, seed) => String(wasm_bindgen.random_link?.(seed))),
    SEEDS,
  );
  await source.close();

  for (const view of VIEWS) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(`${site}#view=${view}`);
    await page.locator(".card").first().waitFor();
    const found = [];
    for (const link of [...COSTLY, ...seeded].map((link) => `${link}&view=${view}`)) {
      found.push({ link, wait: await longestWait(page, link) });
      await page.evaluate(() => localStorage.clear());
    }
    await page.close();
    const waits = found.map(({ wait }) => wait);
    const [median, longest] = [quantile(waits, 0.5), Math.max(...waits)];
    console.error(`The longest: ${found[waits.indexOf(longest)]?.link}`);
    yield [
      `The longest task of ${found.length} scenarios, ${view}`,
      `${short(longest)} ms (median ${short(median)} ms)`,
      "50 ms",
    ];
  }
}
