//! The questions, each with what is assumed in place of its answer.

use leptos::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::choice::Choice;
use sparewise_core::describe::{Description, Machine, Objection, Question};

use crate::widgets::{Checkbox, Fold, Hint, PlainTextBox, Select, options_of};

/// The scenario that the answers give, or what is wrong with them.
pub(super) type Outcome = Memo<Result<Scenario, Vec<Objection>>>;

/// The questions that most people can leave, which are folded until one has an answer.
const OPTIONAL: [Question; 4] =
    [Question::Multiple, Question::Held, Question::Step, Question::Price];

#[component]
pub(super) fn Questions(description: RwSignal<Description>, outcome: Outcome) -> impl IntoView {
    let ask = move |questions: &[Question]| {
        questions
            .iter()
            .map(|&question| view! { <QuestionBox question description outcome /> })
            .collect_view()
    };
    let is_whole = Memo::new(move |_| description.read().is_whole());
    let shrinks = Memo::new(move |_| description.read().shrinks());
    let has_optional = untrack(|| {
        shrinks.get() == Some(true)
            || OPTIONAL.into_iter().any(|question| !description.read().text(question).is_empty())
    });
    view! {
        <div class="machines" role="radiogroup" aria-label="Hardware">
            {Machine::ALL.iter().map(|&machine| view! { <MachineChoice machine description /> }).collect_view()}
        </div>
        {ask(&[Question::GpusPerNode, Question::JoinedNodes])}
        <Show when=move || is_whole.get().is_some()>
            <Checkbox
                label="A rack or cube is only used whole"
                checked=move || is_whole.get() == Some(true)
                on_change=move |chosen| description.write().chosen_whole = Some(chosen)
            />
        </Show>
        {ask(&[Question::Size])}
        <Select
            label="What runs here"
            options=options_of
            chosen=move || description.read().workload()
            on_choose=move |chosen| description.write().chosen_workload = Some(chosen)
        />
        {ask(&[Question::JobSize, Question::Worth])}
        <h3>"Failures"</h3>
        <Select
            label="What you know"
            options=options_of
            chosen=move || description.read().basis
            on_choose=move |basis| description.write().basis = basis
        />
        {ask(&[Question::Failures, Question::SwapShare, Question::Repair])}
        <h3>"Checkpoints"</h3>
        {ask(&[Question::Save, Question::Detect, Question::Restart])}
        <Fold title="Optional" summary="job sizes, spares, step time, price" open=has_optional>
            <div class="stack">
                <Show when=move || shrinks.get().is_some()>
                    <Checkbox
                        label="The job can restart on fewer nodes"
                        checked=move || shrinks.get() == Some(true)
                        on_change=move |chosen| description.write().chosen_shrinking = Some(chosen)
                    />
                </Show>
                {ask(&OPTIONAL)}
            </div>
        </Fold>
    }
}

#[component]
fn MachineChoice(machine: Machine, description: RwSignal<Description>) -> impl IntoView {
    view! {
        <label>
            <input
                type="radio"
                name="machine"
                prop:checked=move || description.read().machine == machine
                on:change=move |_| description.write().machine = machine
            />
            <span>{machine.spelling().label} <small>{machine.examples()}</small></span>
        </label>
    }
}

#[component]
fn QuestionBox(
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
