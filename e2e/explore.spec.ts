import { expect, test } from "./app";

test("the answer gives the range in which the choice stays best", async ({ app }) => {
  await app.open("view=explore");
  await expect(app.headline).toHaveText(
    /^Running 32 of 36 trays stays best for time to repair from 15 min to 61\.\d h$/,
  );
  await expect(app.card("Goodput along one input")).toContainText(
    "passes from 32 of 36 trays to 18 of 18 trays at 61.",
  );
  await app.open("mttr=61h");
  await expect(app.row("Strategies", "Best")).toContainText("32 of 36 trays");
  await app.open("mttr=62h");
  await expect(app.row("Strategies", "Best")).toContainText("18 of 18 trays");
});

test("pointing ranks the strategies, and a click moves the scenario", async ({ app, page }) => {
  await app.open("view=explore");
  await app.settled();
  const map = page.getByRole("application");
  await map.hover({ position: { x: 960, y: 50 } });
  await expect(page.locator(".readout")).toContainText(/Tray MTBF 1\d\d,000 h.*36 of 36 trays leads/);
  await map.click({ position: { x: 960, y: 50 } });
  await expect(app.headline).toContainText("36 of 36 trays stays best");
  await app.press("Undo", app.notice);
  await expect(app.box("Tray MTBF")).toHaveValue("20,000 h");
});

test("arrow keys inspect the map, and Enter moves the scenario", async ({ app, page }) => {
  await app.open("view=explore");
  await page.getByRole("application").press("ArrowRight");
  await expect(page.locator(".readout")).toContainText("Tray MTBF 22,500 h, Time to repair 24 h");
  await page.keyboard.press("Enter");
  await expect(app.box("Tray MTBF")).toHaveValue("22,500 h");
});

test("the four panels show the paper's figures", async ({ app, page }) => {
  await app.open("view=explore");
  await page.getByLabel("Four panels").check();
  await app.settled();
  await expect(app.card("CETT alone").locator(".legend")).toContainText("9 of 9 trays");
  await expect(app.card("And hardware gain").locator(".legend li")).toHaveText([
    "36 of 36 trays",
    "32 of 36 trays",
    /near-tie/,
  ]);
});

test("axes, ranges and colours are part of the link", async ({ app, page }) => {
  await app.open("view=explore");
  await app.unfold("Axes and ranges");
  await app.menu("Across").selectOption("Restart time");
  await app.box("Right end").fill("1 s");
  await expect(app.box("Right end")).toHaveAccessibleDescription(/must rise/);
  await app.box("Right end").fill("30 min");
  await app.menu("Colour by").selectOption("Goodput");
  await page.getByLabel("Placement", { exact: true }).uncheck();
  const link = await app.link();
  expect(link).toMatch(/map_colour=goodput&map_placement=off&view=explore&map_x=restart,10s,30min/);
  await app.open(link.split("#v=1&")[1]);
  await expect(app.card("Decision map").locator(".legend")).toContainText("GPUs");
});

test("a lever is applied with one click, and undone", async ({ app }) => {
  await app.open("view=explore");
  const lever = app.row("What to improve first", "Restart time");
  await expect(lever).toContainText("6 min → 3 min");
  await app.press("Try it", lever);
  await expect(lever).toContainText("3 min → 1.5 min");
  await app.press("Undo", app.notice);
  await expect(app.box("Restart time")).toHaveValue("6 min");
});

test.describe("on a touch screen of high density", () => {
  test.use({ deviceScaleFactor: 2, hasTouch: true });

  test("the canvas has a pixel for each of the screen's, and one tap only inspects", async ({ app, page }) => {
    await app.open("view=explore");
    await app.settled();
    const canvas = page.locator("canvas").first();
    expect(await canvas.evaluate((canvas: HTMLCanvasElement) => canvas.width / canvas.clientWidth)).toBeCloseTo(2);
    await page.getByRole("application").tap({ position: { x: 300, y: 200 } });
    await expect(page.locator(".readout")).toContainText("32 of 36 trays leads");
    await expect(app.box("Tray MTBF")).toHaveValue("20,000 h");
    await page.getByRole("application").tap({ position: { x: 300, y: 200 } });
    await expect(app.box("Tray MTBF")).not.toHaveValue("20,000 h");
  });
});
