// What is typed is neither lost nor passed over in silence, whatever happens around it.
import { expect, test } from "./app";

test("nothing is saved or shared while a box holds rejected text", async ({ app }) => {
  await app.open();
  await app.box("Time to repair").fill("soon");
  await app.save("Pod");
  await expect(app.notice).toContainText("Nothing was saved. Correct “Time to repair”");
  await app.press("Close");
  await app.press("Share");
  await expect(app.dialog).toContainText("cannot be shared while a box holds rejected text. Correct “Time to repair”");
  await expect(app.dialog.getByRole("button", { name: "Copy" })).toBeDisabled();
});

test("rejected text does not go in silence when its box does", async ({ app }) => {
  await app.open("price=2");
  await app.box("Price per GPU-hour, $").fill("2.5 eur");
  await app.press("Compare");
  await expect(app.notice).toContainText(/cannot be “2.5 eur”.*It is as it was/);
});

test("a name that is too long is not saved as the old one", async ({ app }) => {
  await app.open("name=Old");
  await app.save("n".repeat(121));
  await expect(app.notice).toContainText("Nothing was saved. Correct “Name”");
  await expect(app.listed("Saved in this browser")).toHaveCount(0);
});

test("a note that is typed in Rename outlives Escape and a reload", async ({ app, page }) => {
  await app.open();
  await app.save("Pod");
  await app.press("Rename");
  await app.box("New note").fill("For the review");
  await page.keyboard.press("Escape");
  await expect(app.notice).toContainText("is not kept yet");
  await page.reload();
  await app.press("Save");
  await expect(app.box("New note")).toHaveValue("For the review");
  await page.keyboard.press("Escape");
  await app.press("Keep it", app.notice);
  await app.press("Save");
  await expect(app.card("Saved in this browser")).toContainText("For the review");
  await expect(app.box("New note")).toHaveCount(0);
});

test("rejected text stays with its offer when columns are added to, removed or swapped", async ({ app, page }) => {
  await app.open("view=compare&vs1=name%3DOne&vs2=name%3DTwo&vs3=name%3DThree");
  const column = (name: string) => page.getByRole("group", { name: new RegExp(`^.: ${name}$`) });
  const repair = (name: string) => app.box("Time to repair", column(name));
  await repair("Two").fill("soon");
  await app.menu("Edit another input").selectOption("Save time");
  await app.press("Remove", column("One"));
  await expect(repair("Two")).toHaveValue("soon");
  await expect(repair("Three")).toHaveValue("24 h");
  await app.press("Use in scenario", column("Two"));
  await expect(repair("Two")).toHaveValue("soon");
  await app.press("Use in scenario", column("Three"));
  await app.press("Remove", column("Two"));
  await expect(page.locator('[aria-invalid="true"]')).toHaveCount(0);
});

test("rejected text stays with its strategy when another is removed", async ({ app, page }) => {
  await app.open("strategies=72-0,72-4,72-8");
  await app.unfold("Strategies", page.locator("aside"));
  const strategy = (name: string) => page.getByRole("group", { name, exact: true });
  await app.box("Block GPUs", strategy("34 of 36 trays")).fill("many");
  await app.press("Remove", strategy("36 of 36 trays"));
  await expect(app.box("Block GPUs", strategy("34 of 36 trays"))).toHaveValue("many");
  await expect(app.box("Block GPUs", strategy("32 of 36 trays"))).toHaveValue("72");
});

for (const before of ["another page", "another scenario"]) {
  test(`two quick edits outlive Back to ${before}, and Forward`, async ({ app, page }) => {
    await app.open("zones=2");
    if (before === "another scenario") await page.evaluate(() => location.assign("#v=1&zones=3"));
    await app.settled();
    await app.box("Time to repair").evaluate(async (box: HTMLInputElement) => {
      for (const text of ["5 h", "7 h"]) {
        box.value = text;
        box.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
      setTimeout(() => history.back(), 50);
    });
    await page.waitForURL(before === "another page" ? "about:blank" : /zones=2/);
    await page.goForward();
    await expect(app.box("Time to repair")).toHaveValue("7 h");
    await expect(page).toHaveURL(/mttr=7h/);
  });
}

test("an edit that reaches the address while a reload is under way outlives it", async ({ app, page }) => {
  await app.open("mttr=5h");
  await app.settled();
  await app.box("Time to repair").evaluate((box: HTMLInputElement) => {
    const type = () => {
      box.value = "7 h";
      box.dispatchEvent(new Event("input", { bubbles: true }));
    };
    addEventListener("beforeunload", () => setTimeout(type, 100));
  });
  // A slow server leaves the old page the time for that edit.
  await page.route("**/", (route) => setTimeout(() => route.continue(), 3000));
  await page.reload();
  await expect(app.box("Time to repair")).toHaveValue("7 h");
  await expect(page).toHaveURL(/mttr=7h/);

  await app.open("mttr=5h");
  await expect(app.box("Time to repair")).toHaveValue("5 h");
});
