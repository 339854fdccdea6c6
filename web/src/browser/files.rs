//! Files that the user picks or drops. They are read as bytes, since `File.text()` garbles UTF-16.

use js_sys::{Array, JsString, Uint8Array};
use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::table::decode;
use sparewise_core::run::Source;
use sparewise_core::units::format::significant;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, Event, File, FileList};

use super::events::on_window;

/// A file that the browser has handed over, and that is read only when it is asked for.
#[derive(Clone)]
pub struct Picked {
    name: String,
    file: File,
}

impl Picked {
    pub fn all(files: Option<&FileList>) -> Vec<Self> {
        let each =
            files.iter().flat_map(|files| (0..files.length()).filter_map(|index| files.get(index)));
        each.map(|file| Self { name: file.name(), file }).collect()
    }

    /// One that holds `text`.
    pub fn of_text(name: &str, text: &str) -> Option<Self> {
        let file = File::new_with_str_sequence(&Array::of1(&JsString::from(text)), name).ok()?;
        Some(Self { name: name.into(), file })
    }

    /// All of its text, in whichever encoding it was saved, unless it has more than `limit` bytes.
    pub async fn text(&self, limit: f64) -> Result<String, String> {
        if self.file.size() > limit {
            let [size, limit] = [self.file.size(), limit].map(|bytes| significant(bytes / 1e6, 3));
            return Err(format!("The file has {size} MB, and the limit is {limit} MB."));
        }
        self.read(0, self.size() as usize).await.and_then(decode).map_err(|error| error.to_string())
    }
}

impl Source for Picked {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.file.size() as u64
    }

    async fn read(&self, from: u64, length: usize) -> Result<Vec<u8>, ReadError> {
        let refusal = |_| {
            ReadError::from(
                "The browser could not read the file. It may be a folder, or have changed since."
                    .to_owned(),
            )
        };
        let part = self
            .file
            .slice_with_f64_and_f64(from as f64, from as f64 + length as f64)
            .map_err(refusal)?;
        let buffer = JsFuture::from(part.array_buffer()).await.map_err(refusal)?;
        Ok(Uint8Array::new(&buffer).to_vec())
    }
}

/// Calls `handle` with the files that are dropped anywhere on the page. The browser would otherwise leave it to show one.
pub fn on_drop(handle: impl Fn(Vec<Picked>) + 'static) {
    let accept = |event: &Event| {
        let data = event
            .dyn_ref::<DragEvent>()?
            .data_transfer()
            .filter(|data| data.types().includes(&"Files".into(), 0))?;
        event.prevent_default();
        Some(data)
    };
    on_window("dragover", move |event| _ = accept(&event));
    on_window("drop", move |event| {
        if let Some(data) = accept(&event) {
            handle(Picked::all(data.files().as_ref()));
        }
    });
}
