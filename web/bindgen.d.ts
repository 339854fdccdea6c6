/** The global that wasm-bindgen's glue script declares: it starts the module, and then holds its exports. */
declare const wasm_bindgen: ((source: { module_or_path: unknown }) => Promise<{ memory: WebAssembly.Memory }>) &
  Record<string, CallableFunction>;
