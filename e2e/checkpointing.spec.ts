import { expect, test } from "./app";

test("the view answers its four questions in order", async ({ app, page }) => {
  await app.open("view=checkpointing&step_time=10s&protocol_times=derived");
  await expect(app.headline).toHaveText(/^Save every [\d.]+ min, or every \d+ steps$/);
  await expect(page.locator("main h2")).toHaveText([
    /How often/,
    /Where does/,
    /A few cycles/,
    /How far/,
    /Which timeout/,
  ]);
  await expect(app.card("How far does it scale?")).toContainText("more trays do less work");
});

test("the chance of a skip follows the formula", async ({ app }) => {
  await app.open("view=checkpointing&nodes=8192&quiesce=10s&timeout=100s&latency=0");
  await expect(app.card("Which timeout is safe?")).toContainText(/skips 31\.\d\d%.*takes 95\.9 s/);
});

test("it recommends the period that Plan does, and leaves measured times alone", async ({ app }) => {
  await app.open("save=5s&restart=4min");
  const period = await app.row("What would pay most", "best period").locator("small").innerText();
  await app.press("Checkpointing");
  await expect(app.headline).toHaveText(`Save ${period.trim()}`);
  await expect(app.answer).not.toContainText("derived");
  await app.settled();
  await app.press("Use in scenario");
  await expect(app.headline).toHaveText(/^Keep saving every/);
  await expect(app.box("Save time")).toHaveValue("5 s");
  await expect(app.box("Restart time")).toHaveValue("4 min");
});

test("derived times are carried into the scenario", async ({ app }) => {
  await app.open("view=checkpointing&protocol_times=derived");
  await app.settled();
  await app.press("Use in scenario");
  // Coordination takes 0.2 s × H(32,256) = 2.19 s, and the dump 64 × 4 GB / 50 GB/s = 5.12 s.
  await expect(app.box("Save time")).toHaveValue(/^7\.3\d? s$/);
  await expect(app.box("Restart time")).toHaveValue(/^5\.1\d? min$/);
});

test("a system that can never finish a checkpoint says so", async ({ app, page }) => {
  await app.open("view=checkpointing&quiesce=5min");
  await expect(app.headline).toHaveText("No checkpoint would ever finish");
  await expect(page.locator("main")).toContainText("the timeout is 30 s");
});
