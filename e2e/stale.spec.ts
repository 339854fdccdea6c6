// A result for earlier inputs is marked, and can be neither exported nor applied.
import type { Locator } from "@playwright/test";
import { type App, expect, test } from "./app";

const MARK = "Stale: for earlier inputs";

/** Holds back every turn of background work, until the returned function is called. */
async function holdWork({ page }: App) {
  await page.evaluate(() => {
    const [post, held] = [MessagePort.prototype.postMessage, [] as MessagePort[]];
    MessagePort.prototype.postMessage = function (this: MessagePort) {
      held.push(this);
    };
    addEventListener("release", () => {
      MessagePort.prototype.postMessage = post;
      for (const port of held.splice(0)) port.postMessage(null);
    });
  });
  return () => page.evaluate(() => dispatchEvent(new Event("release")));
}

async function expectStale(card: Locator) {
  await expect(card.getByText(MARK)).toBeVisible();
  await expect(card.getByRole("button", { name: /^Export/ })).toBeDisabled();
}

test("a cancelled run of the job does not pass for the new one", async ({ app }) => {
  await app.open("view=simulate&precision=0.01&strategies=72-8-1.034-1.17");
  await app.settled();
  const card = app.card("When would the job finish?");
  await expect(card).toContainText("takes about 36.8 d");
  const release = await holdWork(app);
  await app.box("Tray MTBF").fill("10000 h");
  await app.press("Cancel", card);
  await expectStale(app.card("One run"));
  await expectStale(app.card("Formula against simulation"));
  await release();
  await app.settled();
  await expectStale(card);
  await expect(card).toContainText("these results are stale");

  await app.press("Run again", card);
  await expect(card.getByText(MARK)).toBeHidden();
  await expect(card).not.toContainText("36.8 d");
  await app.press("Export: When would the job finish?");
  await expect(app.dialog.getByRole("img")).toBeVisible();
});

test("a cancelled protocol is not offered to the scenario", async ({ app }) => {
  await app.open("view=checkpointing");
  await app.settled();
  const release = await holdWork(app);
  await app.box("Tray MTBF").fill("2000 h");
  await expect(app.answer.getByText(MARK)).toBeVisible();
  await app.press("Cancel");
  await release();
  await expect(app.headline).toHaveText("The simulation was cancelled");
  for (const title of ["How often should we save?", "Where does the time go?", "How far does it scale?"]) {
    await expectStale(app.card(title));
  }
  const apply = app.root.getByRole("button", { name: "Use in scenario" });
  await expect(apply).toBeDisabled();

  await app.press("Undo");
  await app.settled();
  await expect(apply).toBeEnabled();
  await expect(app.root.getByText(MARK)).toHaveCount(0);
});

test("a partial result cannot be exported", async ({ app }) => {
  await app.open("view=simulate&precision=0.00001");
  await expect(app.row("Formula against simulation", "32 of 36 trays")).toBeVisible();
  await app.press("Cancel");
  await expect(app.root.getByText("these results are partial")).toBeVisible();
  await expect(app.root.getByRole("button", { name: "Export: Formula against simulation" })).toBeDisabled();
});

test("Explore never mixes an old answer with new inputs", async ({ app }) => {
  await app.open("view=explore");
  await app.settled();
  const before = await app.headline.innerText();
  const release = await holdWork(app);
  await app.box("Time to repair").fill("100 h");
  await app.box("Restart time").fill("20 min");
  await expect(app.answer.getByText(MARK)).toBeVisible();
  await expect(app.headline).toHaveText(before);
  for (const title of ["What to improve first", "Goodput along one input"]) await expectStale(app.card(title));
  // The map is drawn for the new inputs at once, coarsely.
  await expect(app.card("Decision map").locator(".readout")).toHaveAttribute("aria-busy", "true");
  await expect(app.card("Decision map").getByRole("button", { name: /^Export/ })).toBeDisabled();
  const lever = app.row("What to improve first", "Restart time");
  await expect(lever.getByRole("button", { name: "Try it" })).toBeDisabled();
  await release();
  await expect(lever).toContainText("20 min → 10 min");
  await expect(app.root.getByText(MARK)).toHaveCount(0);
});

