//! Boxes of one line. None is rewritten while it is being typed in, and Escape takes the typing back.

use std::sync::Arc;

use leptos::prelude::*;
use sparewise_core::document::Document;
use web_sys::{FocusEvent, KeyboardEvent};

use super::ids::unique_id;
use crate::browser::events::{is_leaving, target_matches};
use crate::state::{new_edit_id, use_app};

type Write = dyn Fn(&str, &mut Document) -> Result<(), String> + Send + Sync;

/// Puts typed text into the document as it was before the typing began, or says why it cannot.
pub struct WriteText(Arc<Write>);

impl<F: Fn(&str, &mut Document) -> Result<(), String> + Send + Sync + 'static> From<F>
    for WriteText
{
    fn from(write: F) -> Self {
        Self(Arc::new(write))
    }
}

/// A box for a value of the document. All of its typing is one edit.
///
/// Each keystroke shows in the results, Enter or leaving the box commits, and Escape cancels. Text
/// that is rejected stays in the box with its error, while the document is as it was before.
#[component]
pub fn TextBox(
    #[prop(into)] label: Signal<String>,
    /// The value in the document, as text.
    #[prop(into)]
    shown: Signal<String>,
    #[prop(into)] write: WriteText,
    /// What stands beside the label.
    #[prop(optional, into)]
    beside: ViewFn,
    /// What stands below the box.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let app = use_app();
    let edit = new_edit_id();
    let shown = Memo::new(move |_| shown.get());
    let typed = RwSignal::new(None::<String>);
    let error = RwSignal::new(None::<String>);
    // What `shown` was after this box's own last change. Any other value came from elsewhere.
    let own = StoredValue::new(String::new());

    let set_error = move |message: Option<String>| {
        app.rejections.maybe_update(|rejections| {
            let before = rejections.len();
            rejections.retain(|&(other, _)| other != edit);
            rejections.extend(message.is_some().then(|| (edit, label.get_untracked())));
            rejections.len() != before
        });
        error.try_set(message);
    };
    let forget = move || {
        if typed.read_untracked().is_some() {
            typed.set(None);
            set_error(None);
        }
    };
    Effect::new(move || {
        app.replaced.track();
        forget();
    });
    Effect::new(move || {
        if shown.get() != own.get_value() {
            forget();
        }
    });
    on_cleanup(move || {
        if let Some(message) = error.try_get_untracked().flatten() {
            app.notices.tell(format!("{message} It is as it was before."));
        }
        set_error(None);
    });

    let input = move |text: String| {
        set_error(app.preview(edit, |document| write.0(&text, document)).err());
        own.set_value(shown.get_untracked());
        typed.set(Some(text));
    };
    let commit = move || {
        app.commit(edit);
        if error.try_get_untracked() == Some(None) {
            forget();
        }
    };
    let key = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => commit(),
        // There Escape closes the dialog, which must not lose what was typed.
        "Escape" if target_matches(&event, "dialog *") && error.read_untracked().is_none() => {
            commit();
        }
        "Escape" => {
            event.prevent_default();
            app.cancel(edit);
            forget();
        }
        _ => {}
    };
    let settled = move || typed.read().is_none();
    let text = move || typed.get().unwrap_or_else(|| shown.get());
    view! {
        <Line label text error beside settled on_input=input on_key=key on_leave=commit>
            {children.map(|children| children())}
        </Line>
    }
}

/// A box for text that is not part of the document.
#[component]
pub fn PlainTextBox(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] text: Signal<String>,
    #[prop(into)] on_input: Callback<(String,)>,
    /// What is wrong with the text, if anything.
    #[prop(optional, into)]
    error: Signal<Option<String>>,
    /// What stands in while the box is empty.
    #[prop(optional, into)]
    placeholder: Signal<String>,
    /// What stands below the box.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let before = StoredValue::new(None::<String>);
    let input = move |typed: String| {
        before.write_value().get_or_insert_with(|| text.get_untracked());
        on_input.run((typed,));
    };
    let commit = move || _ = before.try_set_value(None);
    let key = move |event: KeyboardEvent| match event.key().as_str() {
        "Enter" => commit(),
        "Escape" if target_matches(&event, "dialog *") => commit(),
        "Escape" => {
            let earlier = before.write_value().take();
            if let Some(earlier) = earlier {
                on_input.run((earlier,));
            }
        }
        _ => {}
    };
    view! {
        <Line label text error placeholder on_input=input on_key=key on_leave=commit>
            {children.map(|children| children())}
        </Line>
    }
}

/// The label, the box and its error.
#[component]
fn Line(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] text: Signal<String>,
    #[prop(into)] error: Signal<Option<String>>,
    #[prop(optional)] placeholder: Signal<String>,
    #[prop(optional)] beside: ViewFn,
    /// Whether no edit is open, so that Ctrl+Z is for the document.
    #[prop(optional, into)]
    settled: Signal<bool>,
    #[prop(into)] on_input: Callback<(String,)>,
    #[prop(into)] on_key: Callback<(KeyboardEvent,)>,
    #[prop(into)] on_leave: Callback<()>,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let id = unique_id();
    let error_id = unique_id();
    // A box that is removed while it has the focus is left after its callbacks have gone.
    let blur = move |event: FocusEvent| _ = is_leaving(&event).then(|| on_leave.try_run(()));
    view! {
        <div class="field">
            <div class="line">
                <label for=id.clone()>{move || label.get()}</label>
                {beside.run()}
                <input
                    id=id
                    type="text"
                    class:long=move || { text.read().len() > 11 }
                    autocomplete="off"
                    spellcheck="false"
                    aria-describedby=error_id.clone()
                    aria-invalid=move || error.read().is_some().to_string()
                    placeholder=move || Some(placeholder.get()).filter(|text| !text.is_empty())
                    data-settled=move || settled.get()
                    prop:value=move || text.get()
                    on:input=move |event| on_input.run((event_target_value(&event),))
                    on:keydown=move |event| on_key.run((event,))
                    on:blur=blur
                />
            </div>
            <p id=error_id class="problem" role="alert" hidden=move || error.read().is_none()>
                {move || error.get().unwrap_or_default()}
            </p>
            {children.map(|children| children())}
        </div>
    }
}
