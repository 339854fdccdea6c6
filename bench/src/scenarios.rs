//! Seeded scenarios, from anywhere within what the fields accept.

use sparewise_core::Scenario;
use sparewise_core::input::{Input, Part, Quantity, Value};
use sparewise_core::simulation::random::Random;
use wasm_bindgen::prelude::*;

/// The inputs that most decide how long the work takes. They are changed most often.
const COSTLY: [Input; 9] = [
    Input::Zones,
    Input::Racks,
    Input::Trays,
    Input::Group,
    Input::TrayMtbf,
    Input::Mttr,
    Input::Drift,
    Input::Recovery,
    Input::Model,
];

/// The link of the scenario of `seed`.
#[wasm_bindgen]
pub fn random_link(seed: u32) -> String {
    let (mut random, mut scenario) = (Random::new(&[seed]), Scenario::default());
    // What conflicts with an earlier value is refused, as its field would refuse it.
    for input in Part::Cluster.inputs() {
        if random.uniform() < if COSTLY.contains(&input) { 0.75 } else { 0.2 } {
            _ = input.set(&mut scenario, value(input, &mut random));
        }
    }
    for (key, text) in [("group", "0"), ("strategies", "auto")] {
        if random.uniform() < 0.5 {
            _ = scenario.set(key, text);
        }
    }
    scenario.to_link()
}

fn value(input: Input, random: &mut Random) -> Value {
    let spec = input.spec();
    if let Quantity::Choice(options) = spec.quantity {
        return Value::Choice(options[(random.uniform() * options.len() as f64) as usize]);
    }
    if spec.has_best && random.uniform() < 0.6 {
        return Value::Best;
    }
    let (least, most) = if random.uniform() < 0.5 { spec.limits } else { spec.usual };
    let least = least.max(if spec.quantity == Quantity::Count { 1.0 } else { most * 1e-9 });
    let share = random.uniform();
    let number = if most <= 2.0 { most * share } else { least * (most / least).powf(share) };
    if input.is_continuous() && random.uniform() < 0.1 {
        input.near_ends([number / 2.0, number * 2.0], 3)
    } else {
        input.tidy(number, 3).into()
    }
}
