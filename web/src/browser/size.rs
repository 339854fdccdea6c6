//! The size of an element.

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::ResizeObserver;

/// An element's size in CSS pixels, and the device pixels in one of those.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
    pub density: f64,
}

/// Stops observing before its callback is freed.
struct Observation {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Observation {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The size of `node`, which is zero until it is laid out.
pub fn watch(node: NodeRef<Div>) -> Memo<Size> {
    let size = RwSignal::new(Size::default());
    let measure = move || {
        if let Some(element) = node.try_get_untracked().flatten() {
            let bounds = element.get_bounding_client_rect();
            size.set(Size {
                width: bounds.width(),
                height: bounds.height(),
                density: window().device_pixel_ratio(),
            });
        }
    };
    let observation = StoredValue::new_local(None);
    node.on_load(move |element| {
        // Observers run just before a paint. Waiting until after it lets the answer show before the charts.
        let callback = Closure::<dyn Fn()>::new(move || super::time::after(0.0, measure));
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&element);
            observation.set_value(Some(Observation { observer, _callback: callback }));
        }
    });
    // Zooming changes the density, and may leave the size as it was.
    super::events::on_window("resize", move |_| measure());
    Memo::new(move |_| size.get())
}
