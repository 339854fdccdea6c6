// Questions that people bring, each answered from an empty profile with no link, on a desk and on a phone.
import { readFileSync } from "node:fs";
import { type App, expect, HOSTILE, test } from "./app";

/** Made up: 40 repairs of two days among 32 nodes in 120 days, and a reboot that is no failure. */
function slurmEvents() {
  const day = (days: number) => new Date(Date.UTC(2026, 2, 1 + days)).toISOString().slice(0, 19);
  const repair = (index: number) => `lab|n${index % 32}|${day(3 * index)}|${day(3 * index + 2)}|DOWN|Xid 48|root(0)`;
  const reboot = "lab|n3|2026-05-05T00:00:00|2026-05-05T00:10:00|BOOT^|kernel update|root(0)";
  const repairs = Array.from({ length: 40 }, (_, index) => repair(index));
  return ["Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User", ...repairs, reboot].join("\n");
}

async function describe(app: App, machine: RegExp, answers: Record<string, string>) {
  await app.press("Describe your cluster", app.page.locator("main"));
  await app.dialog.getByRole("radio", { name: machine }).check();
  for (const [question, answer] of Object.entries(answers)) await app.box(question, app.dialog).fill(answer);
}

const describeServers = (app: App) =>
  describe(app, /8-GPU servers/, { "Nodes, spares included": "128", "The job is interrupted": "twice a week" });

