import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./app";

for (const panel of ["plan", "map", "breakdown"]) {
  test(`the ${panel} panel fits 600 × 400 in a cross-origin frame, and stores nothing`, async ({
    app,
    host,
    baseURL,
  }) => {
    const source = `${baseURL}#v=1&amp;embed=${panel}&amp;sliders=mttr,restart&amp;theme=dark`;
    const embedded = await host(`<iframe src="${source}" width="600" height="400" style="border:0"></iframe>`);
    await embedded.settled();
    await expect.poll(() => app.page.evaluate("window.reported?.type")).toBe("sparewise:height");
    expect(await app.page.evaluate("window.reported.height")).toBeLessThanOrEqual(400);
    await expect(embedded.root.locator("html")).toHaveAttribute("data-theme", "dark");

    await embedded.slider("Time to repair").press("Home");
    const full = embedded.root.getByRole("link", { name: "Open full calculator" });
    await expect(full).toHaveAttribute("href", /^(?!.*embed).*mttr=15min/);
    await embedded.press("Reset");
    await expect(embedded.box("Time to repair")).toHaveValue("24 h");
    expect(await embedded.headline.evaluate(() => localStorage.length)).toBe(0);
  });
}

test.describe(() => {
  test.use({ tolerated: /Clipboard API has been blocked|permissions policy/i });

  test("the single file runs in a sandbox, with no storage, clipboard or downloads", async ({ host, baseURL }) => {
    const sandboxed = await host(
      `<iframe src="${baseURL}sparewise.html" sandbox="allow-scripts" width="1300" height="850"></iframe>`,
    );
    await expect(sandboxed.answer).toContainText("61,136");
    await sandboxed.box("Restart time").fill("3 min");
    await expect(sandboxed.notice).toContainText("denies storage");
    await expect(sandboxed.answer).not.toContainText("61,136");
    await sandboxed.press("Export: Strategies");
    await expect(sandboxed.box("Strategies")).toHaveValue(/"72 \/ 8/);
    await sandboxed.press("Copy");
    await expect(sandboxed.dialog).toContainText("The browser refused");
  });
});

test("a panel's link pasted over the full page opens the panel", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => location.assign("#v=1&embed=plan"));
  await expect(page.getByRole("link", { name: "Open full calculator" })).toBeVisible();
});

test("the single file runs from disk", async ({ app, page }) => {
  await page.goto(`${pathToFileURL(resolve("dist/sparewise.html"))}#v=1&model=refined`);
  await expect(app.answer).toContainText("60,086");
  await app.press("Explore");
  await expect(app.headline).toContainText("stays best");
});

test("the site runs under a strict script policy", async ({ app, page, baseURL }) => {
  await page.route(`${baseURL}`, async (route) => {
    const headers = { "Content-Type": "text/html", "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };
    await route.fulfill({ response: await route.fetch(), headers });
  });
  await app.open();
  await expect(app.answer).toContainText("61,136");
  await app.press("Simulate");
  await expect(app.headline).toContainText("The formula is");
});

test.describe(() => {
  test.use({ tolerated: /404|unreachable/ });

  test("a module that fails to load is reported, with the link", async ({ app, page }) => {
    await page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
    await page.goto("./#v=1&mttr=8h");
    await expect(page.getByRole("alert")).toContainText("Sparewise could not load");
    await expect(app.box("Link to your scenario")).toHaveValue(/mttr=8h$/);
  });

  test("a panic is reported, with the link", async ({ app, page }) => {
    await app.open("mttr=8h");
    // Leptos cannot go on without elements, so this makes it panic.
    await page.evaluate(() => {
      document.createElement = () => {
        throw new Error("no elements");
      };
    });
    await app.press("Share");
    await expect(page.getByText("Sparewise has stopped on an internal error")).toBeVisible();
    await expect(app.box("Link to your scenario")).toHaveValue(/mttr=8h/);
  });
});
