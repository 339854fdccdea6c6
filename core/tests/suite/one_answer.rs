//! Every report and view works from the one decision, and its advice does not mislead.

use sparewise_core::brief::Brief;
use sparewise_core::document::{Axis, MapAxes};
use sparewise_core::explore::{Effects, Lead, Levers, Map, StrategyComparison};
use sparewise_core::input::Input;
use sparewise_core::offers::{Offers, Variant, decide_each};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::money::Budget;
use sparewise_core::plan::periods::at_best_periods;
use sparewise_core::plan::{Better, Decision, Regret};
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::protocol::{Curves, Parameters};
use sparewise_core::scenario::Strategy;
use sparewise_core::settings::{Deployment, Tool};
use sparewise_core::simulate;
use sparewise_core::simulation::{Cases, Finishing};
use sparewise_core::task::Task;
use sparewise_core::wording::{Advice, Column, Summary, reading, strategy_table};
use sparewise_core::{Plan, Time};

use crate::{assert_near, changed, cluster, decision, from_preset, plan, scenario};

fn summary(link: &str) -> Summary {
    Summary::new(&cluster(link), &decision(link), None)
}

fn brief(link: &str) -> String {
    at_once(Brief::new(&scenario(link), &[], &Pace::default())).unwrap().to_markdown("#")
}

#[test]
fn the_report_has_the_decision_with_or_without_ranges() {
    let known = serde_json::to_value(plan("")).unwrap();
    assert_eq!(known["decision"], known["strategies"][1]);
    assert!(serde_json::to_value(plan("racks=4")).unwrap()["decision"].is_null());

    let ranged = Plan::new(&NVL72.scenario());
    let uncertain = ranged.uncertain.as_ref().unwrap();
    let ((decided, job), (central, _)) = (ranged.decision().unwrap(), ranged.best().unwrap());
    assert_eq!((decided.spare_gpus, job.reserved_blocks, central.spare_gpus), (8, 4, 4));
    assert_eq!(job.goodput, uncertain.expected_goodput);
    assert_near(uncertain.central_expected_goodput / job.goodput, 0.915, 0.01);
}

#[test]
fn the_simulator_runs_the_decision_over_the_ranges() {
    for link in [
        from_preset(&NVL72, "racks=24&strategies=72-4,72-8&precision=0.002"),
        from_preset(&SERVERS, "drift=0.6&precision=0.002"),
        from_preset(
            &SERVERS,
            "checkpoint=10min..2h&durable_checkpoint=auto&spare_blocks=2&precision=0.002",
        ),
    ] {
        let (scenario, decision) = (scenario(&link), decision(&link));
        let rows = simulate(&scenario).finish().unwrap().report.strategies;
        assert!(
            rows.iter().all(|row| (row.formula_cett - row.cett).abs() <= 0.005 * row.cett),
            "{link}"
        );
        let (row, job) = (&rows[decision.best.unwrap()], decision.best().unwrap().1);
        assert!(row.reserved_blocks == job.reserved_blocks && row.formula_cett == job.cett);
    }
}

#[test]
fn the_finishing_date_spreads_as_the_ranges_do() {
    let scenario = changed(SERVERS.scenario(), "racks=1024");
    let decision = Decision::from(scenario.cluster());
    let (best, _) = decision.best().unwrap();
    let cases = Cases::new(scenario.cluster(), scenario.simulation(), best).unwrap();
    let runs = Finishing::new(cases, best, Time::from_hours(2000.0)).unwrap().finish();
    for share in [0.1, 0.5, 0.9] {
        let formula = 2000.0 * 8192.0 / decision.best_spread().unwrap().goodput_reached(share);
        assert_near(runs.quantile(share).hours() / formula, 1.0, 0.015);
    }
}

#[test]
fn a_regret_is_what_pinning_the_plan_loses_where_the_input_is_known() {
    let servers = SERVERS.scenario();
    let decided = Decision::from(servers.cluster());
    let (_, job) = decided.best().unwrap();
    let regrets = at_once(Regret::along(Input::Mttr, servers.cluster(), &decided));
    assert_eq!(regrets.len(), 2);
    for (regret, days) in regrets.iter().zip([1, 7]) {
        let known = |keys: &str| decision(&from_preset(&SERVERS, &format!("mttr={days}d&{keys}")));
        let kept = known(&format!(
            "spare_blocks={}&checkpoint={}s",
            job.reserved_blocks,
            job.checkpoint_period.seconds()
        ));
        assert_eq!(
            regret.better,
            known("").best().map(|(best, _)| Better::Holding(best.clone().into()))
        );
        assert_near(regret.loss, 1.0 - kept.goodput() / known("").goodput(), 1e-9);
    }
}

