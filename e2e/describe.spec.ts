import { type App, expect, test } from "./app";

/** Opens the questions, and gives these answers. */
async function describe(app: App, answers: Record<string, string>, machine = /8-GPU servers/) {
  await app.open();
  await app.press("Describe your cluster", app.page.locator("main"));
  await app.dialog.getByRole("radio", { name: machine }).check();
  await app.unfold("Optional", app.dialog);
  for (const [question, answer] of Object.entries(answers)) await app.box(question, app.dialog).fill(answer);
}

test("128 servers that stop twice a week take five entries, and can be resized", async ({ app, page }) => {
  await describe(app, { "Nodes, spares included": "128", "The job is interrupted": "2 a week", "A step takes": "6" });
  await expect(app.dialog).toContainText("Assumed: CoreWeave reports 17 s");
  await app.press("Show the plan");
  await expect(app.headline).toHaveText(/^Train on 124 nodes, hold 4 spare, and save every \d+ steps$/);
  // 84 h between interruptions of 128 nodes is 87 h for 124.
  await expect(app.answer).toContainText(/of all GPU time trains.*8[67] hbetween interruptions/);
  await expect(page.locator("main")).toContainText(/Assumed: .*time to repair 1 to 7 d, save time 17 to 40 s/);
  expect(await app.link()).toMatch(/model=refined.*domain=8&reuse=0&baseline=8/);

  await app.unfold("Cluster");
  await app.box("Nodes").fill("1024");
  await expect(app.headline).toHaveText(/^Train on 1,0\d\d nodes, hold \d+ spare/);
  await app.box("Nodes").press("Escape");
  await app.press("Undo");
  await expect(app.headline).toContainText("Use 72-GPU blocks");
});

test("no view speaks of trays, racks or blocks to an operator of servers", async ({ app, page }) => {
  await describe(app, {});
  await app.press("Show the plan");
  for (const view of ["Plan", "Explore", "Simulate", "Checkpointing"]) {
    await app.press(view);
    await app.settled();
    expect(await page.locator("main").innerText(), view).not.toMatch(/\b(tray|rack|block)s?\b/i);
  }
  await expect(app.box("Rack MTBF")).toHaveCount(0);
});

test("96 NVL72 racks are answered in racks and trays", async ({ app }) => {
  await describe(app, { "Racks, spares included": "96", "The job is interrupted": "4 a day" }, /NVL72/);
  await app.press("Show the plan");
  await expect(app.headline).toHaveText(/^Train on 9\d racks, run 1[67] of 18 trays in each, hold \d racks spare/);
});

test("a bad answer is named, and no answer is lost", async ({ app, page }) => {
  await describe(app, { "Nodes, spares included": "many", "A restart then takes": "4 min" });
  await expect(app.dialog).toContainText("“Nodes, spares included” cannot be “many”");
  await expect(page.getByRole("button", { name: "Show the plan" })).toBeDisabled();
  await app.box("Nodes, spares included").fill("512");
  await expect(app.dialog).toContainText("Read as 4 min.");
  await app.box("The job is interrupted").fill("every minute");
  await expect(app.dialog).toContainText("more interruptions than the job can survive");
  await app.press("Close");
  await app.press("Describe your cluster");
  await expect(app.box("A restart then takes")).toHaveValue("4 min");
});

test("after a reload it opens on the scenario, and changes only what is changed", async ({ app, page }) => {
  await describe(app, { "Nodes, spares included": "512", "The job is interrupted": "every 20 h", "A step takes": "6" });
  await app.press("Show the plan");
  await page.reload();
  await app.press("Describe your cluster");
  await expect(app.box("Nodes, spares included")).toHaveValue("512");
  await expect(app.box("The job is interrupted")).toHaveValue("every 20 h");
  await app.box("A save pauses training for").fill("10 s");
  await app.press("Show the plan");
  expect(await app.link()).toMatch(/racks=512&.*save=10s&.*step_time=6s/);
});

test("a log leads on to Measure, with the fleet's size", async ({ app }) => {
  await describe(app, { "Nodes, spares included": "48" });
  await app.menu("What you know").selectOption("From an outage log");
  await app.press("Open the log");
  await app.upload("Open a log", "node,start,end\na,2026-01-01,2026-01-02\nb,2026-03-01,2026-03-03");
  await expect(app.box("Nodes in the fleet")).toHaveValue("48");
  await app.press("Use in scenario");
  await app.press("Plan");
  await expect(app.headline).toHaveText(/^Train on \d+ nodes/);
  await expect(app.page.locator("main")).not.toContainText(/Assumed: node MTBF/);
});

test("the questions fit 360 px", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await describe(app, {});
  expect(await app.dialog.evaluate((dialog) => dialog.scrollWidth - dialog.clientWidth)).toBe(0);
  await expect(page.getByRole("button", { name: "Show the plan" })).toBeInViewport();
});

test("nodes of 4 GPUs get a plan, and cubes are used whole", async ({ app }) => {
  await describe(app, { "GPUs in a node": "4", "Nodes, spares included": "256" }, /Something else/);
  await expect(app.dialog.locator(".outcome")).toContainText(/^Train on 24\d nodes/);
  await app.box("Nodes joined as one rack or cube").fill("16");
  await app.dialog.getByRole("checkbox", { name: "A rack or cube is only used whole" }).check();
  await app.press("Show the plan");
  await expect(app.headline).toHaveText(/^Train on \d+ racks, hold \d+ racks? spare/);
  expect(await app.link()).toMatch(/racks=16&trays=16&gpus_per_tray=4.*strategies=64-0/);
});

test("what runs here, and whether it can shrink, shape the plan", async ({ app }) => {
  await describe(app, { "Nodes, spares included": "256" });
  const preview = app.dialog.locator(".outcome");
  await app.menu("What runs here").selectOption("Many jobs");
  await expect(preview).toContainText("Run 32 jobs on 8 nodes each");
  await app.menu("What runs here").selectOption("A big job, and preemptible work");
  await app.box("Nodes in the job").fill("224");
  await expect(preview).toContainText(/Train on 224 nodes, .*lend the/);
  await app.dialog.getByRole("checkbox", { name: "The job can restart on fewer nodes" }).check();
  await expect(preview).toContainText("shrink to as few as 202");
});
