import reference from "../core/tests/fixtures/reference.json" with { type: "json" };
import { expect, test } from "./app";

test("the page opens on the published answer", async ({ app }) => {
  await app.open();
  await expect(app.headline).toHaveText("Use 72-GPU blocks that run 32 of 36 trays, and hold 4 spare blocks per zone");
  await expect(app.row("Strategies", "Best")).toContainText(/32 of 36 trays.*61,136.*68\.5%/);
  await expect(app.page.getByText("Sparewise has not started")).toBeHidden();
});

test("wasm gives the goodputs of the SciPy reference", async ({ app }) => {
  for (const { link, strategies } of reference) {
    await app.open(link.slice("#v=1&".length));
    const goodputs = strategies.map(({ goodput }) => Math.round(goodput).toLocaleString("en"));
    await expect(app.card("Strategies").locator("tbody td:first-of-type")).toHaveText(goodputs);
  }
});

test("a slider changes the answer and the address, also by keyboard", async ({ app, page }) => {
  await app.open();
  await app.slider("Time to repair").press("End");
  await expect(app.box("Time to repair")).toHaveValue("170 h");
  await expect(app.answer).not.toContainText("61,136");
  await expect(page).toHaveURL(/mttr=170h/);
  for (let step = 0; step < 10; step++) await app.slider("Time to repair").press("ArrowLeft");
  await expect(app.box("Time to repair")).toHaveValue("98 h");
});

test("a field is not rewritten while it is typed in, and a bare number takes its unit", async ({ app }) => {
  await app.open();
  await app.box("Tray MTBF").clear();
  await app.box("Tray MTBF").pressSequentially("25000 FIT");
  await expect(app.box("Tray MTBF")).toHaveValue("25000 FIT");
  await app.box("Restart time").selectText();
  await app.box("Restart time").pressSequentially("0.55");
  await app.box("Restart time").press("Enter");
  await expect(app.box("Tray MTBF")).toHaveValue("40,000 h");
  await expect(app.box("Restart time")).toHaveValue("33 s");
});

test("a bad value is explained beside its field, and the last result stays as stale", async ({ app, page }) => {
  await app.open();
  for (const text of ["0", "-3", "NaN", "soon"]) {
    await app.box("Time to repair").fill(text);
    await expect(app.box("Time to repair")).toHaveAccessibleDescription(
      new RegExp(`Time to repair.*“${text}”.*from 1 s`),
    );
  }
  await expect(page.getByText("These results are stale")).toBeVisible();
  await expect(app.answer).toContainText("61,136");
  await app.slider("Time to repair").press("Home");
  await expect(page.getByText("These results are stale")).toBeHidden();
});

test("a faulty link is reported by name and stays in the address bar", async ({ app, page }) => {
  await app.open("zones=2&mttr=-1&colour=red&strategies=144-0&tray_m");
  for (const cause of ["(mttr) cannot be “-1”", "“colour” is not a key", "larger than its rack", "cut short"]) {
    await expect(page.locator(".warnings")).toContainText(cause);
  }
  await expect(page.locator("aside")).toContainText("2 × 256 racks");
  await expect(page).toHaveURL(/colour=red/);
  await page.evaluate(() => location.assign("#v=9"));
  await expect(page.locator(".warnings")).toContainText("Version (v) cannot be “9”");
  await page.evaluate(() => location.assign(`#v=1&name=${"x".repeat(99_000)}`));
  await expect(page.locator(".warnings")).toContainText("the limit is 32,000");
});

test("a scenario in which nothing can run says why, in every view", async ({ app, page }) => {
  await app.open("racks=8&price=2&job_length=9d&job_gpus=1e8");
  await expect(app.answer).toContainText("A group of 2,304 GPUs takes 32 blocks, and a zone has 8");
  for (const view of ["Plan", "Explore", "Simulate", "Checkpointing", "Compare"]) {
    await app.press(view);
    await app.settled();
    await expect(page.locator("main")).not.toContainText(/NaN|∞|undefined/);
  }
});