#[test]
fn a_lever_moves_the_mean_goodput_of_the_decision() {
    let levers = at_once(Levers::new(
        SERVERS.scenario().cluster(),
        &decision(&from_preset(&SERVERS, "")),
        2.0,
        &Pace::default(),
    ));
    let repair = levers.ranked.iter().find(|lever| lever.input == Input::Mttr).unwrap();
    assert_eq!(Input::Mttr.write(repair.to), "12h..84h");
    let goodput = |keys: &str| decision(&from_preset(&SERVERS, keys)).goodput();
    assert_eq!((levers.baseline, repair.goodput), (goodput(""), goodput("mttr=12h..84h")));
}

#[test]
fn a_map_of_other_inputs_has_the_decision_as_its_winner() {
    let axes = MapAxes { across: Axis::usual(Input::Save), up: Axis::usual(Input::Restart) };
    let subject = Map::subject(NVL72.scenario().cluster(), axes);
    let strategies = [Strategy::new(72, 4), Strategy::new(72, 8)];
    let here = StrategyComparison::new(&subject, &strategies, Effects::ALL)
        .at(&[(Input::Save, 26.0), (Input::Restart, 375.0)]);
    assert_eq!(Lead::of(&at_once(here.goodputs(|_| true))).winner, Some(1));
}

#[test]
fn checkpointing_keeps_the_period_of_the_decision() {
    for preset in [&SERVERS, &NVL72] {
        let scenario = preset.scenario();
        let decision = Decision::from(scenario.cluster());
        let (report, job) = decision.best().unwrap();
        let best = at_once(at_best_periods(scenario.cluster(), report));
        let curves = Curves::new(&Parameters::new(&scenario, job, best.as_ref())).unwrap();
        let advice = curves.recommendation();
        assert!(advice.is_given && advice.trial.parameters.interval == job.checkpoint_period);
    }
}

#[test]
fn spares_held_today_lead_to_a_change_and_are_not_the_advice() {
    let held = |spares: u32| from_preset(&SERVERS, &format!("spare_blocks={spares}"));
    for (spares, opening) in [
        (10, "Release 4 of your 10 spare nodes, for 1.9% more work"),
        (2, "Add 4 to your 2 spare nodes"),
        (0, "Start holding 6 spare nodes"),
        (6, "Train on 122 nodes, hold 6 spare"),
    ] {
        assert!(
            summary(&held(spares)).headline.starts_with(opening),
            "{:?}",
            summary(&held(spares))
        );
    }
    let link = held(10);
    let settings =
        Deployment::new(&scenario(&link), &decision(&link)).unwrap().settings(Tool::Slurm).unwrap();
    assert!(settings.contains("sbatch --nodes=122 "), "{settings}");
    for text in [settings, brief(&link)] {
        assert!(text.contains("Release 4 of your 10") && !text.contains("hold 10"), "{text}");
    }
    assert_eq!(plan(&link).decision().unwrap().1.reserved_blocks, 10);
}

#[test]
fn the_whole_rack_and_the_winners_neighbours_always_show() {
    for keys in [
        "racks=40",
        "racks=40&tray_mtbf=3000h&rack_mtbf=50000h&mttr=7d&save=9s&detect=9s&restart=9min&swap_share=0.7",
    ] {
        let link = from_preset(&NVL72, keys);
        let decision = decision(&link);
        let best = decision.best().unwrap().0.spare_gpus;
        for spare in [0, best - 4, best, best + 4] {
            assert!(
                decision
                    .strategies
                    .iter()
                    .any(|report| Strategy::from(report) == Strategy::new(72, spare))
            );
            assert!(brief(&link).contains(&format!("| {} of 18 trays", 18 - spare / 4)));
        }
        assert_eq!(decision.strategies.len(), 6);
    }
}

