import { type App, expect, HOSTILE, test } from "./app";

const SERVERS =
  "zones=1&racks=256&trays=1&gpus_per_tray=8&domain=8&baseline=8&rack_mtbf=never&group=0&model=refined&checkpoint=auto&save=40s";

async function pages({ page }: App, format: string) {
  return (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g)?.length;
}

test("columns are renamed and priced in place, and the cheaper useful hour leads", async ({ app }) => {
  await app.open(`${SERVERS}&view=compare`);
  await app.press("Add a copy");
  for (const [letter, values] of [
    ["A", { Name: "Steady", "Price per GPU-hour, $": "2.35", "Node MTBF": "12000", "Time to repair": "1 h" }],
    ["B", { Name: "Cheap", "Price per GPU-hour, $": "$2.10", "Node MTBF": "4000", "Time to repair": "3 d" }],
  ] as const) {
    const column = app.page.getByRole("group", { name: new RegExp(`^${letter}: `) });
    for (const [label, text] of Object.entries(values)) await app.box(label, column).fill(text);
  }
  await expect(app.headline).toHaveText(/^A useful GPU-hour costs \d\.\d% less with “B: Cheap” than with “A: Steady”$/);
  await expect(app.answer).toContainText(/“A: Steady” would break even at \$2\.2\d/);
  await expect(app.row("Results", /./).first()).toContainText("Cost of a useful GPU-hour");
  await app.open((await app.link()).split("#v=1&")[1]);
  await expect(app.headline).toContainText("less with “B: Cheap”");
});

test("sizes that differ are compared by efficiency", async ({ app }) => {
  await app.open(`${SERVERS}&view=compare&vs1=${encodeURIComponent(SERVERS.replace("256", "4096"))}`);
  await expect(app.answer).toContainText(/^“A: This scenario” gets .* more work from each GPU.*compares efficiency/);
});

test("the brief prints on one page in light colours, and copies as Markdown", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open(`price=3&job_length=60d&step_time=6s&name=${encodeURIComponent(HOSTILE)}`);
  await app.menu("Preset").selectOption("GB200 or GB300 NVL72, 9,216 GPUs");
  await app.press("Brief");
  const brief = page.locator(".brief");
  await expect(brief).toContainText(/16 of 18 trays.*The options.*would change.*Given or derived:.*Assumed:.*#v=1&/);
  await expect(brief.locator(".subject")).toHaveText(HOSTILE);
  await app.unfold("Copy as Markdown");
  await expect(app.box("Brief as Markdown")).toHaveValue(/^# =1\+1 &lt;img.*## The options/s);
  expect([await pages(app, "A4"), await pages(app, "Letter")]).toEqual([1, 1]);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  const corner = () =>
    brief
      .locator("canvas")
      .evaluate(
        (canvas: HTMLCanvasElement) => canvas.getContext("2d")?.getImageData(canvas.width - 1, 0, 1, 1).data[0],
      );
  await expect.poll(corner).toBe(255);
});

test("only the tools that apply are offered, and a trainer asks for the step time", async ({ app }) => {
  await app.open(`${SERVERS}&checkpoint=600s`.replace("checkpoint=auto&", ""));
  const card = app.card("Carry it out");
  await expect(card.locator("textarea")).toHaveValue(/sbatch --nodes=25\d --gpus-per-node=8 --requeue/);
  await expect(card.getByRole("button", { name: "torchft" })).toHaveCount(0);
  await app.press("Megatron-LM");
  await app.box("Step time", card).fill("5");
  await expect(card.locator("textarea")).toHaveValue(/--save-interval 120\n.*megatron-core 0\.21/s);
});

test("CSV keeps the order on screen, and each strategy's period", async ({ app }) => {
  await app.open("checkpoint=auto");
  await app.press("CETT");
  await app.press("CETT");
  const names = await app.card("Strategies").locator("tbody th button").allInnerTexts();
  await app.press("Export: Strategies");
  const [heading, ...rows] = (await app.box("Strategies").inputValue()).trim().split("\n");
  expect(heading).toContain('"Saves every"');
  expect(rows.map((row, index) => row.startsWith(`"${names[index]}`) && /"[\d.]+ s"/.test(row))).toEqual(
    names.map(() => true),
  );
});

test("a log's export and print state the log, and no cluster", async ({ app, page }) => {
  await app.open("view=rates");
  await app.press("Try a made-up sample");
  await app.press("Export: Repair times");
  await expect(app.dialog).toContainText(/A made-up log of 64 nodes\. Read as outages(?!.*Tray MTBF)/);
  await app.press("Close");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".print-only")).toHaveText(/^A made-up log(?!.*Tray MTBF)/);
});
