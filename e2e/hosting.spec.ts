import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { App, expect, test } from "./app";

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
    await expect(sandboxed.box("Strategies")).toHaveValue(/"32 of 36 trays/);
    await sandboxed.press("Copy", sandboxed.dialog);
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

for (const kind of ["srcdoc", "blob"]) {
  test(`the single file starts in a ${kind} frame, and offers no link that cannot work`, async ({ app, host }) => {
    const framed = await host('<iframe name="#v=1&model=refined" width="1300" height="850"></iframe>');
    await app.page.evaluate(
      ([kind, html = ""]) => {
        const frame = document.querySelector("iframe") as HTMLIFrameElement;
        if (kind === "srcdoc") frame.srcdoc = html;
        else frame.src = URL.createObjectURL(new Blob([html], { type: "text/html" }));
      },
      [kind, await readFile("dist/sparewise.html", "utf8")],
    );
    await expect(framed.answer).toContainText("60,086");
    await framed.press("Share");
    await expect(framed.dialog).toContainText("a link to it cannot work");
  });
}

test("from disk, Share says that its snippet works for nobody else, and takes an address", async ({ app, page }) => {
  await page.goto(pathToFileURL(resolve("dist/sparewise.html")).href);
  await app.press("Share");
  await expect(app.dialog).toContainText("works for nobody else");
  await app.box("Hosted at").fill("https://wiki.example.org/sparewise.html");
  await app.unfold("Embed in a document");
  await expect(app.box("Embed snippet")).toHaveValue(
    /^<iframe src="https:\/\/wiki\.example\.org\/sparewise\.html#v=1&amp;/,
  );
});

test("four panels get a frame that holds them, and no height is zero", async ({ app, host }) => {
  // The page and its preview draw eight maps on one thread.
  test.slow();
  const patience = { timeout: 120_000 };
  await app.open("view=explore&map_panels=on");
  await app.press("Share");
  await app.unfold("Embed in a document");
  await new App(app.page, app.page.frameLocator("iframe")).settled(patience);
  await expect(app.box("Embed snippet")).toHaveValue(/height="1\d{3}"/);
  const heights = "<script>heights = []; addEventListener('message', ({ data }) => heights.push(data.height))</script>";
  const embedded = await host(heights + (await app.box("Embed snippet").inputValue()));
  await embedded.settled(patience);
  const reported: number[] = await app.page.evaluate("heights");
  expect(Math.min(...reported)).toBeGreaterThan(0);
  expect(reported.at(-1)).toBeLessThanOrEqual(Number(await app.page.locator("iframe").getAttribute("height")));
});

test("a calculator that inherits a sandbox says so, and one that escapes it can save", async ({
  context,
  host,
  baseURL,
}) => {
  for (const escapes of [false, true]) {
    const sandbox = `allow-scripts allow-popups${escapes ? " allow-popups-to-escape-sandbox" : ""}`;
    const panel = await host(
      `<iframe src="${baseURL}sparewise.html#v=1&amp;embed=plan" sandbox="${sandbox}" width="600" height="500"></iframe>`,
    );
    await expect(panel.root.getByText("If that opens nothing, or cannot save")).toBeVisible();
    const [tab] = await Promise.all([context.waitForEvent("page"), panel.root.getByRole("link").click()]);
    const full = new App(tab);
    await expect(full.answer).toContainText("61,136");
    await expect(tab.getByText("inherited the sandbox")).toHaveCount(escapes ? 0 : 1);
    if (escapes)
      await full.save("Escaped").then(() => expect(full.listed("Saved in this browser")).toHaveText(["Escaped"]));
  }
});

/** Serves the site's page under a policy that allows no inline script and no `eval`. */
const useStrictPolicy = (page: Page) =>
  page.route(/\/$/, async (route) => {
    const headers = { "Content-Type": "text/html", "Content-Security-Policy": "script-src 'self' 'wasm-unsafe-eval'" };
    await route.fulfill({ response: await route.fetch(), headers });
  });

test("the site runs under a strict script policy", async ({ app, page }) => {
  await useStrictPolicy(page);
  await app.open();
  await expect(app.answer).toContainText("61,136");
  await app.press("Simulate");
  await expect(app.headline).toContainText("The formula is");
});

test.describe(() => {
  test.use({ tolerated: /404|unreachable|panicked at/ });

  test("a module that fails to load is reported, with the link", async ({ app, page }) => {
    await page.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
    await page.goto("./#v=1&mttr=8h");
    await expect(page.getByRole("alert")).toContainText("Sparewise could not load");
    await expect(app.box("Link to your scenario")).toHaveValue(/mttr=8h$/);
  });

  const pages = { "the site under a strict policy": "", "the single file": "sparewise.html" };
  for (const [name, file] of Object.entries(pages)) {
    test(`a panic in ${name} is reported, with its place and the link`, async ({ app, page }) => {
      await useStrictPolicy(page);
      await app.open("mttr=8h", file);
      // Leptos cannot go on without elements, so this makes it panic.
      await page.evaluate(() => {
        document.createElement = () => {
          throw new Error("no elements");
        };
      });
      await app.press("Share");
      await expect(page.getByText("Sparewise has stopped on an internal error")).toBeVisible();
      await expect(page.getByText(/panicked at crates\/\S+\.rs:\d+.*no elements/s)).toBeVisible();
      await expect(app.box("Link to your scenario")).toHaveValue(/mttr=8h/);
    });
  }
});