for (const width of [1440, 360]) {
  test.describe(`at ${width} px`, () => {
    test.use({ viewport: { width, height: 800 }, isFolded: true });
    test.beforeEach(({ app }) => app.open());
    test.afterEach(async ({ page }) => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    });

    test("128 servers: how many spares, how often to save, and what to tell Slurm?", async ({ app }) => {
      await describeServers(app);
      await app.press("Show the plan");
      await expect(app.headline).toHaveText(/^Train on 124 nodes, hold 4 spare, and save every \d+ min$/);
      await expect(app.headline).toBeInViewport();
      await expect(app.card("Carry it out").locator("textarea")).toHaveValue(/sbatch --nodes=124 --gpus-per-node=8/);
    });

    test("96 racks of unknown reliability: 16 or 17 trays, on one page?", async ({ app, page }) => {
      await describe(app, /NVL72/, { "Racks, spares included": "96" });
      await app.press("Show the plan");
      await expect(app.headline).toHaveText(/^Train on \d+ racks, run 16 of 18 trays in each, hold \d racks spare/);
      const behind = app.row("The options", "17 of 18 trays").getByRole("cell", { name: /^−[\d.]+%$/ });
      await app.card("The options").scrollIntoViewIfNeeded();
      await expect(behind).toBeInViewport({ ratio: 1 });
      await app.press("Brief");
      await expect(page.locator(".brief")).toContainText(
        /16 of 18 trays.*The options.*In a bad case.*18 of 18 trays.*17 of 18 trays.*15 of 18 trays/,
      );
    });

    test("one job on 256 of 300 nodes, and research on the rest: do we need idle spares?", async ({ app }) => {
      await describe(app, /8-GPU servers/, { "Nodes, spares included": "300" });
      await app.menu("What runs here").selectOption("A big job, and preemptible work");
      await app.box("Nodes in the job", app.dialog).fill("256");
      await app.press("Show the plan");
      await expect(app.headline).toHaveText(/^Train on 256 nodes, keep [1-3] hot and lend the other 4[1-3], and/);
      await expect(app.headline).toBeInViewport();
      await expect(app.card("A typical day")).toContainText(/Training: 256.*Hot node: [1-3]Lent: \d\d/);
      await expect(app.row("The options", /^No hot nodes/)).toBeVisible();
      await expect(app.row("The options", /^44 hot nodes/)).toContainText(/−[\d.]+%$/);
    });

    test("our training log: where does the time go, and what do we change?", async ({ app }) => {
      await app.upload("Drop a log", readFileSync("samples/run.log"));
      await expect(app.headline).toHaveText(/^This run trained for \d+% of its \d+ h\. \w+.* took \d+%: /);
      await expect(app.headline).toBeInViewport();
      await app.press("Plan from this run");
      await expect(app.headline).toHaveText(/^Train on 32 nodes/);
      await app.press("Try it", app.row("What would pay most", "Save at the best period"));
      await expect(app.headline).toHaveText(/^Train on 32 nodes.*save every [\d,]+ steps$/);
      await expect(app.headline).toBeInViewport();
    });

    test("40 NVL72 racks at $5: 16, 17 or 18 trays, on one page for a director?", async ({ app, page }) => {
      await describe(app, /NVL72/, { "Racks, spares included": "40" });
      await app.unfold("Optional", app.dialog);
      await app.box("Price per GPU-hour, $", app.dialog).fill("5");
      await app.press("Show the plan");
      await expect(app.headline).toHaveText(/^Train on 39 racks, run 16 of 18 trays in each, hold 1 rack spare/);
      await app.press("Brief");
      const brief = page.locator(".brief");
      // 2,880 GPUs × 8,766 h × $5 is $126M a year, of which 17 trays lose 1.7% and 18 trays 24%.
      await expect(brief).toContainText(
        /\$126M a year.*18 of 18 trays.*\+\$30.*17 of 18 trays.*\+\$2\.\d+M.*this plan/,
      );
      await expect(brief).toContainText(/What would change the decision.*Repairs take.*What is assumed/);
      await expect(brief).not.toContainText(/MTBF|CETT|ETTR|baseline block|parallel overhead/);
      await expect(brief.getByRole("img", { name: /typical day/ })).toBeVisible();
      const pdf = (await page.pdf({ format: "Letter" })).toString("latin1");
      expect(pdf.match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
    });

    test("10 spares and a Slurm log: what do we change, and what do I type?", async ({ app }) => {
      await app.upload("Drop a log", slurmEvents());
      await app.box("Nodes in the fleet").fill("32");
      await app.box("Spare nodes held today").fill("10");
      await app.press("Plan this fleet");
      await expect(app.headline).toHaveText(/^Release \d of your 10 spare nodes, for [\d.]+% more work$/);
      await expect(app.row("The options", "Today")).toContainText(/^10 spare nodes/);
      const released = Number((await app.headline.innerText()).split(" ")[1]);
      const settings = app.card("Carry it out").locator("textarea");
      await expect(settings).toHaveValue(new RegExp(`sbatch --nodes=${22 + released} `));
    });

    test("a Slurm event log: what should change?", async ({ app }) => {
      await app.press("Measure");
      await app.upload("Open a log", slurmEvents());
      await app.box("Nodes in the fleet").fill("32");
      // (32 × 119 d − 80 d) / 40 is 2,237 h.
      await expect(app.answer).toContainText(/2,237 hMTBF.*48 hMean time to repair/);
      await app.box("Spare nodes held today").fill("two");
      await expect(app.card("For the scenario").getByRole("alert")).toContainText("“two”");
      await app.box("Spare nodes held today").fill("8");
      await app.press("Plan this fleet");
      await expect(app.headline).toHaveText(/^Release [1-7] of your 8 spare nodes, for [\d.]+% more work$/);
      const advice = app.page.locator(".advice", { hasText: "before this change" });
      await expect(advice).toBeInViewport();
      await app.press("Use the best number", advice);
      await expect(app.headline).toHaveText(/^Train on \d+ nodes, hold [1-7] spare, and save every/);
      await expect(app.headline).toBeInViewport();
    });

    test("two providers: which is cheaper for a useful GPU-hour?", async ({ app, page }) => {
      await app.press("Compare");
      await describe(app, /8-GPU servers/, { "Nodes, spares included": "256" });
      await app.press("Use this cluster");
      await app.press("Add a copy");
      for (const [letter, price, mtbf, repair] of [
        ["A", "2.35", "12000", "1 h"],
        ["B", "2.10", "4000", "3 d"],
      ] as const) {
        const column = page.getByRole("group", { name: new RegExp(`^${letter}: `) });
        await app.box("Price per GPU-hour, $", column).fill(price);
        await app.box("Node MTBF", column).fill(mtbf);
        await app.box("Time to repair", column).fill(repair);
      }
      await expect(app.headline).toHaveText(/^A useful GPU-hour costs [\d.]+% less with “B: /);
      const cost = app.row("Results", "Cost of a useful GPU-hour").getByRole("cell").last();
      await app.headline.scrollIntoViewIfNeeded();
      await page.mouse.wheel(0, 150);
      await expect(cost).toBeInViewport({ ratio: 0.99 });
      await app.press("Brief");
      await expect(page.locator(".brief h3").first()).toHaveText(/^A useful GPU-hour costs [\d.]+% less with “B: /);
    });

    test("would a fast checkpoint tier or elastic training pay?", async ({ app }) => {
      await describeServers(app);
      await app.press("Show the plan");
      await app.press("Compare");
      await app.press("With a fast checkpoint tier");
      await app.press("With elastic training");
      await app.settled();
      await expect(app.card("Results").locator("thead")).toContainText(/A: .*B: .*fast.*C: .*elastic/i);
      await expect(app.headline).toHaveText(/^“[BC]: .*more goodput than “A: /);
      await expect(app.answer).toContainText(/With “[BC]: .*”, the gain is/);
      await expect(app.row("Results", "Between saves")).not.toContainText("30 d");
    });

    test("a slider stays where it is while it is dragged", async ({ app, page }) => {
      if (width < 860) await app.press("Scenario inputs");
      const slider = app.slider("Tray MTBF");
      await slider.hover();
      const { x = 0, y = 0, width: length = 0, height = 0 } = (await slider.boundingBox()) ?? {};
      await page.mouse.down();
      for (const share of [0.3, 0, 0.6, 1]) {
        await page.mouse.move(x + share * length, y + height / 2);
        await app.settled();
        expect(await slider.boundingBox()).toEqual({ x, y: expect.closeTo(y, 0), width: length, height });
      }
      await expect(app.box("Tray MTBF")).not.toHaveValue("20,000 h");
    });
  });
}

