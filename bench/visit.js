// Opens the page as a new visitor does.

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Logs the milliseconds from navigation until the browser says that the heading is on the screen, once it matches.
 * Polling for that would take the thread from a page that is still starting, and not from a static one.
 * @param {Page} page @param {string} start
 */
const logWhenAnswered = (page, start) =>
  page.addInitScript((start) => {
    new PerformanceObserver((list) => console.info(list.getEntries()[0]?.startTime)).observe({ type: "element" });
    new MutationObserver((_, observer) => {
      const heading = document.querySelector(".answer h1");
      if (!heading?.textContent?.startsWith(start) || document.querySelector(".working")) return;
      observer.disconnect();
      // Only an element's first paint is timed, and the heading may have said something else before.
      heading.insertAdjacentHTML("afterend", '<div elementtiming="answer" style="position:absolute">.</div>');
    }).observe(document, { subtree: true, childList: true, characterData: true });
  }, start);

/**
 * A page with an empty profile, which keeps a handle on its wasm memory.
 * @param {import("@playwright/test").Browser} browser @param {string} address
 */
export async function visit(browser, address, answer = "") {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await logWhenAnswered(page, answer);
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiateStreaming;
    WebAssembly.instantiateStreaming = async (...parameters) => {
      const source = await instantiate(...parameters);
      Object.assign(window, { wasmMemory: source.instance.exports.memory });
      return source;
    };
  });
  const [message] = await Promise.all([page.waitForEvent("console"), page.goto(address)]);
  const answeredAt = Number(message.text());
  const memory = async () => Number(await page.evaluate("wasmMemory.buffer.byteLength"));
  return { page, answeredAt, memory };
}
