// A field's edit is one transaction, and no change takes more than it says.
import { expect, test } from "./app";

test("rejected text leaves no prefix in the link, the draft or the history", async ({ app, page }) => {
  await app.open();
  await app.type("Time to repair", "2000");
  await expect(page).toHaveURL(/mttr=83|mttr=7200000s/);
  await page.keyboard.type("0");
  await expect(app.box("Time to repair")).toHaveAccessibleDescription(/cannot be “20000”/);
  await expect(page).toHaveURL(/mttr=24h/);
  await app.expectDrafts();
  await page.keyboard.press("Escape");
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
});

test("Escape cancels typing and a slider, and Enter makes one step of it", async ({ app, page }) => {
  await app.open();
  await app.type("Time to repair", "96");
  await page.keyboard.press("Escape");
  await expect(app.box("Time to repair")).toHaveValue("24 h");
  await app.slider("Time to repair").press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Escape");
  await expect(app.box("Time to repair")).toHaveValue("24 h");

  await app.type("Time to repair", "1h30min");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect(app.box("Time to repair")).toHaveValue("1.5 h");
  await app.press("Undo");
  await expect(app.box("Time to repair")).toHaveValue("24 h");
});

test("the boxes of strategies, axes and the converter keep no prefix either", async ({ app }) => {
  for (const [keys, fold, label, text, before] of [
    ["strategies=72-8", "Strategies", "Spare GPUs", "23", "8"],
    ["view=explore", "Axes and ranges", "Top end", "20000", "168 h"],
    ["view=rates&source=converter", "", "AFR, as the chance of failing in a year", "100", "35.49%"],
  ] as const) {
    await app.open(keys);
    const link = await app.link();
    if (fold) await app.unfold(fold);
    await app.type(label, text);
    await expect(app.box(label)).toHaveAttribute("aria-invalid", "true");
    expect(await app.link()).toBe(link);
    await app.box(label).press("Escape");
    await expect(app.box(label)).toHaveValue(before);
  }
});

test("a field stays while it is cleared and typed again", async ({ app, page }) => {
  await app.open("min_checkpoint=2min");
  await app.box("Shortest period").clear();
  await expect(page).not.toHaveURL(/min_checkpoint/);
  await page.keyboard.type("180");
  await page.keyboard.press("Enter");
  await expect(app.box("Shortest period")).toHaveValue("180 s");
});

test("strategies that are set aside stay in the link, the draft and the list", async ({ app, page }) => {
  await app.open("strategies=72-8-1.034-1.17,18-0");
  await app.unfold("Cluster");
  await app.box("Trays per rack").fill("9");
  await app.unfold("Strategies");
  await app.box("Spare GPUs", page.locator("aside fieldset").last()).fill("2");
  const link = await app.link();
  for (const keys of [link.split("#v=1&")[1], ""]) {
    await app.open(keys);
    await expect(page.getByText("Set aside until they fit the rack again: 32 of 36 trays.")).toBeVisible();
  }
  await app.unfold("Cluster");
  await app.box("Trays per rack").fill("36");
  await expect(page).toHaveURL(/model=paper&strategies=72-8-1.034-1.17,18-2$/);
});

test("a preset changes the cluster and nothing else", async ({ app }) => {
  const others = "price=2&job_length=30d&map_colour=loss&seed=7&quiesce=2s&fleet=64";
  await app.open(`mttr=8h&${others}&name=Ours&vs1=zones%3D2`);
  await app.menu("Preset").selectOption("GB200 or GB300 NVL72, 9,216 GPUs");
  await expect(app.menu("Preset").locator(":checked")).toHaveText("GB200 or GB300 NVL72, 9,216 GPUs");
  expect(await app.link()).toMatch(new RegExp(`racks=128.*mttr=24h..168h.*${others}.*name=Ours&vs1=`));
  await app.press("Undo");
  await expect(app.box("Time to repair")).toHaveValue("8 h");
});

test("a note comes back with its scenario, and outlives Escape and a reload", async ({ app, page }) => {
  await app.open("mttr=8h");
  await app.save("Pod A", "For the review");
  await app.open();
  await app.press("Save");
  await app.press("Open");
  await app.box("Time to repair").fill("9 h");
  await app.press("Save");
  await expect(app.box("Note")).toHaveValue("For the review");
  await app.box("Note").fill("For the second review");
  await app.type("Name", "Pod B");
  await page.keyboard.press("Escape");
  await expect(app.dialog).toBeHidden();
  await page.reload();
  await app.press("Save");
  await app.press("Save this scenario");
  await expect(app.card("Saved in this browser").locator(".entry")).toHaveText([
    /Pod B.*For the second review/s,
    /Pod A.*For the review/s,
  ]);
  await app.expectDrafts();

  await app.press("Rename");
  await app.box("New note").fill("Half a thought");
  await page.keyboard.press("Escape");
  await app.press("Save");
  await expect(app.box("New note")).toHaveValue("Half a thought");
});

test("Ctrl+Z in a box that has been committed undoes the step", async ({ app, page }) => {
  await app.open();
  await app.type("Rack MTBF", "5000");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Control+z");
  await expect(app.box("Rack MTBF")).toHaveValue("10,000 h");
});

test("switching something off and on again brings back what was typed", async ({ app, page }) => {
  await app.open("checkpoint=777s&strategies=72-0-1-1.5");
  const link = await app.link();
  await app.unfold("Strategies");
  for (const option of ["Search automatically", "My own list"]) await app.menu("Compare").selectOption(option);
  for (const label of ["Measured gains", "auto"]) {
    const tick = page.locator("aside").getByLabel(label, { exact: true }).first();
    await tick.click();
    await tick.click();
  }
  expect(await app.link()).toBe(link);
});

test("a parts list that a file replaced comes back", async ({ app }) => {
  await app.open("view=rates&source=parts");
  await app.box("Parts, one to a row").fill("Part,Qty,FIT\nGPU,8,5000");
  await app.upload("Open a file", "junk");
  await app.press("Undo", app.notice);
  await expect(app.box("Parts, one to a row")).toHaveValue(/GPU,8,5000/);
});

test("renaming the open scenario renames it on the page too", async ({ app }) => {
  await app.open("mttr=8h");
  await app.save("B");
  await app.press("Rename");
  await expect(app.box("New name")).toBeFocused();
  await app.box("New name").fill("B2");
  await app.press("Keep these");
  await app.press("Save this scenario");
  await expect(app.card("Saved in this browser").locator(".entry")).toHaveText([/B2.*Time to repair 8 h/s]);
});
