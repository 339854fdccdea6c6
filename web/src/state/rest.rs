//! A value that is taken up only once it has stopped changing.

use leptos::prelude::*;

use crate::browser::time;

/// Milliseconds without a change after which a slider is taken to rest.
const REST: f64 = 120.0;

/// `source` as it last came to rest, and whether it has moved on since.
pub fn rested<T: Clone + PartialEq + Send + Sync + 'static>(
    source: Memo<T>,
) -> (ReadSignal<T>, Memo<bool>) {
    let (rested, set_rested) = signal(source.get_untracked());
    let changes = StoredValue::new(0_u32);
    let changed = move |value: &T, _: Option<&T>, _: Option<()>| {
        changes.update_value(|count| *count += 1);
        let own = changes.get_value();
        let value = value.clone();
        time::after(REST, move || {
            if changes.try_get_value() == Some(own) {
                set_rested.try_set(value);
            }
        });
    };
    // The source may have changed before the effect first runs.
    Effect::watch(move || source.get(), changed, true);
    (rested, Memo::new(move |_| *source.read() != *rested.read()))
}
