// The page object that every spec uses. A test fails on any console error, and on any request that
// leaves the test's own servers.
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base, expect, type FrameLocator, type Locator, type Page } from "@playwright/test";

export const VIEWS = ["plan", "explore", "simulate", "checkpointing", "rates", "compare"];
export const HOSTILE = `=1+1 <img src=x onerror=alert(1)> "q" 'r' | &times=2 🙂.`;

export class App {
  constructor(
    readonly page: Page,
    readonly root: Page | FrameLocator = page,
  ) {}

  /** Loads the page afresh with these link keys. */
  async open(keys = "", file = "") {
    await this.page.goto("about:blank");
    await this.page.goto(`./${file}${keys && `#v=1&${keys}`}`);
    await expect(this.headline).toBeVisible();
    // The inputs are the last part of the page to be built.
    await expect(this.root.locator(".inputs:empty")).toHaveCount(0);
  }

  get headline() {
    return this.root.locator(".answer h1");
  }

  get answer() {
    return this.root.locator(".answer");
  }

  get dialog() {
    return this.root.getByRole("dialog").last();
  }

  get notice() {
    return this.root.locator(".notice:visible").last();
  }

  card(title: string) {
    return this.root.getByRole("region", { name: title, exact: true });
  }

  row(card: string, text: string | RegExp) {
    return this.card(card).locator("tbody tr").filter({ hasText: text });
  }

  box(label: string, within: Page | FrameLocator | Locator = this.root) {
    return within.getByRole("textbox", { name: label, exact: true }).first();
  }

  menu(label: string) {
    return this.root.getByRole("combobox", { name: label, exact: true });
  }

  slider(label: string) {
    return this.root.getByRole("slider", { name: label, exact: true });
  }

  press(name: string, within: Page | FrameLocator | Locator = this.root) {
    return within.getByRole("button", { name, exact: true }).first().click();
  }

  unfold(title: string, within: Page | FrameLocator | Locator = this.root) {
    return within.locator("summary > span").getByText(title, { exact: true }).first().click();
  }

  /** Waits until no background work is left. */
  async settled(patience: { timeout?: number } = {}) {
    await expect(this.headline).not.toContainText("…");
    await expect(this.root.locator('.working, [aria-busy="true"]')).toHaveCount(0, patience);
  }

  /** Replaces the text of a box one key at a time, as a person does. */
  async type(label: string, text: string) {
    await this.box(label).selectText();
    await this.box(label).pressSequentially(text);
  }

  /** The names in one of the Save dialog's lists. */
  listed(list: "Saved in this browser" | "Unsaved work") {
    return this.card(list).locator(".entry strong");
  }

  /** Waits until storage has exactly one draft for each of these repair times. */
  async expectDrafts(...repairs: string[]) {
    const stored = () =>
      this.page.evaluate(() =>
        Object.entries(localStorage)
          .filter(([key]) => key.startsWith("sparewise:v1:draft:"))
          .map(([, text]) => /mttr=(\w+)/.exec(text)?.[1])
          .sort(),
      );
    await expect.poll(stored).toEqual(repairs.sort());
  }

  /** Another tab of the same browser. */
  async newTab(keys = "") {
    const tab = new App(await this.page.context().newPage());
    await tab.open(keys);
    return tab;
  }

  /** What the Share dialog gives, which does not wait for the address bar. */
  async link() {
    await this.press("Share");
    const link = await this.box("Link").inputValue();
    await this.press("Close");
    return link;
  }

  async save(name: string, note = "") {
    await this.press("Save");
    await this.box("Name").fill(name);
    await this.box("Note").fill(note);
    await this.press("Save this scenario");
  }

  async upload(label: string, content: string | Buffer) {
    await this.root
      .getByLabel(label)
      .setInputFiles({ name: "file", mimeType: "text/plain", buffer: Buffer.from(content) });
  }

  async download(name: string) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.root.getByRole("link", { name }).click(),
    ]);
    return readFile(await download.path());
  }
}

/** Folds that hide the inputs and tables which most tests are about. */
const UNFOLDED = [
  "Checkpoint and restart",
  "More inputs",
  "The simulation's inputs",
  "The protocol's inputs",
  "Save and restart times",
  "Every figure",
  "Other policies",
];

function unfoldAsTheyAppear(titles: string[]) {
  const seen = new WeakSet<Element>();
  new MutationObserver(() => {
    for (const fold of document.querySelectorAll("details")) {
      if (!seen.has(fold) && titles.includes(fold.querySelector("span")?.textContent ?? "")) fold.open = true;
      seen.add(fold);
    }
  }).observe(document, { childList: true, subtree: true });
}

interface Fixtures {
  app: App;
  /** Console errors that the test provokes on purpose. */
  tolerated: RegExp | undefined;
  /** Whether the page is left as a visitor finds it. Otherwise the folds of `UNFOLDED` open as they appear. */
  isFolded: boolean;
  /** Opens a page on another origin that holds this HTML, and gives the app in its frame. */
  host: (html: string) => Promise<App>;
}

export const test = base.extend<Fixtures>({
  tolerated: [undefined, { option: true }],
  isFolded: [false, { option: true }],
  app: async ({ page, context, tolerated, isFolded }, use) => {
    if (!isFolded) await context.addInitScript(unfoldAsTheyAppear, UNFOLDED);
    const errors: string[] = [];
    context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    context.on("weberror", (error) => errors.push(String(error.error())));
    context.on("dialog", (dialog) => errors.push(`a dialog said ${dialog.message()}`));
    context.on("request", (request) => {
      if (!/^(http:\/\/127\.0\.0\.1:|file:|data:|blob:)/.test(request.url()))
        errors.push(`a request for ${request.url()}`);
    });
    await use(new App(page));
    expect(errors.filter((error) => !tolerated?.test(error))).toEqual([]);
  },
  host: async ({ app }, use) => {
    const servers: Server[] = [];
    await use(async (html) => {
      const listener = "<script>onmessage = (event) => { window.reported = event.data; }</script>";
      const server = createServer((_, response) => {
        response.setHeader("Content-Type", "text/html; charset=utf-8").end(`<!doctype html>${listener}${html}`);
      });
      servers.push(server);
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      await app.page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
      return new App(app.page, app.page.frameLocator("iframe"));
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});

export { expect };
