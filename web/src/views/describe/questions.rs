//! One question, with what is assumed in place of its answer.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::describe::{Description, Objection, Question};

use crate::widgets::{Hint, PlainTextBox};

/// The scenario that the answers give, or what is wrong with them.
pub(super) type Outcome = Memo<Result<Scenario, Vec<Objection>>>;

#[component]
pub(super) fn QuestionBox(
    question: Question,
    description: RwSignal<Description>,
    outcome: Outcome,
) -> impl IntoView {
    let label = move || description.read().label(question);
    let error = move || {
        let objections = outcome.get().err()?;
        objections
            .into_iter()
            .find(|objection| objection.question == question)
            .map(|objection| objection.message)
    };
    view! {
        <Show when=move || description.read().asks(question)>
            <PlainTextBox
                label
                error
                text=move || description.read().text(question)
                placeholder=move || description.read().assumed(question)
                on_input=move |text: String| description.write().answer(question, &text)
            >
                <Hint text=move || description.read().remark(question) />
            </PlainTextBox>
        </Show>
    }
}
