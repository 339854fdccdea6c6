//! Lets the answer be seen before the rest of the page is built.

use leptos::prelude::*;

use crate::browser::time;

/// How many frames have been painted since the page started, up to the last that anything waits for.
#[derive(Clone, Copy)]
pub struct Frames(RwSignal<u8>);

impl Frames {
    const LAST: u8 = 2;

    pub fn provide() {
        let frames = Self(RwSignal::new(0));
        frames.count();
        provide_context(frames);
    }

    fn count(self) {
        time::after_paint(move || {
            *self.0.write() += 1;
            if self.0.get_untracked() < Self::LAST {
                self.count();
            }
        });
    }
}

/// While the page starts, its children wait for one frame or two. From then on, they never wait.
#[component]
pub fn AfterPaint(frames: u8, children: ChildrenFn) -> impl IntoView {
    let Frames(painted) = expect_context();
    view! { <Show when=move || { painted.get() >= frames }>{untrack(|| children())}</Show> }
}
