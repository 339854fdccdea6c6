// Four questions that people bring, each answered from an empty profile with no link.
import { expect, HOSTILE, test } from "./app";

test("128 NVL72 racks: 16 or 17 trays, and how many racks held back?", async ({ app }) => {
  await app.open();
  await app.menu("Preset").selectOption("GB200 or GB300 NVL72, 9,216 GPUs");
  await expect(app.page.locator("aside")).toContainText("128 racks × 72 GPUs");
  await expect(app.headline).toHaveText(/^Train on \d+ racks, run 16 of 18 trays in each, hold \d racks spare/);
  for (const trays of [16, 17]) await expect(app.row("Strategies", `${trays} of 18 trays`)).toBeVisible();
});

test("a Slurm event log: how many spare nodes?", async ({ app }) => {
  const log = `Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User
lab|n1|2026-05-01T00:00:00|2026-05-04T00:00:00|DRAIN|Xid 48 | retired pages|root(0)
lab|n2|2026-05-02T00:00:00|2026-05-03T00:00:00|DOWN*|Not responding|slurm(64030)
lab|n3|2026-05-05T00:00:00|2026-05-05T00:10:00|BOOT^|kernel update|root(0)
lab|n3|2026-05-10T00:00:00|2026-05-11T00:00:00|DOWN|fan|root(0)`;
  await app.open();
  await app.press("Failure rates");
  await app.upload("Open a log", log);
  await app.box("Units in the fleet").fill("32");
  await expect(app.headline).toHaveText("This log needed 2 spare units to be covered 99% of the time");
  // (32 × 240 h − 120 h) / 3, and 120 h / 3. SciPy: 15,120 h over chi2.ppf(0.95, 8) and chi2.ppf(0.05, 6).
  await expect(app.answer).toContainText(/2,520 hMTBF.*40 hMean time to repair/);
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue("975 to 9,250 h");
});

test("round-the-clock repair or a faster restart, in money?", async ({ app }) => {
  await app.open();
  await app.press("Explore");
  await app.unfold("Money and days");
  await app.box("Price per GPU-hour, $").fill("$2");
  // 73,728 GPUs × 8,766 h × $2 is $1.29B a year; the two gain 0.16% and 7.7% of it.
  await expect(app.row("What to improve first", "round-the-clock")).toContainText(/\+\$2\.\d*M/);
  await expect(app.row("What to improve first", "Restart time")).toContainText(/\+\$99\.\dM/);
});

test("this map in a design doc, with one slider", async ({ app, host }) => {
  await app.open();
  await app.press("Explore");
  await app.press("Share");
  await app.box("Name").fill(HOSTILE);
  await app.unfold("Embed in a document");
  await app.dialog.getByLabel("Restart time").check();
  const embedded = await host(await app.box("Embed snippet").inputValue());
  await expect(app.page.locator("iframe")).toHaveAttribute("title", HOSTILE);
  await expect(embedded.root.getByRole("application")).toBeVisible();
  await expect(embedded.root.getByRole("slider")).toHaveCount(1);
  await expect(embedded.root.locator("footer")).toContainText(HOSTILE);
});
