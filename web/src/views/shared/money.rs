//! The fields that turn results into money and days.

use leptos::prelude::*;
use sparewise_core::input::{Input, Section};

use crate::state::use_app;
use crate::widgets::{Field, Fold};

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
            summary="A price, and a job's length"
            open=Section::Money.inputs().any(|input| input.is_changed(&scenario))
        >
            <div class="stack">
                <div class="fields"><Field input=Input::Price /><Field input=Input::Spares /><Field input=Input::JobLength /></div>
                {results.run()}
            </div>
        </Fold>
    }
}