test("the table sorts, and a chosen row drives the details", async ({ app }) => {
  await app.open();
  const names = app.card("Strategies").locator("tbody th button");
  await app.press("Goodput");
  await expect(names).toHaveText([
    "32 of 36 trays",
    "36 of 36 trays",
    "16 of 18 trays",
    "18 of 18 trays",
    "8 of 9 trays",
    "9 of 9 trays",
  ]);
  await app.press("Goodput");
  await expect(names.first()).toHaveText("9 of 9 trays");
  await app.press("36 of 36 trays");
  await expect(names.last()).toHaveAttribute("aria-pressed", "false");
  await expect(app.row("What other policies would cost", "99th")).toContainText("32 up from 19");
  await app.unfold("Table", app.card("How many spare blocks?"));
  await expect(app.row("How many spare blocks?", /^32/)).toContainText("68.76%68.76%");
});

test("strategies can be added, edited, measured and removed", async ({ app, page }) => {
  await app.open("strategies=72-0");
  await app.unfold("Strategies");
  await app.press("Add a strategy");
  const added = page.locator("aside fieldset").last();
  await app.box("Spare GPUs", added).fill("7");
  await expect(added).toContainText("whole trays of 2 GPUs");
  await app.box("Spare GPUs", added).fill("8");
  await added.getByLabel("Measured gains").check();
  await app.box("Model gain", added).fill("1.17");
  await expect(app.row("Strategies", "32 of 36 trays")).toContainText(/61,136.*1\.170 \*/);
  await app.press("Remove");
  await expect(page).toHaveURL(/strategies=72-8-1.034-1.17$/);
  await app.menu("Compare").selectOption("Search automatically");
  await expect(app.card("Strategies")).toContainText("the best, its neighbours");
});

test("a rack that no longer fits the list falls back on the search", async ({ app, page }) => {
  await app.open("strategies=72-8");
  await app.unfold("Cluster");
  await app.box("Trays per rack").fill("18");
  await expect(page.getByText("The automatic search stands in")).toBeVisible();
  await expect(app.headline).toContainText("36-GPU blocks");
  await app.box("Trays per rack").fill("36");
  await expect(app.card("Strategies").locator("tbody tr")).toHaveCount(1);
});

test("the model switch and the best period give the reference figures", async ({ app }) => {
  await app.open();
  await app.press("Try it", app.row("What would pay most", "best period"));
  await expect(app.answer).toContainText(/every 13\.2 s.*72\.3%/);
  await app.unfold("Model");
  await app.menu("Model").selectOption("Refined");
  await expect(app.answer).toContainText(/every 14\.5 s.*71\.1%/);
});

test("a preset says which values are published", async ({ app, page }) => {
  await app.open();
  await app.menu("Preset").selectOption("Llama 3's cluster, 24,576 GPUs");
  await app.unfold("Published or assumed?");
  await expect(page.locator("aside dl")).toContainText(/Node MTBF: 8,122 hPublished.*Time to repair: 1 to 7 dAssumed/);
  await app.box("Node MTBF").fill("9000");
  await expect(page.locator("aside dl")).toContainText("Node MTBF: 9,000 hChanged by you, from 8,122 h");
});

test("money, days and sizing stay hidden until they are asked for", async ({ app, page }) => {
  await app.open();
  await expect(page.locator("main")).not.toContainText("$");
  await app.unfold("Money and days");
  await app.box("Price per GPU-hour, $").fill("2");
  await app.box("Ideal job length").fill("30");
  // 73,728 GPUs × 8,766 h × $2, and 30 d × 73,728 / 61,136.
  await expect(app.row("The yearly cost of each slice", "All GPU time")).toContainText("$1.29B");
  await expect(app.row("Each strategy", "32 of 36 trays")).toContainText("36.2");
  await app.unfold("Size the cluster for a job");
  await app.box("GPUs in the job", page.locator("main")).fill("64512");
  // From SciPy, trying every number of racks for 72/0.
  await expect(app.row("Racks to buy", "36 of 36 trays").getByRole("cell").last()).toHaveText("245");
});
