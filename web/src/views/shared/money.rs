//! The fields that turn results into money and days.

use leptos::prelude::*;
use sparewise_core::input::Section;

use crate::state::use_app;
use crate::widgets::{Fields, Fold};

/// It stays folded until it is asked for.
#[component]
pub fn MoneyFold(
    /// What follows the fields.
    #[prop(optional, into)]
    results: ViewFn,
) -> impl IntoView {
    let scenario = untrack(|| use_app().scenario());
    view! {
        <Fold
            title=Section::Money.title()
            summary="Add a price or a job's length"
            open=Section::Money.inputs().any(|input| input.is_changed(&scenario))
        >
            <div class="stack">
                <Fields section=Section::Money />
                {results.run()}
            </div>
        </Fold>
    }
}
