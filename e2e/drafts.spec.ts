// Unsaved work is kept once, and never takes the place of newer work.
import { type App, expect, test } from "./app";

async function edit(app: App, repair: string) {
  await app.box("Time to repair").fill(repair);
  await app.box("Time to repair").press("Enter");
  await expect(app.page).toHaveURL(new RegExp(`mttr=${repair}`));
}

test("a draft that is opened, edited and saved does not come back", async ({ app }) => {
  await app.open();
  await edit(app, "8h");
  await app.open("mttr=2h");
  await app.press("Save");
  await app.press("Open", app.card("Unsaved work"));
  await edit(app, "9h");
  await app.expectDrafts("9h");
  await app.save("Done");
  await app.open();
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await app.expectDrafts();
});

test("an older draft is kept, but not resumed over a newer save", async ({ app }) => {
  await app.open();
  await edit(app, "8h");
  await app.open("mttr=2h");
  await app.save("Newer");
  await app.open();
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await app.expectDrafts("8h");
});

test("a second tab leaves the first tab's draft alone", async ({ app }) => {
  await app.open();
  await edit(app, "8h");
  const before = await app.page.evaluate(() => ({ ...localStorage }));
  const other = await app.newTab();
  await expect(other.box("Time to repair")).toHaveValue("8 h");
  await edit(other, "9h");
  await other.expectDrafts("8h", "9h");
  expect(await other.page.evaluate(() => ({ ...localStorage }))).toMatchObject(before);
  await edit(app, "7h");
  await app.expectDrafts("7h", "9h");
});

test("two tabs that resume one draft both keep their work", async ({ app }) => {
  await app.open();
  await edit(app, "8h");
  await app.open();
  const other = await app.newTab();
  await edit(other, "9h");
  await app.expectDrafts("8h", "9h");
  await expect((await app.newTab()).box("Time to repair")).toHaveValue("9 h");
});

test("a deleted draft stays deleted until the next edit", async ({ app, page }) => {
  await app.open();
  await edit(app, "8h");
  await app.press("Save");
  await app.press("Delete");
  await app.press("Close");
  await app.press("Explore");
  await expect(page).toHaveURL(/view=explore/);
  await page.reload();
  await app.expectDrafts();

  await edit(app, "9h");
  const other = await app.newTab("zones=2");
  await other.press("Save");
  await other.press("Delete");
  await app.expectDrafts();
  await app.open();
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await app.expectDrafts();
});

test("the same work is one draft, however often it is made or resumed", async ({ app }) => {
  for (let visit = 0; visit < 3; visit++) {
    await app.open("zones=2");
    await edit(app, "8h");
  }
  await app.expectDrafts("8h");
  for (const repair of ["9h", "10h"]) {
    await app.open();
    await edit(app, repair);
    await app.expectDrafts(repair);
  }
});

test("passing through another draft's values leaves that draft alone", async ({ app }) => {
  await app.open("zones=2");
  await edit(app, "8h");
  await app.open("zones=2");
  await edit(app, "8h");
  await edit(app, "80h");
  await app.expectDrafts("8h", "80h");
});

test("Export all includes drafts, and they are imported as drafts", async ({ app, page }) => {
  await app.open("mttr=2h");
  await app.save("Kept");
  await app.open("name=Unfinished");
  await edit(app, "8h");
  await app.press("Save");
  await app.press("Export all");
  const file = await app.download("Download JSON");
  await app.open("zones=2");
  await page.evaluate(() => localStorage.clear());
  await app.press("Save");
  for (const count of ["2", "no"]) {
    await app.upload("Import a file", file);
    await expect(app.notice).toContainText(`Imported ${count} scenarios`);
  }
  await expect(app.listed("Saved in this browser")).toHaveText(["Kept"]);
  await expect(app.listed("Unsaved work")).toHaveText(["Unfinished"]);
});

test("undoing the opening of a draft leaves both drafts whole", async ({ app }) => {
  await app.open();
  await edit(app, "8h");
  await app.open("zones=2");
  await edit(app, "9h");
  await app.press("Save");
  await app.press("Open", app.card("Unsaved work").locator(".entry").last());
  await expect(app.box("Time to repair")).toHaveValue("8 h");
  await app.press("Undo");
  await edit(app, "10h");
  await app.expectDrafts("8h", "10h");
});

test("going back to a scenario's address brings back its note and its draft", async ({ app, page }) => {
  await app.open();
  await app.press("Save");
  await app.box("Note").fill("Ours");
  await app.press("Close");
  await edit(app, "8h");
  await page.evaluate(() => location.assign("#v=1&mttr=2h"));
  await expect(app.box("Time to repair")).toHaveValue("2 h");
  await page.goBack();
  await expect(app.box("Time to repair")).toHaveValue("8 h");
  await edit(app, "9h");
  await app.expectDrafts("9h");
  await app.press("Save");
  await expect(app.box("Note")).toHaveValue("Ours");
});
