// Every deletion is meant, and can be taken back.
import { type App, expect, test } from "./app";

const saved = (app: App) => app.listed("Saved in this browser");
const firstDelete = (app: App) => app.root.getByRole("button", { name: "Delete", exact: true }).first();

test.beforeEach(async ({ app }) => {
  await app.open();
  await app.box("Time to repair").fill("8 h");
  for (const name of ["A", "B", "C"]) {
    await app.save(name);
    await app.press("Close");
  }
  await app.press("Save");
  await expect(saved(app)).toHaveText(["C", "B", "A"]);
});

test("a double click deletes one", async ({ app }) => {
  await firstDelete(app).dblclick({ delay: 60 });
  await expect(app.notice).toContainText("Deleted “C”");
  await expect(saved(app)).toHaveText(["B", "A"]);
});

test("a held Enter deletes one", async ({ app, page }) => {
  await firstDelete(app).focus();
  for (let repeat = 0; repeat < 5; repeat++) await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  await expect(saved(app)).toHaveText(["B", "A"]);
});

test("several deletions come back, by Undo, by Ctrl+Z and after a reload", async ({ app, page }) => {
  for (const left of [2, 1, 0]) {
    await app.press("Delete");
    await expect(saved(app)).toHaveCount(left);
  }
  await app.press("Undo", app.notice);
  await expect(saved(app)).toHaveText(["A"]);
  await page.keyboard.press("Control+z");
  await expect(saved(app)).toHaveText(["B", "A"]);
  await page.reload();
  await app.press("Save");
  await app.press("Restore", app.card("Deleted"));
  await expect(saved(app)).toHaveText(["C", "B", "A"]);
});

test("Ctrl+Z in a dialog leaves the scenario behind it alone", async ({ app, page }) => {
  await page.keyboard.press("Control+z");
  await app.press("Close");
  await app.press("Share");
  await page.keyboard.press("Control+z");
  await expect(app.box("Link")).toHaveValue(/mttr=8h.*name=C/);
});

test("saving the same work twice adds it once", async ({ app }) => {
  await app.press("Save this scenario");
  await expect(app.notice).toContainText("Saved “C”");
  await expect(saved(app)).toHaveCount(3);
});
