//! Tells the user where the page crashed.

use js_sys::WebAssembly::RuntimeError;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportError)]
    fn report_error(error: &RuntimeError);
}

/// Reports each panic's message, file and line as an uncaught error, which `loader.js` shows and the
/// console logs. The trap that follows a panic says nothing of them.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| report_error(&RuntimeError::new(&panic.to_string()))));
}
