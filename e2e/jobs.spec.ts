import { expect, test, VIEWS } from "./app";

const SERVERS =
  "zones=1&trays=1&gpus_per_tray=8&domain=8&baseline=8&rack_mtbf=never&group=0&model=refined&strategies=auto" +
  "&tray_mtbf=7000h&mttr=64h&checkpoint=auto&save=26s&detect=134s&restart=375s";

test("shrinking and lending are offered with their gains, and can be tried", async ({ app }) => {
  const idea = (text: RegExp) => app.row("What would pay most", text);
  await app.open(`${SERVERS}&racks=200&job_size=1024`);
  await app.press("Try it", idea(/^Lend idle GPUs.*\+[\d.]+%/));
  await expect(app.headline).toContainText("lend the");
  await app.open(`${SERVERS}&racks=128`);
  await app.press("Try it", idea(/^Let the job shrink.*\+\d\.\d%/));
  await expect(app.headline).toContainText("Train on 128 nodes, shrink to as few as 116");
  await app.settled();
  await expect(idea(/shrink/)).toHaveCount(0);
});

test("a combination with no meaning is named beside its field, and idle controls are hidden", async ({ app, page }) => {
  await app.open(`${SERVERS}&racks=256&recovery=shrink`);
  await app.unfold("Job");
  await app.unfold("Lending spares");
  await expect(app.box("Jobs")).toHaveCount(0);
  await expect(app.box("Time to reclaim")).toHaveCount(0);
  await app.box("GPUs in the job").fill("64");
  await app.box("Jobs").fill("fill");
  await expect(page.locator("aside")).toContainText("set the recovery to synchronous first");
});

test("Compare sets spot nodes beside reserved ones", async ({ app }) => {
  await app.open(`${SERVERS}&racks=64&price=3&view=compare`);
  await app.press("On spot nodes");
  await expect(app.headline).toContainText("spot nodes");
  await expect(app.page.locator("main")).toContainText("Preemptions");
});

for (const mode of ["job_size=64&jobs=fill&lend=0.3", "job_size=480&recovery=shrink&preempt_every=1d"]) {
  test(`every view answers for ${mode}`, async ({ app }) => {
    for (const view of VIEWS) {
      await app.open(`${SERVERS}&racks=64&${mode}&view=${view}`);
      await app.settled();
      await expect(app.page.locator("main"), view).not.toContainText(/NaN|Infinity|\binf\b/);
    }
  });
}
