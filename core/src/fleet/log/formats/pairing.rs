//! Pairs down and up events into outages.

use alloc::vec::Vec;

use crate::fleet::log::evidence::Outage;
use crate::fleet::log::ledger::Ledger;
use crate::fleet::table::Reason;
use crate::units::Time;

/// One unit going down or coming up, as one check sees it.
#[derive(Clone, Copy)]
pub(super) struct Event {
    pub(super) unit: u32,
    pub(super) check: u32,
    pub(super) cause: u32,
    pub(super) line: u32,
    pub(super) time: Time,
    pub(super) is_down: bool,
}

/// Adds the outages that `events` make, and gives the number of ups that ended none.
///
/// Events that are transitions nest: a unit with two faults is up once both have ended. Those that
/// report a state do not: a second down says nothing new, and the first up ends the outage.
pub(super) fn pair(events: &mut [Event], may_nest: bool, ledger: &mut Ledger) -> usize {
    // At one instant a down comes before an up, so that an outage of no length pairs up.
    events.sort_unstable_by(|a, b| {
        let by_time = || a.time.seconds().total_cmp(&b.time.seconds());
        (a.unit, a.check)
            .cmp(&(b.unit, b.check))
            .then_with(by_time)
            .then((!a.is_down, a.line).cmp(&(!b.is_down, b.line)))
    });
    let histories: Vec<&[Event]> =
        events.chunk_by(|a, b| (a.unit, a.check) == (b.unit, b.check)).collect();
    let repeats_ups = histories.iter().filter(|history| depth(history).is_none()).count();
    let may_nest = may_nest && 10 * repeats_ups <= histories.len();
    let mut idle_ups = 0;
    for history in histories {
        let is_left_open = history.last().is_some_and(|last| last.is_down);
        let nests = may_nest && depth(history).is_some_and(|depth| depth <= is_left_open.into());
        let mut open = 0_u32;
        for &Event { unit, cause, line, time, is_down, .. } in history {
            match (is_down, open) {
                (true, 0) => {
                    open = 1;
                    ledger.outages.push(Outage { unit, cause, start: time, end: Time::NEVER });
                }
                (true, _) => open += u32::from(nests),
                (false, 0) => {
                    idle_ups += 1;
                    let name = &ledger.units.spellings[unit as usize];
                    ledger.skipped.add(Reason::EndWithoutStart, line, name);
                }
                (false, _) => {
                    open -= 1;
                    if let Some(outage) = ledger.outages.last_mut().filter(|_| open == 0) {
                        outage.end = time;
                    }
                }
            }
        }
    }
    idle_ups
}

/// The downs that no up has matched by the end, or `None` if an up after the first down matches none.
fn depth(history: &[Event]) -> Option<u32> {
    let mut events = history.iter().skip_while(|event| !event.is_down);
    events.try_fold(
        0_u32,
        |depth, event| if event.is_down { Some(depth + 1) } else { depth.checked_sub(1) },
    )
}