#[test]
fn a_runner_up_that_usually_wins_shows_its_bad_case() {
    let link = from_preset(&NVL72, "racks=40&strategies=72-4,72-8");
    let table =
        strategy_table(&cluster(&link), &decision(&link), &[Column::Goodput, Column::BadCase]);
    let [risky, best] =
        [0, 1].map(|row| [1, 2].map(|column| table.rows[row][column].value.unwrap()));
    assert!(risky[0] > 0.98 * best[0] && risky[1] < 0.8 * best[1]);
    assert_eq!(best[1], plan(&link).uncertain.unwrap().goodput_p5);
}

#[test]
fn with_a_providers_spares_better_hardware_never_costs_more() {
    let cost = |step: i32| {
        let mtbf = 2000.0 * 1.1_f64.powi(step);
        let keys = format!("racks=16&price=3&mttr=48h&spares=provider&tray_mtbf={mtbf}h");
        let scenario = changed(SERVERS.scenario(), &keys);
        let decision = Decision::from(scenario.cluster());
        let (best, job) = decision.best().unwrap();
        Budget::billed(scenario.cluster(), scenario.project(), best)
            .unwrap()
            .useful_hour(job.goodput)
    };
    // A spare may go once waiting costs 0.05%, which is 0.15 of a cent.
    let costs: Vec<f64> = (0..50).map(cost).collect();
    assert!(costs.windows(2).all(|pair| pair[1] < pair[0] + 0.002), "{costs:?}");
}

#[test]
fn an_elastic_job_that_may_lose_no_replica_is_told_so_and_offered_the_mend() {
    let link = from_preset(&SERVERS, "racks=64&recovery=elastic&group=128&job_mtbf=100h");
    let [advice] = &at_once(Advice::on_constraints(&cluster(&link), &decision(&link)))[..] else {
        panic!()
    };
    assert!(
        advice.text.contains("the 10% that may be missing rounds down to none"),
        "{}",
        advice.text
    );
    let mut mended = scenario(&link);
    Input::set_all(&mut mended, &advice.changes).unwrap();
    let summary = summary(&mended.to_link());
    assert!(summary.headline.starts_with("Train on 64 nodes, hold no spare"), "{summary:?}");
    let remarks = summary.remarks.join(" ");
    assert!(remarks.contains("of the job is missing") && !remarks.contains("waits"), "{remarks}");
}

#[test]
fn a_variant_starts_from_credible_figures_and_is_compared_with_today() {
    let today = SERVERS.scenario();
    let decision = Decision::from(today.cluster());
    let [fast, elastic] =
        [Variant::FastTier, Variant::Elastic].map(|variant| variant.of(&today, &decision).unwrap());
    let offers = at_once(decide_each(&[today, fast, elastic], 0, &Pace::default()));
    let period = |place: usize| offers[place].best().unwrap().1.checkpoint_period;
    // A tenth as many roll-backs stretch Young's period by √10.
    assert_near(period(2) / period(0), 10_f64.sqrt(), 0.5);
    assert!(offers[2].scenario.to_link().contains("&group=64&"));
    let (headline, detail) = Offers(&offers).verdict().unwrap();
    assert!(headline.contains("than “A: ") && !detail.contains("flattered"), "{headline} {detail}");
}

#[test]
fn the_spares_that_repairs_call_for_are_counted_over_the_ranges() {
    let keys = "racks=32768&mttr=1d..21d";
    let link = from_preset(&SERVERS, keys);
    // With nothing to lose by an interruption, every spare is one that repairs call for.
    let free = decision(&from_preset(&SERVERS, &format!("{keys}&save=0&detect=0&restart=0")));
    let needed = free.best().unwrap().1.reserved_blocks;
    let remarks = summary(&link).remarks.join(" ");
    let (_, rest) = remarks.split_once("repairs call for ").expect(&remarks);
    let said: f64 =
        rest.split([' ', '.']).find_map(|word| word.replace(',', "").parse().ok()).unwrap();
    assert_near(said, needed.into(), f64::from(needed) * 0.02);
}

#[test]
fn a_span_is_said_to_be_no_forecast() {
    let said = |link: &str| reading(&cluster(link), &decision(link), scenario(link).project());
    assert!(said("mttr=1d..7d").unwrap().contains("is no forecast") && said("").is_none());
}
