//! The `set_aside` key, which keeps the listed strategies that do not fit the rack.
//!
//! `strategies` may only name those that fit. `set_aside` is the whole list with their places left
//! empty, so `set_aside=,72-8&strategies=36-0,18-0` is the list 36-0, 72-8, 18-0.

use alloc::{string::String, vec::Vec};

use crate::error::InputError;
use crate::scenario::{Cluster, MAX_STRATEGIES, Strategies, Strategy};

pub(super) const KEY: &str = "set_aside";

/// The key's value, if any strategy is set aside.
pub(super) fn write(cluster: &Cluster) -> Option<String> {
    let place = |strategy: &Strategy| {
        if cluster.hardware.fits(strategy) { String::new() } else { strategy.write() }
    };
    let places: Vec<String> = cluster.strategies.listed().iter().map(place).collect();
    let last = places.iter().rposition(|place| !place.is_empty())?;
    Some(places[..=last].join(","))
}

/// The strategies of `text`, among those of `cluster` that fit.
pub(super) fn read(cluster: &Cluster, text: &str) -> Result<Strategies, InputError> {
    let refuse = |rule: &str| InputError::new("Strategies set aside", KEY, text, rule);
    let mut fitting = cluster.fitting_strategies().into_iter();
    let mut all = Vec::new();
    for place in text.split(',') {
        all.extend(match place {
            "" => fitting.next(),
            _ => Some(
                Strategy::parse(place)
                    .map_err(|_| refuse("write each as in 72-8 or 72-8-1.034-1.17"))?,
            ),
        });
    }
    all.extend(fitting);
    match all.len() {
        0 => Err(refuse("it must name a strategy")),
        1..=MAX_STRATEGIES => Ok(Strategies::Listed(all)),
        _ => Err(refuse(&Strategies::too_many())),
    }
}
