//! Keeps a control under the pointer while the results above it grow and shrink.

use leptos::prelude::*;
use web_sys::Element;

/// Scrolls to make up for every shift of `control`, for as long as it is pressed.
pub fn hold_in_place(control: Element) {
    follow(control.get_bounding_client_rect().top(), control);
}

fn follow(top: f64, control: Element) {
    request_animation_frame(move || {
        let shift = control.get_bounding_client_rect().top() - top;
        match control.closest("aside") {
            Ok(Some(panel)) => panel.scroll_by_with_x_and_y(0.0, shift),
            _ => window().scroll_by_with_x_and_y(0.0, shift),
        }
        if control.matches(":active") == Ok(true) {
            follow(top, control);
        }
    });
}
