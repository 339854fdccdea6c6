import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { type App, expect, HOSTILE, test } from "./app";

const fixture = (name: string) => readFileSync(`core/tests/fixtures/runs/${name}`, "utf8");
const SLURM = ["1000", "1001", "1002", "998", "999"].map((job) => `slurm-${job}.out`);

/** Drops files of these names and texts on the page's header, and says whether the page took them. */
function drop(app: App, files: [string, string][]) {
  return app.page.locator("header").evaluate((header, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    const isTaken = (type: string) =>
      !header.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    return isTaken("dragover") && isTaken("drop");
  }, files);
}

const dropRun = (app: App, ...names: string[]) =>
  drop(
    app,
    names.map((name) => [name, fixture(name)]),
  );

test("a run's files are dropped anywhere, measured, and planned from", async ({ app, page }) => {
  await app.open();
  expect(await dropRun(app, ...SLURM)).toBe(true);
  await expect(app.headline).toHaveText(/^This run trained for 91% of its 71 h\. Lost work took 7\.9%: save every/);
  await expect(app.answer).toContainText("“slurm-1000.out” and 4 other files");
  await expect(app.row("Interruptions", "Failure")).toHaveCount(4);
  await app.box("Price per GPU-hour, $").fill("2");
  await expect(app.row("What would have gained most", "Save every")).toContainText("$3.3k");

  await app.press("Plan from this run");
  await expect(app.headline).toHaveText(/^Train on 64 nodes/);
  await expect(page.locator("main")).toContainText(/7 inputs are measured/);
  await expect(page.locator("aside .measured:visible")).toHaveCount(5);
  const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, location.href]));
  expect(stored).not.toMatch(/slurm-|iteration/);
  await app.press("Brief");
  await expect(app.dialog).toContainText(/Measured: checkpoint period .*progress takes 52/);
});

test("each dropped file goes to its own reader, and is named", async ({ app, page }) => {
  await app.open("view=rates&source=run");
  await drop(app, [[HOSTILE, readFileSync("samples/outages.csv", "utf8")]]);
  await expect(app.card("Outage log")).toContainText("rows read from “=1+1 <img");
  await drop(app, [["bill.csv", "Part,Qty,FIT\nGPU,8,5000"]]);
  await expect(app.notice).toContainText("“bill.csv” has replaced the parts list");
  await app.upload("Open a file", fixture("tensorboard.csv"));
  await expect(app.headline).toContainText("This run trained for 84%");
  await app.press("An outage log");
  await expect(page.locator("main")).toContainText("rows read from");
});

test("a plan waits for the nodes that a log does not give", async ({ app, page }) => {
  await app.open();
  await dropRun(app, "never-interrupted.jsonl");
  await expect(app.card("Training log")).toContainText("gives only a bound on their rate");
  await expect(page.getByRole("button", { name: "Plan from this run" })).toBeDisabled();
  await app.box("Nodes in the job").fill("many");
  await expect(app.card("For the scenario")).toContainText("cannot be “many”");
  await app.box("Nodes in the job").fill("16");
  await app.press("Plan from this run");
  await expect(app.headline).toHaveText(/^Train on 16 nodes/);
});

test("the step can be corrected, and a log with no clock leaves the run in place", async ({ app }) => {
  await app.open();
  await dropRun(app, "slurm-998.out");
  await app.menu("Step").selectOption("samples");
  await expect(app.card("Training log")).toContainText("with “samples” as the step");
  await dropRun(app, "no-clock.out");
  await expect(app.card("Training log")).toContainText(/“no-clock.out” cannot be measured.*Export the loss/);
  await expect(app.answer).toContainText("“slurm-998.out”");
});

test("a dashboard's figure is set beside the scenario", async ({ app }) => {
  await app.open("view=rates&source=run");
  await app.box("Our dashboard says").fill("70");
  await expect(app.card("Only a dashboard's figure?")).toContainText("explains 21.7 of the 30.0 points");
});

test("the sample is accessible, and fits 360 px", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open("view=rates&source=run");
  await app.press("Try a made-up sample");
  await expect(app.answer).toContainText("A made-up run");
  await app.settled();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});
