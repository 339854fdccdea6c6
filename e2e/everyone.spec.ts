import AxeBuilder from "@axe-core/playwright";
import { type App, expect, test, VIEWS } from "./app";

const EXTRAS = "price=2&job_length=30d&job_gpus=30000&vs1=mttr%3D8h&precision=0.01";
const SCREENS = [
  ...VIEWS.map((view) => `view=${view}`),
  "view=rates&source=parts",
  "view=rates&source=converter",
  "zones=1&trays=1&gpus_per_tray=8&group=64&allocation=12h&durable_checkpoint=auto&slowdown=0.1",
];

async function expectNoViolations({ page }: App) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
}

/** Opens a screen with everything on it unfolded. */
async function show(app: App, screen: string) {
  await app.open(`${screen}&${EXTRAS}`);
  if (screen === "view=rates") await app.press("Try a made-up sample");
  await app.settled();
  for (const _depth of [1, 2]) {
    await app.page.locator("details").evaluateAll((folds) => {
      for (const fold of folds) fold.setAttribute("open", "");
    });
    await app.settled();
  }
}

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme });

    for (const screen of SCREENS) {
      test(`axe finds nothing in ${screen}`, async ({ app }) => {
        await show(app, screen);
        await expectNoViolations(app);
      });
    }

    test("axe finds nothing in errors, dialogs and panels", async ({ app }) => {
      await app.open("colour=red");
      await app.box("Time to repair").fill("soon");
      await expectNoViolations(app);
      await app.box("Time to repair").press("Escape");
      await app.save("Checked");
      await app.press("Duplicate");
      await app.press("Delete");
      await expectNoViolations(app);
      for (const opener of ["Share", "Describe your cluster", "Brief", "Export: Where the GPU time goes"]) {
        await app.press("Close");
        await app.press(opener);
        await app.settled();
        await expectNoViolations(app);
      }
      for (const panel of ["plan", "map", "breakdown"]) {
        await app.open(`embed=${panel}&sliders=mttr`);
        await expectNoViolations(app);
      }
    });
  });
}

test("no screen scrolls sideways at 360 px", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const screen of SCREENS) {
    await show(app, screen);
    await app.press("Scenario inputs");
    expect(await page.evaluate(() => document.documentElement.scrollWidth), screen).toBe(360);
  }
});

test("the keyboard reaches views, rows and dialogs, and the answer is announced", async ({ app, page }) => {
  const tabTo = async (name: string) => {
    const target = page.getByRole("button", { name, exact: true }).first();
    while (!(await target.evaluate((button) => button === document.activeElement))) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    return target;
  };
  await app.open();
  await expect(page.locator('[aria-live="polite"] h1')).toContainText("Use 72-GPU blocks");
  const share = await tabTo("Share");
  await expect(app.dialog).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(share).toBeFocused();
  const row = await tabTo("16 of 18 trays");
  await expect(row).toHaveAttribute("aria-pressed", "true");
  await expect(row).toBeFocused();
  await tabTo("Compare");
  await expect(app.headline).toHaveText("Add a scenario to compare");
});

test("a button that goes away leaves the focus in the results", async ({ app, page }) => {
  await app.open("group=0&spare_blocks=40");
  await page.getByRole("button", { name: "Use the best number" }).press("Enter");
  await expect(page.locator("main")).toBeFocused();
});

test("a tab that paints no frames still builds the whole page", async ({ app, page }) => {
  await page.addInitScript(() => Object.assign(window, { requestAnimationFrame: () => 0 }));
  await app.open();
  await expect(app.card("Strategies")).toHaveCount(1);
});
