import { expect, HOSTILE, test } from "./app";

test("a link restores the name, the view, the settings and the seed", async ({ app, page }) => {
  await app.open("view=simulate&seed=5&show=36-0");
  await app.press("Share");
  await app.box("Name").fill(HOSTILE);
  const link = await app.box("Link").inputValue();
  expect(link).toMatch(/[a-z0-9]$/i);
  await app.open(link.split("#v=1&")[1]);
  await expect(page.locator(".name")).toHaveText(HOSTILE);
  await expect(app.answer).toContainText("seed 5");
  await expect(app.card("One run")).toContainText("18 of 18 trays");
});

test("Copied is said only when the browser copied", async ({ app, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.open();
  await app.press("Share");
  await app.press("Copy");
  await expect(app.dialog).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("#v=1&zones=4");
  // As on plain http.
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await app.press("Copy");
  await expect(app.dialog).toContainText("The browser refused");
});

test("a comparison shows what differs, and has its own link", async ({ app }) => {
  await app.open();
  await app.save(HOSTILE);
  await app.open("view=compare&restart=3min");
  await app.menu("Add a scenario").selectOption({ index: 6 });
  await app.box("Or paste a link").fill("https://example.org/#v=1&zones=0");
  await app.press("Add the link");
  await expect(app.card("Scenarios")).toContainText("(zones) cannot be “0”");
  await app.box("Or paste a link").fill("https://example.org/#v=1&model=refined");
  await app.press("Add the link");
  await app.open((await app.link()).split("#v=1&")[1]);
  await expect(app.card("Inputs that differ").locator("tbody th")).toHaveText(["Restart time", "Model"]);
  await expect(app.row("Results", /^Goodput\d/)).toContainText("61,13660,086");
  await expect(app.card("Results").locator("thead")).toContainText(HOSTILE);

  await app.press("Export: Results");
  await app.menu("Format").selectOption("Markdown");
  await expect(app.box("Results")).toHaveValue(
    /=1\+1 &lt;img src=x onerror=alert\(1\)&gt; "q" 'r' \\\| &amp;times=2 🙂\./u,
  );
});

test("a table downloads as CSV, and a chart as a PNG", async ({ app }) => {
  await app.open();
  await app.press("Export: Strategies");
  expect((await app.download("Download CSV")).toString()).toMatch(
    /^\ufeff"Strategy".*"32 of 36 trays \(in 72-GPU blocks\)",61136\.04\d*,0,4,[^\n]*,64512,/s,
  );
  await app.press("Close");
  await app.press("Export: Where the GPU time goes");
  const png = await app.download("Download PNG");
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(["PNG", 1800]);
});

test.describe(() => {
  test.use({ isFolded: true });

  test("Plan and Explore print on at most two pages, with their assumptions", async ({ app, page }) => {
    for (const view of ["plan", "explore"]) {
      await page.emulateMedia({ media: null });
      await app.open(`view=${view}&price=2&job_length=30d`);
      await app.settled();
      const pages = (
        await page.pdf({ format: "Letter", margin: { top: "1cm", bottom: "1cm", left: "1cm", right: "1cm" } })
      )
        .toString("latin1")
        .match(/\/Type \/Page\b/g);
      expect(pages?.length).toBeLessThanOrEqual(2);
      await page.emulateMedia({ media: "print" });
      await expect(page.getByText("Tray MTBF: 20,000 h ·")).toBeVisible();
      await expect(page.locator("aside")).toBeHidden();
    }
  });
});
