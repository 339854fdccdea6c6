//! Files that the user picks. They are read as bytes, since `File.text()` garbles UTF-16.

use js_sys::Uint8Array;
use sparewise_core::fleet::table::decode;
use sparewise_core::units::format::significant;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

/// The text of `file`, in whichever encoding it was saved, unless it has more than `limit` bytes.
pub async fn read_text(file: &File, limit: f64) -> Result<String, String> {
    if file.size() > limit {
        return Err(format!(
            "The file has {} MB, and the limit is {} MB.",
            significant(file.size() / 1e6, 3),
            significant(limit / 1e6, 3)
        ));
    }
    let buffer = JsFuture::from(file.array_buffer())
        .await
        .map_err(|_| "The browser could not read the file.")?;
    decode(Uint8Array::new(&buffer).to_vec()).map_err(|error| error.to_string())
}
