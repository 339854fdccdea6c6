import { readFileSync } from "node:fs";
import { App, expect, HOSTILE, test } from "./app";

const saved = (app: App) => app.listed("Saved in this browser");

test("scenarios are saved, renamed, duplicated, deleted and brought back", async ({ app }) => {
  await app.open("mttr=8h");
  await app.save(HOSTILE, HOSTILE);
  await expect(saved(app)).toHaveText([HOSTILE]);
  await app.press("Rename");
  await expect(app.box("New note")).toHaveValue(HOSTILE);
  await app.box("New name").fill("Fast repair");
  await app.press("Keep these");
  await app.press("Duplicate");
  await expect(saved(app)).toHaveText(["Fast repair (copy)", "Fast repair"]);
  await app.press("Delete");
  await expect(saved(app)).toHaveText(["Fast repair"]);
  await app.press("Undo", app.notice);
  await expect(saved(app)).toHaveCount(2);

  await app.open();
  await app.press("Save");
  await app.press("Open");
  await expect(app.box("Time to repair")).toHaveValue("8 h");
});

test("edits can be undone and redone", async ({ app, page }) => {
  await app.open();
  await app.box("Time to repair").fill("8 h");
  await app.slider("Restart time").press("End");
  await page.keyboard.press("Control+z");
  await expect(app.box("Restart time")).toHaveValue("6 min");
  await app.press("Undo");
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await app.press("Redo");
  await expect(app.box("Time to repair")).toHaveValue("8 h");
});

test("unsaved work survives a reload, and someone else's link", async ({ app, page }) => {
  await app.open();
  await app.box("Time to repair").fill("8 h");
  await app.box("Time to repair").fill("9 h");
  await page.reload();
  await expect(app.box("Time to repair")).toHaveValue("9 h");
  await app.open();
  await expect(app.box("Time to repair")).toHaveValue("9 h");

  await app.open("name=Theirs&mttr=2h");
  await app.box("Time to repair").fill("3 h");
  await page.evaluate(() => location.assign("#v=1&name=Others"));
  await expect(page).toHaveTitle(/Others/);
  await app.box("Time to repair").fill("4 h");
  await app.press("Save");
  const drafts = app.card("Unsaved work").locator(".entry");
  await expect(drafts).toHaveText([/Others/, /Theirs/, /Unnamed/]);
  await app.press("Open", drafts.last());
  await expect(app.box("Time to repair")).toHaveValue("9 h");
});

test("two tabs keep each other's saves and drafts", async ({ app, context }) => {
  await app.open();
  await app.box("Time to repair").fill("8 h");
  await expect(app.page).toHaveURL(/mttr=8h/);
  const other = new App(await context.newPage());
  await other.open();
  await other.box("Time to repair").fill("9 h");
  await expect(other.page).toHaveURL(/mttr=9h/);
  await app.save("Same name");
  await expect(app.card("Unsaved work").locator(".entry")).toHaveCount(1);
  await other.save("Same name");
  for (const tab of [app, other]) await expect(saved(tab)).toHaveCount(2);
});

test("an export is imported whole, and bad files are refused", async ({ app, page }) => {
  await app.open("mttr=8h");
  await app.save(HOSTILE, "Line one\nLine two");
  await app.press("Export all");
  const file = await app.download("Download JSON");
  await page.evaluate(() => localStorage.clear());
  await app.open();
  await app.press("Save");
  await app.upload("Import a file", file);
  await expect(app.card("Saved in this browser")).toContainText("Line two");
  await expect(saved(app)).toHaveText([HOSTILE]);
  await app.upload("Import a file", "{}");
  await expect(app.notice).toContainText("not a file of Sparewise scenarios");
  await app.upload("Import a file", Buffer.alloc(6e6, " "));
  await expect(app.notice).toContainText("the limit is 5 MB");
});

test("version 1 entries open, while damaged, newer and foreign ones are kept", async ({ app, page }) => {
  const entries = {
    ...JSON.parse(readFileSync("core/tests/fixtures/v1-storage.json", "utf8")),
    "sparewise:v1:saved:damaged": '{"format":"spare',
    "sparewise:v1:saved:newer": '{"format":"sparewise","version":2}',
    "host-site": "its own",
  };
  await app.open();
  await page.evaluate((entries) => Object.assign(localStorage, entries), entries);
  await app.open();
  await expect(app.box("Time to repair")).toHaveValue("96 h");
  await app.press("Save");
  for (const text of ["Two zones", "A newer release wrote it", "it is not JSON"])
    await expect(app.dialog).toContainText(text);
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(entries);
});

test("full storage gives a notice, and the calculator goes on", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await app.box("Restart time").fill("3 min");
  await expect(app.notice).toContainText("storage is full");
  await expect(app.answer).not.toContainText("61,136");
  await app.save("No room");
  await expect(app.notice).toContainText("storage is full");
});

test("the address is written at most twice a second", async ({ app, page }) => {
  await page.clock.install();
  await app.open();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    history.replaceState = (...parameters) => {
      document.body.dataset.writes = `${document.body.dataset.writes ?? ""}|`;
      replace(...parameters);
    };
  });
  for (let hours = 1; hours <= 20; hours++) await app.box("Time to repair").fill(`${hours} h`);
  await page.clock.runFor(2000);
  await expect(page.locator("body")).toHaveAttribute("data-writes", "||");
  await expect(page).toHaveURL(/mttr=20h/);
});
