import { execFileSync } from "node:child_process";
import { expect, test } from "./app";

test("the chance of meeting a date leads, with the verdict on the formula and a timeline", async ({ app }) => {
  await app.open("view=simulate&model=refined&job_length=10d&deadline=20d");
  await expect(app.card("Formula against simulation")).toContainText(
    /The formula is within 0\.[1-5]% of the simulation, and the best strategy holds/,
  );
  await expect(app.card("One run")).toContainText(/had \d+ interruptions/);
  await expect(app.answer).toContainText("within 20 d is 100.0%");
});

test("leaders that cannot be told apart are called so", async ({ app }) => {
  await app.open("view=simulate&model=refined&strategies=72-8-1-1,36-4-1-1&precision=0.01");
  await expect(app.headline).toContainText("cannot be told apart");
});

test("a seed gives the same bits in wasm and natively", async ({ app }) => {
  const keys = "seed=7&strategies=72-8,18-0&weibull=0.8&repair_times=lognormal&burst_chance=0.01&precision=0.01";
  const native = execFileSync("cargo", ["run", "-q", "-p", "sparewise-core", "--example", "simulate", "--", keys]);
  await app.open(`view=simulate&${keys}`);
  await app.settled();
  await app.press("Export: Formula against simulation");
  await app.menu("Format").selectOption("JSON");
  const rows: { Simulation: number }[] = JSON.parse(await app.box("Formula against simulation").inputValue());
  const expected: { cett: number }[] = JSON.parse(native.toString()).strategies;
  expect(rows.map((row) => row.Simulation)).toEqual(expected.map((row) => row.cett));
});

test("a long run shows progress, leaves the page working, and can be cancelled", async ({ app, page }) => {
  await app.open("view=simulate&precision=0.00001");
  await expect(page.getByRole("progressbar", { name: "Simulation" })).toBeVisible();
  await app.box("Time to repair").fill("12 h");
  await expect(page).toHaveURL(/mttr=12h/);
  await app.press("Cancel");
  await expect(app.headline).toHaveText("The simulation was cancelled");
  await app.press("Run again");
  await expect(app.headline).toContainText("Simulating");
});

test("a request past the budget is refused", async ({ app, page }) => {
  await app.open("view=simulate&zones=100&tray_mtbf=1000h&mttr=100d&group=0");
  await expect(page.locator("main")).toContainText("the budget is 400,000,000");
});

test("Figure 6 stays under one percent", async ({ app }) => {
  await app.open("view=simulate&zones=1&racks=1024&group=0&strategies=72-0");
  await app.unfold("Is one mean time to repair enough?");
  await app.unfold("Table", app.card("Error against the mix of repairs"));
  await expect(app.row("Error against the mix of repairs", "process")).toHaveCount(12);
  await expect(app.card("Error against the mix of repairs")).toContainText(/at most 0\.\d\d%/);
});

test("elastic recovery works in Plan, Explore, Compare and the simulator", async ({ app }) => {
  await app.open("model=refined&vs1=model%3Drefined");
  await app.unfold("Recovery");
  await app.menu("Recovery").selectOption("Elastic");
  await app.press("Explore");
  await expect(app.row("What to improve first", "Stall per failure")).toBeVisible();
  await app.settled();
  await app.press("Compare");
  await expect(app.headline).toContainText("“A: This scenario” gives");
  await app.press("Simulate");
  await expect(app.headline).toContainText("The formula is within");
});
