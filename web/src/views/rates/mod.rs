//! Measure: what are our rates and times, from a training log, an outage log or datasheets?

mod converter;
mod counted;
mod doubts;
mod findings;
mod history;
mod inbox;
mod log;
mod log_answer;
mod log_source;
mod mapping;
mod parts;
mod parts_text;
mod replay;
mod run;
mod run_source;
mod stated;
mod survival;

use leptos::either::EitherOf4;
use leptos::prelude::*;
use sparewise_core::input::Input;
use sparewise_core::scenario::RateSource;

use crate::state::use_app;
use crate::widgets::Tabs;
use converter::ConverterView;
pub use doubts::LogDoubts;
pub use inbox::Inbox;
use log::LogView;
use parts::PartsView;
use run::RunView;
pub use stated::stated;

#[component]
pub fn RatesView() -> impl IntoView {
    let app = use_app();
    let source = Memo::new(move |_| app.document.read().scenario.rates().source);
    let content = move || match source.get() {
        RateSource::Run => EitherOf4::D(view! { <RunView /> }),
        RateSource::Log => EitherOf4::A(view! { <LogView /> }),
        RateSource::Parts => EitherOf4::B(view! { <PartsView /> }),
        RateSource::Converter => EitherOf4::C(view! { <ConverterView /> }),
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
