// What a visitor sees first: the offer, the picture, the options and what would pay.
import { expect, test } from "./app";

const NODES = "zones=1&trays=1&gpus_per_tray=8&domain=8&baseline=8&group=0&rack_mtbf=never&model=refined";
/** Nodes that are down for 2% of the time. */
const FAILING = `${NODES}&tray_mtbf=4900h&mttr=100h&checkpoint=auto`;

test.use({ isFolded: true });

test("a first visit says what this is, and has all of Table 1 one click away", async ({ app, page }) => {
  await app.open();
  await expect(page.locator(".offer")).toContainText("How many spares should your GPU cluster hold");
  for (const card of ["A typical day", "The options"]) await expect(app.card(card)).toBeInViewport({ ratio: 1 });
  await expect(app.row("The options", /./)).toHaveCount(6);
  await app.unfold("Every figure");
  await expect(app.row("Strategies", "36 of 36")).toContainText(/59,821.*68\.8%.*8\.6%.*3\.9%1\.0001\.180$/);
});

test("the picture follows the chosen row and the sliders, and has a table", async ({ app }) => {
  await app.open();
  const picture = app.card("A typical day");
  await expect(picture).toContainText("Spare tray");
  await app.press("36 of 36 trays");
  await expect(picture).toContainText("Stranded");
  await expect(picture).not.toContainText("Spare tray");

  await app.open(`${FAILING}&racks=200&spare_blocks=20`);
  await expect(picture).toContainText("Training: 180Spare node: 16In repair: 4");
  await app.box("Time to repair").fill("260 h");
  await expect(picture).toContainText("In repair: 10");
  await app.row("The options", /./).first().click();
  await expect(picture).not.toContainText("Training: 180");
  await app.unfold("Table", picture);
  await expect(app.row("A typical day", "In repair")).toContainText("105.0%");
});

for (const nodes of [8, 100_000]) {
  test(`the picture of ${nodes} nodes fills its width with their colours`, async ({ app }) => {
    await app.open(`${FAILING}&racks=${nodes}&spare_blocks=${nodes / 4}`);
    const shares = () =>
      app
        .card("A typical day")
        .locator("canvas")
        .evaluate((canvas: HTMLCanvasElement) => {
          const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
          const count = (red: number, green: number) =>
            [...pixels].filter((value, at) => at % 4 === 0 && value === red && pixels[at + 1] === green).length;
          return count(0x0f, 0x76) / count(0x93, 0xc5);
        });
    // Three quarters train. Of the rest, 2% of all are in repair, which among 8 rounds to none.
    await expect.poll(shares).toBeCloseTo(nodes === 8 ? 3 : 75 / 23, 0);
  });
}

test("a change that would pay is tried with one press, and can be undone", async ({ app }) => {
  await app.open();
  await expect(app.row("What would pay most", /./)).toHaveCount(3);
  await app.press("Try it", app.row("What would pay most", "Save at the best period"));
  await expect(app.answer).toContainText("72.3%");
  await expect(app.row("What would pay most", "Save at the best period")).toHaveCount(0);
  await app.press("Undo");
  await expect(app.answer).toContainText("68.5%");
});

test("where nothing would pay, no card says so", async ({ app }) => {
  await app.open(`${NODES}&racks=8&tray_mtbf=never&checkpoint=auto`);
  await app.settled();
  await expect(app.card("A typical day")).toBeVisible();
  await expect(app.card("What would pay most")).toHaveCount(0);
});

test("a headline never breaks between a number and its unit", async ({ app, page }) => {
  await app.open(`${FAILING}&racks=200&save=30s`);
  await app.settled();
  for (let width = 320; width <= 520; width += 10) {
    await page.setViewportSize({ width, height: 800 });
    const lines = await app.headline.getByText(/^[\d.]+ min$/).evaluate((period) => period.getClientRects().length);
    expect(lines).toBe(1);
  }
});

test("Simulate leads with the finishing date of a job, and Compare with its results", async ({ app, page }) => {
  await app.open(`${FAILING}&racks=64&view=simulate`);
  await expect(app.headline).toContainText("The formula is within");
  await app.type("Ideal job length", "20 d");
  await expect(app.headline).toHaveText(/^A job of 20 d takes about 2\d(\.\d)? d, and at most/);
  await expect(app.box("Ideal job length")).toBeFocused();
  await expect(app.card("Formula against simulation")).toContainText("The formula is within");

  await app.press("Compare");
  await app.press("Add a copy");
  await expect(page.locator("main .card h2").first()).toHaveText("Results");
});