test("strategies that the search adds to Explore make nothing stale", async ({ app, page }) => {
  await page.addInitScript((mark) => {
    new MutationObserver(() => {
      if (document.querySelector("main")?.textContent?.includes(mark)) document.body.dataset.wasStale = "true";
    }).observe(document, { subtree: true, childList: true });
  }, MARK);
  await app.open("view=explore&zones=1&racks=96&trays=18&gpus_per_tray=4&group=0&model=refined&drift=0.3&baseline=72");
  await expect(app.card("Goodput along one input").locator(".legend li").nth(6)).toBeAttached();
  await expect(app.headline).toContainText("stays best");
  await expect(page.locator("body")).not.toHaveAttribute("data-was-stale");
});

test("a log's figures are stale until its new mapping has been read", async ({ app }) => {
  await app.open("view=rates");
  await app.press("Try a made-up sample");
  await expect(app.headline).toContainText("This log needed");
  await holdWork(app);
  await app.unfold("Filter");
  await app.menu("Filter by column").selectOption({ index: 1 });
  await app.press("Cancel");
  await expect(app.answer.getByText(MARK)).toBeVisible();
  await expectStale(app.card("Repair times"));
  await expect(app.root.getByRole("button", { name: "Use in scenario" })).toBeDisabled();
});

test("while a box holds rejected text, nothing is exported or applied", async ({ app }) => {
  await app.open();
  await app.box("Time to repair").fill("soon");
  await expect(app.root.getByText("These results are stale. Correct “Time to repair”")).toBeVisible();
  const buttons = ["Export: Strategies", "Try it", "Brief"].map((name) =>
    app.root.getByRole("button", { name }).first(),
  );
  for (const button of buttons) await expect(button).toBeDisabled();
  await app.box("Time to repair").press("Escape");
  for (const button of buttons) await expect(button).toBeEnabled();
});

const SLOW =
  "drift=0.9&recovery=elastic&group=0&model=refined&strategies=auto&racks=3000&tray_mtbf=2000h..9000h&mttr=1d..9d";

test("a first plan has one Cancel in every view, and says when it was cancelled", async ({ app, page }) => {
  for (const view of ["plan", "explore", `compare&vs1=${encodeURIComponent(SLOW)}`]) {
    await app.open(`${SLOW}&view=${view}`);
    await page.getByRole("button", { name: "Cancel" }).click();
    await expect(app.headline).toHaveText("Cancelled before there was an answer");
    await expect(page.getByRole("progressbar")).toHaveCount(0);
    await app.press("Run again");
    await expect(app.headline).toContainText("Working out");
  }
});

test("a slow plan shows its progress, and the old answer is stale until it is ready", async ({ app, page }) => {
  await app.open();
  await page.evaluate((keys) => location.assign(`#v=1&${keys}`), SLOW);
  await expect(page.getByRole("progressbar", { name: "Planning" })).toBeVisible();
  await expect(app.answer).toContainText(/Stale: for earlier inputs.*61,136/);
  await app.press("Cancel");
  await expect(page.getByText("Cancelled: these results are stale")).toBeVisible();
});

test("a card stays marked from the edit until its own answer, which follows the plan's", async ({ app }) => {
  await app.open("mttr=1d..4d&drift=0.4&group=0&strategies=72-0,72-8");
  await app.settled();
  const card = app.card("What other policies would cost");
  const release = await holdWork(app);
  await app.box("Tray MTBF").fill("10000 h");
  await expectStale(card);
  const changes = await card.evaluateHandle((card) => {
    const changes: MutationRecord[] = [];
    new MutationObserver((records) => changes.push(...records)).observe(card, { attributeFilter: ["class"] });
    return changes;
  });
  await release();
  await expect(card.getByText(MARK)).toBeHidden({ timeout: 30_000 });
  await app.settled();
  expect(await changes.evaluate((changes) => changes.length)).toBe(1);
});
