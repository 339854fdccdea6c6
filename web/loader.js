// Starts the wasm module, and says so on the page if it fails to load or panics later.
(() => {
  const element = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
  const fallback = element("fallback");

  /** Shows the first failure only, since the rest follow from it. @param {string} heading @param {unknown} cause */
  function report(heading, cause) {
    if (!fallback.classList.contains("waiting")) return;
    /** @type {Element} */ (fallback.firstElementChild).textContent = heading;
    element("fallback-cause").textContent = String(cause);
    Object.assign(element("fallback-link"), { value: location.href, hidden: false });
    for (const dialog of document.querySelectorAll("dialog")) dialog.close();
    fallback.classList.remove("waiting");
    fallback.hidden = false;
  }

  // The panic hook reports a panic as this kind of error, with its place. Other traps have none.
  /** @param {unknown} error */
  function reportTrap(error) {
    if (error instanceof WebAssembly.RuntimeError) report("Sparewise has stopped on an internal error", error);
  }
  addEventListener("error", (event) => reportTrap(event.error));
  addEventListener("unhandledrejection", (event) => reportTrap(event.reason));

  /** The module's bytes, from beside the page or from within it. @param {DOMStringMap} source */
  async function load({ wasm, inline }) {
    if (inline !== undefined) {
      const packed = Uint8Array.from(atob(inline), (character) => character.charCodeAt(0));
      return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    }
    const response = await fetch(wasm ?? "");
    if (!response.ok) throw new Error(`${wasm} could not be fetched (${response.status}).`);
    return response.headers.get("Content-Type") === "application/wasm" ? response : response.arrayBuffer();
  }

  load(document.currentScript?.dataset ?? {})
    .then((bytes) => wasm_bindgen({ module_or_path: bytes }))
    .then(
      () => {
        fallback.hidden = fallback.classList.contains("waiting");
      },
      (error) => report("Sparewise could not load", error),
    );
})();
