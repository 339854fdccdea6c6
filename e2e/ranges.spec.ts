import { expect, test } from "./app";

/** The reference case "uncertain racks". */
const RACKS =
  "zones=1&racks=96&trays=18&gpus_per_tray=4&tray_mtbf=4000h..20000h&rack_mtbf=50000h&mttr=12h..168h&checkpoint=600s" +
  "&save=2s&group=0&model=refined&baseline=72&reuse=0&strategies=72-0,72-4,72-8,72-12";

const SLOW = { timeout: 40_000 };

test("Plan leads with the best decision on average, and shows each option's bad case", async ({ app }) => {
  await app.open(`${RACKS}&price=3&job_length=30d`);
  await expect(app.headline).toHaveText("Train on 94 racks, run 16 of 18 trays in each, and hold 2 racks spare");
  await expect(app.answer).toContainText(/82%.*7\d% to 8\d%.*37 days.*3\d to 4\d.*\$18\.\dM.*\$1\d.*M to \$/);
  await expect(app.row("The options", "Best")).toContainText(/5,6005,\d00$/);
  await expect(app.page.locator("main")).toContainText("is no forecast");
  await expect(app.card("How many spare racks?")).toContainText("5th to 95th percentile");
  await app.unfold("What to find out first");
  await expect(app.row("What knowing would gain", /./).first()).toHaveText(/^Time to repair2\d0\$\d\.\dM/);
});

test("a typed range is put in order, moves whole under its slider, and goes into the link", async ({ app }) => {
  await app.open("group=0");
  await app.type("Time to repair", "7-1 d");
  await app.box("Time to repair").press("Enter");
  await expect(app.box("Time to repair")).toHaveValue("1 to 7 d");
  expect(await app.link()).toContain("mttr=24h..168h");
  for (let step = 0; step < 20; step++) await app.slider("Time to repair").press("ArrowLeft");
  const [low = 0, high = 0] = (await app.box("Time to repair").inputValue()).split(" to ").map(Number.parseFloat);
  expect([low < 12, Math.abs(high / low - 7) < 0.05]).toEqual([true, true]);
  await app.settled();
  await expect(app.answer).not.toContainText("Stale");
});

test("a range that cannot be used is named beside its field", async ({ app, page }) => {
  await app.open();
  await app.box("Time to repair").fill("1 h to 2 years");
  await expect(page.locator("aside")).toContainText("both ends of a range must lie from 1 s to 1 yr");
  await app.box("Step time").fill("5-7 s");
  await expect(page.locator("aside")).toContainText("it takes no range");
});

test("every view works from the one decision", async ({ app, page }) => {
  test.slow();
  await app.open(`${RACKS.replace("600s", "auto")}&precision=0.01`);
  await expect(app.headline).toContainText("save every");
  const period = /save every (.*)$/.exec(await app.headline.innerText())?.[1];
  await app.press("Explore");
  await expect(app.headline).toHaveText("Over your ranges, the best plan is 16 of 18 trays with 2 spare racks");
  await expect(app.answer).toContainText(/If the time to repair is 168 h, the plan gives \d\.\d% less than 16 of 18/);
  await expect(app.card("Decision map")).toContainText("Your ranges");
  await expect(app.row("What to improve first", "Time to repair")).toContainText("12 to 168 h → 6 to 84 h");
  await app.press("Simulate");
  await expect(app.row("Formula against simulation", "16 of 18 trays")).toContainText("2 spare racks", SLOW);
  await expect(app.card("When would the job finish?")).toContainText("for 16 of 18 trays with 2 spare racks", SLOW);
  await app.press("Checkpointing");
  await expect(app.headline).toHaveText(`Keep saving every ${period}`);
  await expect(page.locator("main")).not.toContainText("central");
  await app.open(`view=compare&vs1=${encodeURIComponent(RACKS)}`);
  await expect(app.row("Results", /^Goodput\d/)).toContainText("61,1365,600");
});

test("a count of failures enters the scenario as its 90% interval", async ({ app }) => {
  await app.open("view=rates&source=converter");
  await app.press("Use in scenario", app.card("From a count of failures"));
  // SciPy: 2 × 138,240 h over chi2.ppf(0.95, 12) and chi2.ppf(0.05, 10).
  await expect(app.box("Tray MTBF")).toHaveValue("13,100 to 70,200 h");
});

test("a log is shown month by month, judged on its second half, and handed over as ranges", async ({ app }) => {
  const start = (index: number) => 1_735_689_600 + Math.round(Math.sqrt(index / 300) * 364 * 86_400);
  const rows = Array.from({ length: 300 }, (_, index) => `n${index % 97},${start(index)},${start(index) + 200_000}`);
  await app.open("view=rates&fleet=100");
  await app.upload("Open a log", `node,start,end\n${rows.join("\n")}`);
  await expect(app.card("Failures month by month")).toContainText("The failure rate is clearly rising.");
  await expect(app.card("Would its advice have held?")).toContainText(/Fitted to the first half.*Hindsight/);
  await expect(app.card("For the scenario")).toContainText("To plan by that time alone");
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue(/^[\d,]+ to [\d,]+ h$/);
});