test("a Slurm event log: how many spare nodes?", async ({ app }) => {
  const log = `Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User
lab|n1|2026-05-01T00:00:00|2026-05-04T00:00:00|DRAIN|Xid 48 | retired pages|root(0)
lab|n2|2026-05-02T00:00:00|2026-05-03T00:00:00|DOWN*|Not responding|slurm(64030)
lab|n3|2026-05-05T00:00:00|2026-05-05T00:10:00|BOOT^|kernel update|root(0)
lab|n3|2026-05-10T00:00:00|2026-05-11T00:00:00|DOWN|fan|root(0)`;
  await app.open();
  await app.press("Measure");
  await app.upload("Open a log", log);
  await app.box("Nodes in the fleet").fill("32");
  await expect(app.headline).toHaveText("This log needed 2 spare nodes to be covered 99% of the time");
  // (32 × 240 h − 120 h) / 3, and 120 h / 3. SciPy: 15,120 h over chi2.ppf(0.95, 8) and chi2.ppf(0.05, 6).
  await expect(app.answer).toContainText(/2,520 hMTBF.*40 hMean time to repair/);
  await app.press("Use in scenario");
  await expect(app.box("Tray MTBF")).toHaveValue("975 to 9,250 h");
});

test("round-the-clock repair or a faster restart, in money?", async ({ app }) => {
  await app.open();
  await app.press("Explore");
  await app.unfold("Money and days");
  await app.box("Price per GPU-hour, $").fill("$2");
  // 73,728 GPUs × 8,766 h × $2 is $1.29B a year; the two gain 0.16% and 7.7% of it.
  await expect(app.row("What to improve first", "round-the-clock")).toContainText(/\+\$2\.\d*M/);
  await expect(app.row("What to improve first", "Restart time")).toContainText(/\+\$99\.\dM/);
});

test("this map in a design doc, with one slider", async ({ app, host }) => {
  await app.open();
  await app.press("Explore");
  await app.press("Share");
  await app.box("Name").fill(HOSTILE);
  await app.unfold("Embed in a document");
  await app.dialog.getByLabel("Restart time").check();
  const embedded = await host(await app.box("Embed snippet").inputValue());
  await expect(app.page.locator("iframe")).toHaveAttribute("title", HOSTILE);
  await expect(embedded.root.getByRole("application")).toBeVisible();
  await expect(embedded.root.getByRole("slider")).toHaveCount(1);
  await expect(embedded.root.locator("footer")).toContainText(HOSTILE);
});
