//! What a study says of the formula.

use alloc::string::String;
use alloc::{format, vec::Vec};

use super::{Words, about};
use crate::scenario::{Cluster, Model, SimulatedHardware, SimulationSettings};
use crate::simulation::{Ranking, Study};
use crate::units::format::{percent, whole};

/// Past this relative error, the formula is said to be off.
const AGREEMENT: f64 = 0.01;

/// Whether the formula holds and its best strategy stands, and then what that rests on.
pub fn agreement(
    study: &Study,
    cluster: &Cluster,
    settings: &SimulationSettings,
) -> (String, String) {
    let name = |index: usize| Words::new(cluster).name(&(&study.comparisons[index].report).into());
    // Rounded up, so that "within" is true.
    let error = percent(libm::ceil(study.largest_error() * 1000.0).max(1.0) / 1000.0);
    let agreement = match study.largest_error() {
        ..=AGREEMENT => format!("The formula is within {error} of the simulation"),
        ..10.0 => format!("The formula is up to {error} away from the simulation"),
        _ => "The formula is far from the simulation".into(),
    };
    let ranking = match study.ranking() {
        Ranking::Holds if study.comparisons.len() == 1 => String::new(),
        Ranking::Holds => ", and the best strategy holds".into(),
        Ranking::Tied(first, second) => {
            format!("; {} and {} cannot be told apart", name(first), name(second))
        }
        Ranking::Overturned(leader) => format!(", and {} does best in it", name(leader)),
    };
    let notes = [
        (
            cluster.has_ranges(),
            "Each run draws its inputs from your ranges, and both figures are means over them.",
        ),
        (cluster.pinned_spares.is_some(), "It runs the spares that are held today."),
        (study.is_shortened(), "The event budget ran out before the precision was reached."),
        (
            settings.goes_beyond_formulas(),
            "The simulation includes settings that the formula leaves out.",
        ),
        (
            cluster.model == Model::Paper && settings.hardware == SimulatedHardware::Real,
            "This sets the published model against real trays and racks, which the refined model follows more closely.",
        ),
    ];
    let lent = study
        .comparisons
        .iter()
        .max_by(|one, other| one.report.goodput().total_cmp(&other.report.goodput()));
    let lent = lent.and_then(|best| {
        let formula = best.report.performance.as_ref()?.lending?.lent_gpus;
        Some(format!(" The job waits for lent spares in both. The simulation lends {} GPUs, and the formula {}.", about(best.lent.mean()), about(formula)))
    });
    let notes: Vec<&str> =
        notes.iter().filter(|(applies, _)| *applies).map(|(_, note)| *note).collect();
    (
        agreement + &ranking,
        format!(
            "From {} events, with seed {}.{} {}",
            whole(study.events),
            settings.seed,
            lent.unwrap_or_default(),
            notes.join(" ")
        ),
    )
}
