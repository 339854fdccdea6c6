//! Files that the user picks or drops. They are read as bytes, since `File.text()` garbles UTF-16.

use std::sync::Arc;

use js_sys::{Array, JsString, Uint8Array};
use send_wrapper::SendWrapper;
use sparewise_core::fleet::ReadError;
use sparewise_core::fleet::files::{Reading, Source};
use sparewise_core::units::format::{counted, quoted};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{DragEvent, Event, File, FileList};

use super::events::on_window;

/// Files that were handed over together. There is at least one, and only the same handing over is equal.
#[derive(Clone)]
pub struct Files(Arc<SendWrapper<Vec<Picked>>>);

impl PartialEq for Files {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Files {
    /// Those of a `list`, unless it has none.
    pub fn of_list(list: &FileList) -> Option<Self> {
        let files = (0..list.length()).filter_map(|index| list.get(index));
        (list.length() > 0).then(|| Self::new(files.collect()))
    }

    /// One with no name that holds `text`.
    pub fn of_text(text: &str) -> Option<Self> {
        let file = File::new_with_str_sequence(&Array::of1(&JsString::from(text)), "").ok()?;
        Some(Self::new(vec![file]))
    }

    fn new(files: Vec<File>) -> Self {
        let picked = files.into_iter().map(|file| Picked { name: file.name(), file });
        Self(Arc::new(SendWrapper::new(picked.collect())))
    }

    pub fn sources(&self) -> Vec<&dyn Source> {
        self.0.iter().map(|file| file as &dyn Source).collect()
    }

    /// The name of the first.
    pub fn name(&self) -> &str {
        &self.0[0].name
    }

    pub fn are_several(&self) -> bool {
        self.0.len() > 1
    }

    /// Such as “slurm-998.out” and 4 other files.
    pub fn title(&self) -> String {
        match self.0.len() as u32 {
            1 => quoted(self.name()),
            count => format!("{} and {}", quoted(self.name()), counted(count - 1, "other file")),
        }
    }
}

/// A file that is read only when it is asked for.
struct Picked {
    name: String,
    file: File,
}

impl Source for Picked {
    fn name(&self) -> &str {
        &self.name
    }

    fn size(&self) -> u64 {
        self.file.size() as u64
    }

    fn read(&self, from: u64, length: usize) -> Reading<'_> {
        let refusal = |_| {
            ReadError::from(
                "The browser could not read the file. It may be a folder, or have changed since."
                    .to_owned(),
            )
        };
        Box::pin(async move {
            let part = self.file.slice_with_f64_and_f64(from as f64, from as f64 + length as f64);
            let buffer =
                JsFuture::from(part.map_err(refusal)?.array_buffer()).await.map_err(refusal)?;
            Ok(Uint8Array::new(&buffer).to_vec())
        })
    }
}

/// Calls `handle` with the files that are dropped anywhere on the page. The browser would otherwise leave it to show one.
pub fn on_drop(handle: impl Fn(Files) + 'static) {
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
        if let Some(files) = accept(&event).and_then(|data| Files::of_list(&data.files()?)) {
            handle(files);
        }
    });
}
