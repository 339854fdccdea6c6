// Playwright drives only its own build of Firefox, so this test uses Puppeteer.
import { mkdirSync, writeFileSync } from "node:fs";
import { launch } from "puppeteer-core";
import { expect, test } from "./app";

test("the main views and a UTF-16 log work in Firefox", async ({ baseURL }, { outputDir }) => {
  const browser = await launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? "firefox" });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const expectAnswer = (text: string) =>
      expect.poll(() => page.evaluate(() => document.querySelector(".answer")?.textContent ?? "")).toContain(text);

    await page.goto(`${baseURL}#v=1&fleet=10`);
    await expectAnswer("61,136");
    for (const [view, text] of ["stays best", "The formula is", "Save every", "outage log"].entries()) {
      await page.click(`header nav button:nth-child(${view + 2})`);
      await expectAnswer(text);
    }
    mkdirSync(outputDir, { recursive: true });
    writeFileSync(`${outputDir}/log.csv`, "\ufeffnode,start,end\na,2025-01-01,2025-01-02\n", "utf16le");
    await (await page.$("input[type=file]"))?.uploadFile(`${outputDir}/log.csv`);
    await expectAnswer("216 h");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
