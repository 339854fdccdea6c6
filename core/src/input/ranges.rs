//! Inputs that are given as ranges. The field of such an input holds the range's centre.

use alloc::vec::Vec;

use super::{Input, Quantity, Value};
use crate::math::Range;
use crate::scenario::{Cluster, Scenario};
use crate::units::Time;

impl Input {
    /// Its value in `scenario`.
    pub fn get(self, scenario: &Scenario) -> Value {
        self.range_in(&scenario.cluster).map_or_else(|| self.field(scenario), Value::Range)
    }

    /// Its range in `cluster`, if it has one.
    pub fn range_in(self, cluster: &Cluster) -> Option<Range> {
        cluster.ranges.iter().find(|&&(key, _)| key == self.spec().key).map(|&(_, range)| range)
    }

    /// The mean of this time over its range in `cluster`, or the `exact` time if it has no range.
    pub(crate) fn mean_time(self, cluster: &Cluster, exact: Time) -> Time {
        self.range_in(cluster).map_or(exact, |range| Time::from_seconds(range.mean()))
    }

    /// Writes `value` to `scenario`, if the field can hold it. The caller has checked the limits.
    pub(super) fn store(self, scenario: &mut Scenario, value: Value) -> Option<()> {
        self.set_field(scenario, value.number().map_or(value, Value::Number))?;
        let ranges = &mut scenario.cluster.ranges;
        let key = self.spec().key;
        ranges.retain(|&(other, _)| other != key);
        if let Value::Range(range) = value {
            ranges.insert(ranges.partition_point(|&(other, _)| other < key), (key, range));
        }
        Some(())
    }

    /// Sets an input that does not change the cluster's size to the allowed value nearest to `number`.
    pub(crate) fn set_nearest(self, scenario: &mut Scenario, number: f64) {
        let (low, high) = self.spec().limits;
        self.store(scenario, Value::Number(number.clamp(low, high)));
    }

    /// The range between two numbers, in either order. If they are equal, it is that number.
    pub fn between(self, one: f64, other: f64) -> Value {
        match self.spec().quantity {
            _ if one == other => one.into(),
            Quantity::Share => Value::Range(Range::uniform(one, other)),
            _ => Value::Range(Range::lognormal(one, other)),
        }
    }
}

impl Cluster {
    /// The inputs that are ranges, in the order of the form.
    pub fn ranged(&self) -> Vec<(Input, Range)> {
        let inputs =
            Input::ALL.iter().filter(|input| self.ranged_keys().any(|key| key == input.spec().key));
        inputs.filter_map(|&input| Some((input, input.range_in(self)?))).collect()
    }
}
