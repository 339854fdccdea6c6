// What the page says of a log, and that no log is lost. The formats themselves are tested in the core.
import { readFile, writeFile } from "node:fs/promises";
import { expect, test } from "./app";

const fixture = (name: string) => readFile(`core/tests/fixtures/files/${name}`);
const SMALL = "node,start,end\na,2025-01-01,2025-01-02\nb,2025-01-10,2025-01-11";
const row = (index: number) => `n${index % 5000},${1_700_000_000 + index * 600},${1_700_000_300 + index * 600}\n`;

/** The path of a new log of so many rows. As bytes, Playwright would take many seconds to hand it over. */
async function large(rows: number) {
  const path = test.info().outputPath(`${rows}.csv`);
  await writeFile(path, `node,start,end\n${Array.from({ length: rows }, (_, index) => row(index)).join("")}`);
  return path;
}

test("what was understood stands above the numbers, and a clean log gets no warning", async ({ app }) => {
  await app.open("view=rates&fleet=10");
  await app.upload("Open a log", await fixture("slurm/all-time.txt"));
  await expect(app.answer).toContainText(
    /Read as Slurm node events, with node “NodeName”.*from 2026-09-01 00:00 to 2026-12-18 18:00.*“n1” down since.*415/,
  );
  await expect(app.page.locator(".warning")).toHaveCount(0);
});

test("a warning stays beside Use in scenario, until the window settles it", async ({ app }) => {
  await app.open("view=rates&fleet=10");
  await app.upload("Open a log", await fixture("slurm/from-december.txt"));
  const card = app.card("For the scenario");
  await app.press("Use in scenario", card);
  await expect(card).toContainText("All_Time");
  await app.box("Window from").fill("2026-12-01");
  await expect(card).not.toContainText("All_Time");
  // (10 × 426 h − 426 h − 9 × 12 h) / 9.
  await expect(app.answer).toContainText("414 h");
});

test("a log of jobs needs no fleet, and gives the MTBF and the restart time", async ({ app }) => {
  await app.open("view=rates");
  await app.upload("Open a log", await fixture("slurm/jobs.txt"));
  await expect(app.headline).toHaveText("This log gives an MTBF of 1,915 h");
  await app.press("Use in scenario");
  await expect(app.box("Restart time")).toHaveValue("20 min");
  await expect(app.box("Time to repair")).toHaveValue("24 h");
});

test("the format and the columns can be corrected", async ({ app }) => {
  await app.open("view=rates&fleet=64");
  await app.upload("Open a log", await fixture("columns/tickets-without-unit.csv"));
  await expect(app.card("For the scenario")).toContainText("No column names the node");
  await app.unfold("Columns");
  await app.menu("Node").selectOption("description");
  await expect(app.answer).toContainText("with node “description”");
  await app.menu("The rows are").selectOption("failure times");
  await expect(app.answer).toContainText("failures, with no repair times");
});

test("a rival column is named, and one click reads it instead", async ({ app }) => {
  await app.open("view=rates&fleet=5000");
  await app.upload("Open a log", await fixture("second/disk-within-node.csv"));
  await expect(app.answer).toContainText("12failures");
  await expect(app.card("For the scenario")).toContainText("“node_id” was read as the node");
  await app.press("Use “disk_id”");
  await expect(app.answer).toContainText("24failures");
  await expect(app.page.locator(".warning")).toHaveCount(0);
});

test("a workbook and a packed file are read together", async ({ app, page }) => {
  await app.open("view=rates&fleet=10");
  const packed = ["openpyxl.xlsx", "joined.csv.gz"].map((name) => `core/tests/fixtures/packed/${name}`);
  await page.getByLabel("Open a log").setInputFiles(packed);
  await expect(app.card("Outage log")).toContainText("6 rows read from “openpyxl.xlsx” and 1 other file");
  await expect(app.answer).toContainText("3outages, 105 h down");
});

test("a small file that follows a large one wins, and the old result is stale meanwhile", async ({ app, page }) => {
  await app.open("view=rates&fleet=5000");
  await app.upload("Open a log", "node,failed\na,2025-01-01\nb,2025-02-01");
  await expect(app.answer).toContainText("2failures");
  const turnsStale = page.waitForFunction(() => document.querySelector("main .stale h1"));
  await app.page.getByLabel("Open a log").setInputFiles(await large(600_000));
  await turnsStale;
  await app.upload("Open a log", SMALL);
  await expect(app.answer).toContainText("2outages");
  await app.settled();
  await expect(app.card("Outage log")).toContainText("2 rows read");
});

