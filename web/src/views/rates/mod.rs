//! Failure rates: what are our MTBF and repair time, from datasheets or from our logs?

mod converter;
mod counted;
mod doubts;
mod findings;
mod history;
mod log;
mod log_answer;
mod log_source;
mod mapping;
mod parts;
mod replay;
mod stated;
mod survival;

use leptos::either::EitherOf3;
use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::scenario::RateSource;

use crate::state::use_app;
use crate::widgets::Tabs;
use converter::ConverterView;
pub use doubts::LogDoubts;
use log::LogView;
pub use log_source::LogSource;
pub use parts::PartsText;
use parts::PartsView;
pub use stated::stated;

#[component]
pub fn RatesView() -> impl IntoView {
    let app = use_app();
    let source = Memo::new(move |_| app.document.read().scenario.rates().source);
    let content = move || match source.get() {
        RateSource::Log => EitherOf3::A(view! { <LogView /> }),
        RateSource::Parts => EitherOf3::B(view! { <PartsView /> }),
        RateSource::Converter => EitherOf3::C(view! { <ConverterView /> }),
    };
    view! {
        <div class="view">
            <div class="sources">
                <Tabs
                    label="Start from"
                    is_offered=|_| true
                    current=move || source.get()
                    on_choose=move |source: RateSource| app.set(Input::RateSource, source.into())
                />
            </div>
            {content}
        </div>
    }
}
