//! The scenario that the other answers change: the present one, in the shape and with the work that was chosen.

use alloc::string::ToString;
use alloc::{format, vec, vec::Vec};

use super::description::{is_only_whole, joined_nodes, usual_job};
use super::{Description, Machine, Objection, Question, Workload};
use crate::input::{Input, Value};
use crate::offers::USUAL_WORTH;
use crate::presets::{NVL72, Preset};
use crate::scenario::{Recovery, Scenario, Spares, Strategies, Strategy};
use crate::units::number;

impl Description {
    /// The preset whose figures are assumed.
    pub(super) fn preset(&self) -> &'static Preset {
        let typed = self.given(Question::JoinedNodes).and_then(|text| number::parse(text).ok());
        let own = (!self.replaces_cluster()).then(|| joined_nodes(&self.present.cluster).into());
        if self.machine == Machine::Other && typed.or(own) > Some(1.0) {
            &NVL72
        } else {
            self.machine.preset()
        }
    }

    /// The present scenario, or the machine's preset in its place.
    pub(super) fn unshaped(&self) -> Scenario {
        let mut scenario = self.present.clone();
        if self.replaces_cluster() {
            self.preset().apply(&mut scenario);
            scenario.cluster.hardware = self.machine.preset().scenario().cluster.hardware;
            scenario.cluster.saving.shortest_period = scenario.protocol.step_time;
        }
        scenario
    }

    /// That, in the shape and with the work that was chosen, as far as those can be used.
    pub(super) fn start(&self) -> Scenario {
        self.shaped().0
    }

    /// The same, with the reasons why any of the shape cannot be.
    pub(super) fn shaped(&self) -> (Scenario, Vec<Objection>) {
        let mut scenario = self.unshaped();
        let is_whole = self.chosen_whole.unwrap_or_else(|| is_only_whole(&scenario.cluster));
        let objections = self.set_shape(&mut scenario);
        let cluster = &mut scenario.cluster;
        if self.machine == Machine::Other && joined_nodes(cluster) > 1 {
            if is_whole {
                cluster.strategies =
                    Strategies::Listed(vec![Strategy::new(cluster.hardware.widest_block(), 0)]);
            } else if self.chosen_whole.is_some() {
                cluster.strategies = Strategies::ByRack;
            }
        }
        if let Some(chosen) = self.chosen_workload {
            set_workload(&mut scenario, chosen);
        }
        (scenario, objections)
    }

    /// Sets the GPUs in a node and the nodes that are joined. Goodput is counted in such racks that never stop.
    fn set_shape(&self, scenario: &mut Scenario) -> Vec<Objection> {
        let mut objections = Vec::new();
        let assumed = self.machine.preset().scenario();
        let [gpus, joined] = [Question::GpusPerNode, Question::JoinedNodes].map(|question| {
            let input = question.input();
            match self.typed(question)? {
                "" => input.get(&assumed).number(),
                text => input.parse(text).ok().and_then(Value::number).or_else(|| {
                    let rule = format!(
                        "it must be a whole number from 1 to {}",
                        input.show(input.spec().limits.1)
                    );
                    objections.push(self.object(question, &scenario.cluster, &rule));
                    None
                }),
            }
        });
        if gpus.or(joined).is_some() {
            let cluster = &scenario.cluster;
            let gpus = gpus.unwrap_or(cluster.hardware.gpus_per_tray.into());
            let domain = Value::Number(gpus * joined.unwrap_or(joined_nodes(cluster).into()));
            let mut changes = vec![
                (Input::GpusPerTray, gpus.into()),
                (Input::Domain, domain),
                (Input::BaselineGpus, domain),
            ];
            changes.extend(joined.map(|joined| (Input::Trays, joined.into())));
            if let Err(error) = Input::set_all(scenario, &changes) {
                objections.push(Objection {
                    question: Question::JoinedNodes,
                    message: error.to_string(),
                });
            }
        }
        objections
    }
}

/// Turns the work of `scenario` into that which was `chosen`, unless it is that already.
fn set_workload(scenario: &mut Scenario, chosen: Workload) {
    let cluster = &mut scenario.cluster;
    let before = Workload::of(cluster);
    if before == chosen {
        return;
    }
    if chosen == Workload::Many {
        cluster.job.size = Some(usual_job(cluster));
        cluster.job.group_gpus = None;
        (cluster.job.count, cluster.job.recovery, cluster.pinned_spares) =
            (None, Recovery::Synchronous, None);
    } else if before == Workload::Many {
        (cluster.job.count, cluster.job.size) = (Some(1), None);
    }
    if chosen == Workload::Shared {
        cluster.spares = Spares::Paid;
    }
    _ = Input::Lend.set(scenario, if chosen == Workload::Shared { USUAL_WORTH } else { 0.0 });
}
