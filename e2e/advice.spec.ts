// What an answer must say of its own costs and limits. The figures are checked in the core's tests.
import { expect, test } from "./app";

const SERVERS = "zones=1&racks=128&trays=1&gpus_per_tray=8&rack_mtbf=never&model=refined&domain=8&baseline=8";

test("a group size that costs goodput, or stops the job, is offered for change", async ({ app, page }) => {
  for (const [group, text] of [
    [256, /Groups of 256 GPUs cost \d+\.\d% of the goodput/],
    [2304, /Groups of 2,304 GPUs keep the job from running/],
  ] as const) {
    await app.open(`${SERVERS}&group=${group}`);
    await expect(page.locator("main")).toContainText(text);
    await app.press("Drop the group size");
    await expect(app.headline).toHaveText(/^Train on 12\d nodes/);
  }
});

test("sizing says that it rounded the job up", async ({ app }) => {
  await app.open("job_gpus=10000");
  await expect(app.card("Racks to buy")).toContainText("rounded up from 10,000 to 18,432 GPUs");
});

test("a purchase meets its target over the ranges, and the plan is then the one that was shown", async ({ app }) => {
  await app.open("job_gpus=2048");
  await app.menu("Preset").selectOption("128 H100 servers, 1,024 GPUs");
  const card = app.card("Nodes to buy");
  await expect(card).toContainText(/buy 270 nodes.*With 14 spare nodes, it is unblocked 99\.2/);
  await app.press("Use in scenario", card);
  await expect(app.headline).toContainText("Train on 256 nodes, hold 14 spare");
  await expect(card.getByRole("button", { name: "Use in scenario" })).toHaveCount(0);
});

test("pinning starts from the present number, and is priced against the best plan", async ({ app, page }) => {
  await app.open();
  const policies = app.card("What other policies would cost");
  await policies.getByRole("checkbox", { name: /auto/ }).uncheck();
  await expect(app.box("Spare blocks per zone", policies)).toHaveValue("4");
  await app.box("Spare blocks per zone", policies).fill("5");
  // The paper's Table 1: 59,821 against 61,136.
  await expect(app.headline).toHaveText(
    "Release 1 of your 5 spare blocks per zone and run 32 of 36 trays, for 2.2% more work",
  );
  await app.press("Use the best number", page.locator("main"));
  await expect(app.headline).toContainText("hold 4 spare blocks per zone");
});

test("a batch job gets the spares that last its allocation", async ({ app }) => {
  await app.open(
    `${SERVERS.replace("128", "515")}&group=0&spare_blocks=3&tray_mtbf=6.5+per+1000+node-days&allocation=12h`,
  );
  // The binomial tail for 512 working nodes.
  await expect(app.card("Spares for one allocation")).toContainText(/needs 5 spare nodes.*8\.86%/);
});

test("each other loss has its slice, and its lever", async ({ app }) => {
  await app.open("slowdown=0.05&planned_every=24h&incident_every=100h&durable_checkpoint=auto&job_mtbf=9h");
  await expect(app.card("Where the GPU time goes")).toContainText(/Slow-downs.*Planned restarts.*Incidents/);
  await app.press("Explore");
  for (const lever of ["Slow-down", "Cost of an incident", "Durable restart time", "Job-crash MTBF"]) {
    await expect(app.row("What to improve first", lever)).toBeVisible();
  }
});

test("inputs that contradict each other are named, and change nothing", async ({ app, page }) => {
  await app.open("durable_checkpoint=1h");
  await app.unfold("Durable checkpoints");
  await app.box("Durable period").fill("1 min");
  await expect(page.locator("aside")).toContainText(/Durable period.*shorter than the fast tier's period of 250 s/);
  await app.box("Durable period").press("Escape");
  await expect(app.box("Durable period")).toHaveValue("60 min");
  await app.open("domain=7&mttr=8h");
  await expect(page.locator("main")).toContainText(/Scale-up domain.*multiple of the 2 GPUs in a tray/);
  await expect(app.box("Time to repair")).toHaveValue("8 h");
});
