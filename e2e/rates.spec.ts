import { expect, test } from "./app";

test("every unit of the converter is editable", async ({ app }) => {
  await app.open("view=rates&source=converter&seen_failures=0&seen_units=1&seen_time=32441h");
  await app.box("FIT: failures in 10⁹ hours").fill("41,900");
  await expect(app.box("MTBF")).toHaveValue("23,866 h");
  await expect(app.box("AFR, as failures a year")).toHaveValue("36.73%");
  await app.box("AFR, as the chance of failing in a year").fill("100");
  await expect(app.card("Convert")).toContainText("below 100%");
  await expect(app.card("From a count of failures")).toContainText("at least 10,829 h");
  await app.page.keyboard.press("Escape");
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue("23,866 h");
});

test("a pasted parts list gives the node, the cluster and the scenario their MTBF", async ({ app }) => {
  await app.open("view=rates&source=parts");
  await app.box("Parts, one to a row").fill("Part\tQty\tFIT\nGPU\t8\t1,500\nRest\t1\t29,900");
  await expect(app.answer).toContainText(/23,866 h.*Rest causes the most.*41,900 FIT.*36\.7%.*23\.3 h/);
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue("23,866 h");
  await app.upload("Open a file", "Part;Qty;FIT\nGPU;8;many");
  await expect(app.card("Parts list")).toContainText("Line 2: “FIT” cannot be “many”");
});

test("a parts list's soft faults and crashes reach the scenario", async ({ app }) => {
  await app.open("view=rates&source=parts");
  await app
    .box("Parts, one to a row")
    .fill("Part,Qty,MTBF,Level,Hardware\nGPU,8,80000 h,tray,\nLink flap,2,60000 h,tray,no\nBug,1,100 h,job,no");
  await app.press("Use in scenario");
  expect(await app.link()).toMatch(/tray_mtbf=10000h.*soft_mtbf=30000h&job_mtbf=100h/);
});

test("a UTF-16 log with doubtful dates is asked about, then filtered and measured", async ({ app }) => {
  const log = "\ufeffHost;From;To;Kind\r\na;01/02/2025;02/02/2025;Störung\r\nb;03/02/2025;11/02/2025;planned\r\n";
  await app.open("view=rates");
  await app.upload("Open a log", Buffer.from(log, "utf16le"));
  await expect(app.answer).toContainText("does the day or the month come first?");
  await app.menu("Order of day and month").selectOption({ index: 1 });
  await expect(app.headline).toHaveText("How many nodes are in the fleet?");
  await app.box("Nodes in the fleet").fill("10");
  // (10 units × 240 h − 216 h down) / 2 outages.
  await expect(app.answer).toContainText("1,092 h");
  await app.unfold("Columns");
  await app.menu("Cause").selectOption("Kind");
  await expect(app.card("Most frequent causes")).toContainText("Störung");
  await app.unfold("Filter");
  await app.menu("Filter by column").selectOption("Kind");
  await expect(app.card("Outage log")).toContainText("1 row skipped: left out by the filter");
  await app.press("Plan");
  await app.press("Measure");
  // The filter leaves one outage of 24 h, and keeps the window of both.
  await expect(app.answer).toContainText("2,376 h");
});

test("the sample is labelled as made up, and sets the drift", async ({ app, page }) => {
  await app.open("view=rates");
  await app.press("Try a made-up sample");
  await expect(app.answer).toContainText("This is a made-up sample");
  await app.press("Use in scenario");
  await expect(page).toHaveURL(/drift=[\d.]+/);
});

test("a broken archive is turned away with advice", async ({ app }) => {
  await app.open("view=rates");
  await app.upload("Open a log", "PK\x03\x04....");
  await expect(app.card("Outage log")).toContainText("damaged or cut short");
});