test("a plan above the log's peak says why", async ({ app, page }) => {
  const rows = Array.from({ length: 200 }, (_, day) => `n${day},${day},${day + 3}`);
  await app.open("view=rates&fleet=400");
  await app.upload("Open a log", `node,start_days,end_days\n${rows.join("\n")}`);
  await app.press("Plan this fleet");
  await expect(page.locator("main")).toContainText("The log never had more than 3 down at once");
});

test("repeat offenders are listed, with the MTBF without them", async ({ app }) => {
  const day = (index: number) => `2025-01-${String(index + 1).padStart(2, "0")}`;
  const rows = Array.from({ length: 21 }, (_, index) => `${index % 3 ? `n${index}` : "lemon"},${day(index)}`);
  await app.open("view=rates&fleet=50");
  await app.upload("Open a log", `node,failed\n${rows.join("\n")}`);
  // 49 × 480 h / 14, and 50 × 480 h / 21.
  await expect(app.card("Repeat offenders")).toContainText(/MTBF is 1,680 h in place of 1,143 h.*lemon7/);
});

test("the commands can be copied", async ({ app, context, page }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open("view=rates");
  await app.unfold("Commands that export a log");
  await app.press("Copy");
  await expect(app.card("Outage log")).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("sacctmgr -P show event All_Time");
});

test("a file that cannot be used leaves the log before it", async ({ app }) => {
  await app.open("view=rates&fleet=10");
  await app.upload("Open a log", SMALL);
  await expect(app.answer).toContainText("1,176 h");
  for (const [file, cause] of [
    ["", "no rows of data"],
    [await fixture("slurm/sinfo-snapshot.txt"), "snapshot"],
  ] as const) {
    await app.upload("Open a log", file);
    await expect(app.card("Outage log")).toContainText(new RegExp(`${cause}.*The log before it is still shown`));
    await expect(app.answer).toContainText("1,176 h");
  }
  await app.unfold("Or paste it");
  await app.box("Rows, with their header").fill("Part,Qty,FIT\nFan,4,1000");
  await app.press("Read the pasted rows");
  await expect(app.card("Outage log")).toContainText(/parts list.*The log before it is still shown/);
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue(/^\d+ to [\d,]+ h$/);
});

test("pasted rows outlive the view", async ({ app }) => {
  await app.open("view=rates");
  await app.unfold("Or paste it");
  await app.box("Rows, with their header").fill(SMALL);
  await app.press("Plan");
  await app.press("Measure");
  await expect(app.box("Rows, with their header")).toHaveValue(SMALL);
});

test("the sample's fleet is never taken for that of the user's log", async ({ app, page }) => {
  await app.open("view=rates");
  await app.press("Try a made-up sample");
  await app.press("Use in scenario");
  await expect(page).toHaveURL(/drift=/);
  await page.reload();
  await app.upload("Open a log", SMALL);
  await expect(app.headline).toHaveText("How many nodes are in the fleet?");
});

test("a large log survives a change of view, and Cancel", async ({ app }) => {
  await app.open("view=rates&fleet=5000");
  await app.page.getByLabel("Open a log").setInputFiles(await large(600_000));
  await app.press("Plan");
  await app.press("Measure");
  await expect(app.answer).toContainText("600,000outages");

  await app.page.getByLabel("Open a log").setInputFiles(await large(600_001));
  // The button is pressed from within the page, which cannot be too late.
  await app.page.waitForFunction(() => {
    const cancel = document.querySelector<HTMLButtonElement>(".working button");
    cancel?.click();
    return cancel;
  });
  await app.press("Run again");
  await expect(app.answer).toContainText("600,001outages");
});

test("a log's warning follows it into the plan, until planned work is filtered out", async ({ app, page }) => {
  const warning = page.locator("main").getByText("This rests on a log with a warning");
  await app.open("view=rates");
  await app.press("Try a made-up sample");
  await app.press("Plan this fleet");
  await expect(warning).toContainText("may be no failures");
  await app.press("Measure");
  await app.unfold("Filter");
  await app.menu("Filter by column").selectOption({ label: "kind" });
  await expect(app.box("Value")).toHaveValue("planned");
  await expect(app.card("For the scenario")).not.toContainText("may be no failures");
  await app.press("Use in scenario");
  await app.press("Plan");
  await app.settled();
  await expect(warning).toBeHidden();
});
