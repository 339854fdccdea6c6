// A seeded search for the scenario and the view that hold the page's thread longest.
import { workloads } from "./workloads.js";

const SEEDS = 30;
const VIEWS = ["plan", "explore", "simulate", "checkpointing", "compare"];
/** Milliseconds for which a scenario may work, if it does not finish before. */
const WATCHED = { seeded: 1000, costly: 20_000 };
/** Scenarios that are known to be costly. */
const COSTLY = [
  "#drift=0.9&recovery=elastic&group=0&model=refined&strategies=auto&racks=3000&tray_mtbf=3000h&mttr=5d",
  "#drift=0.7&recovery=elastic&checkpoint=auto",
  "#drift=0.7&model=refined&map_panels=on",
];

/**
 * Opens `link` in the running page, and gives its longest task. Browsers report none under 50 ms.
 * @param {import("@playwright/test").Page} page @param {string} link @param {number} watched
 */
const longestTask = (page, link, watched) =>
  page.evaluate(
    async ({ link, watched }) => {
      const [tasks, start] = [[0], performance.now()];
      const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)));
      observer.observe({ type: "longtask" });
      location.hash = link;
      const isBusy = () => document.querySelector('.working, [aria-busy="true"]') !== null;
      do await new Promise((resolve) => setTimeout(resolve, 200));
      while (isBusy() && performance.now() - start < watched);
      observer.disconnect();
      localStorage.clear();
      return { task: Math.max(...tasks), unfinished: isBusy() };
    },
    { link, watched },
  );

/** @param {import("@playwright/test").Browser} browser @param {string} site */
export async function* tasks(browser, site) {
  const { page: source } = await workloads(browser, site);
  const seeded = await source.evaluate(
    (length) => Array.from({ length }, (_, seed) => String(wasm_bindgen.random_link?.(seed))),
    SEEDS,
  );
  await source.close();
  const links = [...COSTLY, ...seeded];

  for (const view of VIEWS) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(`${site}#view=${view}`);
    await page.locator(".card").first().waitFor();
    const runs = [];
    for (const link of links) {
      const beside = view === "compare" ? `&vs1=${encodeURIComponent(link)}` : "";
      const run = await longestTask(
        page,
        `${link}&view=${view}${beside}`,
        COSTLY.includes(link) ? WATCHED.costly : WATCHED.seeded,
      );
      if (run.task > 0) console.error(`${run.task} ms: ${link}&view=${view}`);
      runs.push(run);
    }
    await page.close();
    const long = runs.map((run) => run.task).filter((task) => task > 0);
    const longest = long.length > 0 ? `${Math.max(...long)} ms, and ${long.length} reach 50 ms` : "under 50 ms";
    const unfinished = runs.filter((run) => run.unfinished).length;
    yield [`The longest task of ${links.length} scenarios, ${view}`, `${longest}; ${unfinished} unfinished`, "50 ms"];
  }
}
