// Opens the page as a new visitor does.

/** @typedef {import("@playwright/test").Page} Page */

/** Milliseconds from navigation to the frame after the heading matches. @param {Page} page @param {string} start */
const whenAnswered = (page, start) =>
  page.addInitScript((start) => {
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".answer h1")?.textContent?.startsWith(start)) return;
      if (document.querySelector(".working")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => Object.assign(window, { answeredAt: performance.now() })));
    }).observe(document, { subtree: true, childList: true, characterData: true });
  }, start);

/**
 * A page with an empty profile, which keeps a handle on its wasm memory.
 * @param {import("@playwright/test").Browser} browser @param {string} address
 */
export async function visit(browser, address, answer = "") {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await whenAnswered(page, answer);
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...parameters) => {
      const source = await instantiate(...parameters);
      Object.assign(window, { wasmMemory: source.instance.exports.memory });
      return source;
    };
  });
  await page.goto(address);
  const answeredAt = Number(await (await page.waitForFunction("window.answeredAt")).jsonValue());
  const memory = async () => Number(await page.evaluate("wasmMemory.buffer.byteLength"));
  return { page, answeredAt, memory };
}
