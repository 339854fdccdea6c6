//! Maps, sweeps and levers.

use std::collections::BTreeSet;

use proptest::prelude::*;
use sparewise_core::Plan;
use sparewise_core::document::{Axis, MapAxes};
use sparewise_core::explore::{
    Effects, Lead, Levers, Map, Sample, StrategyComparison, Sweep, winners_elsewhere,
};
use sparewise_core::input::{Input, Section};
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::scenario::{Recovery, TABLE_1};
use sparewise_core::task::Task;

use crate::properties::scenarios;
use crate::{assert_near, cluster, decision, plan, seeded};

const HOUR: f64 = 3600.0;

fn axes() -> MapAxes {
    MapAxes { across: Axis::usual(Input::TrayMtbf), up: Axis::usual(Input::Mttr) }
}

fn figure(number: usize) -> StrategyComparison {
    StrategyComparison::new(&cluster(""), &TABLE_1, Effects::FIGURES[number - 2])
}

fn lead(comparison: &StrategyComparison) -> Lead {
    Lead::of(&at_once(comparison.goodputs(|_| true)))
}

/// The winner of each cell, row by row from the bottom.
fn winners_of(map: Map) -> Vec<Option<u8>> {
    let map = map.finish();
    let mut cells = vec![None; map.size() * map.size()];
    map.classify(1, &|goodputs| Lead::of(goodputs).winner.map(|winner| winner as u8), &mut cells);
    cells.rchunks(map.size()).flatten().copied().collect()
}

fn winner(comparison: &StrategyComparison, mtbf_hours: f64, repair_hours: f64) -> String {
    let there =
        comparison.at(&[(Input::TrayMtbf, mtbf_hours * HOUR), (Input::Mttr, repair_hours * HOUR)]);
    TABLE_1[lead(&there).winner.unwrap()].without_gains().write()
}

fn brute_force(comparison: &StrategyComparison, size: u16) -> Vec<Option<u8>> {
    let at = |axis: Axis, index: u16| {
        (axis.input(), axis.scale().value(f64::from(index) / f64::from(size - 1)))
    };
    let cells = (0..size).flat_map(|row| {
        (0..size).map(move |column| [at(axes().across, column), at(axes().up, row)])
    });
    cells
        .map(|settings| lead(&comparison.at(&settings)).winner.map(|winner| winner as u8))
        .collect()
}

fn share_differing(a: &[Option<u8>], b: &[Option<u8>]) -> f64 {
    a.iter().zip(b).filter(|(a, b)| a != b).count() as f64 / a.len() as f64
}

#[test]
fn the_maps_show_what_the_papers_captions_say() {
    let maps = [2, 3, 4, 5].map(|number| winners_of(Map::new(figure(number), axes(), 256)));
    let winners = |cells: &[Option<u8>]| {
        cells
            .iter()
            .flatten()
            .map(|&index| TABLE_1[usize::from(index)].without_gains().write())
            .collect::<BTreeSet<_>>()
    };
    let area_of_72_8 =
        |cells: &[Option<u8>]| cells.iter().filter(|&&winner| winner == Some(1)).count();

    assert!(["72-0", "72-8", "36-0", "18-0"].iter().all(|name| winners(&maps[0]).contains(*name)));
    assert_eq!(winner(&figure(2), 20_000.0, 24.0), "36-0");
    assert_eq!(winner(&figure(2), 20_000.0, 96.0), "18-0");
    assert_eq!(winner(&figure(2), 20_000.0, 0.25), "72-0");
    assert_eq!(winner(&figure(2), 1000.0, 96.0), "72-8");

    for number in [3, 4] {
        assert_eq!(winner(&figure(number), 2000.0, 96.0), "72-8");
        assert_eq!(winner(&figure(number), 100_000.0, 1.0), "72-0");
    }
    // The caption has only 72-GPU blocks in Figure 3. SciPy agrees that 36/0 takes a sliver of it.
    assert!(winners(&maps[1]).iter().eq(["36-0", "72-0", "72-8"]));
    assert_eq!(winner(&figure(3), 65_449.0, 168.0), "36-0");
    assert!(maps[1].iter().filter(|&&winner| winner == Some(2)).count() * 500 < maps[1].len());
    assert!(winners(&maps[2]).iter().eq(["72-0", "72-8"]));
    assert!(area_of_72_8(&maps[2]) > area_of_72_8(&maps[1]));

    // Up to a day, 72/8 takes all of Figure 5 but its most reliable corner. SciPy agrees on that too.
    let rows_to = |hours: f64| (axes().up.scale().position(hours * HOUR) * 255.0) as usize + 1;
    let (within_a_day, beyond) = maps[3].split_at(rows_to(24.0) * 256);
    assert!(winners(&within_a_day[rows_to(0.5) * 256..]).iter().eq(["72-8"]));
    assert!(area_of_72_8(within_a_day) * 100 > within_a_day.len() * 99);
    assert_eq!(winner(&figure(5), 200_000.0, 0.25), "72-0");
    assert!(winners(beyond).contains("72-0") && winners(beyond).contains("36-0"));
}

#[test]
fn the_papers_narrow_regions_survive_refinement() {
    for number in 2..=5 {
        let (adaptive, exact) =
            (winners_of(Map::new(figure(number), axes(), 512)), brute_force(&figure(number), 512));
        assert!(share_differing(&adaptive, &exact) <= 0.001);
        for index in 0..6 {
            let owned =
                || exact.iter().zip(&adaptive).filter(|(winner, _)| **winner == Some(index));
            assert!(
                owned().filter(|(a, b)| a == b).count() * 100 >= owned().count() * 95,
                "figure {number}, strategy {index}"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn refinement_agrees_with_brute_force(scenario in scenarios(), effects in prop::sample::select(&Effects::FIGURES)) {
        prop_assume!(scenario.cluster().failures.drift == 0.0 && scenario.cluster().saving.durable_period.is_none() && scenario.cluster().job.recovery == Recovery::Synchronous);
        let strategies: Vec<_> = Plan::new(&scenario).strategies.iter().map(Into::into).collect();
        let comparison = StrategyComparison::new(scenario.cluster(), &strategies, effects);
        let differing = share_differing(&winners_of(Map::new(comparison.clone(), axes(), 512)), &brute_force(&comparison, 512));
        prop_assert!(differing <= 0.001, "{differing}");
    }
}

#[test]
fn refinement_finds_a_sliver_that_a_kink_makes() {
    let link = "zones=5&racks=260&rack_mtbf=14841h&checkpoint=auto&save=5.9min&detect=14.6s&restart=38.7min&model=refined";
    let comparison = StrategyComparison::new(&cluster(link), &TABLE_1, Effects::FIGURES[1]);
    let differing = share_differing(
        &winners_of(Map::new(comparison.clone(), axes(), 512)),
        &brute_force(&comparison, 512),
    );
    assert!(differing <= 0.001, "{differing}");
}

#[test]
fn a_map_whose_cells_pause_has_the_winners_of_working_each_out_at_once() {
    let link = "drift=0.7&recovery=elastic&checkpoint=auto&group=0&racks=700&job_mtbf=20h";
    let comparison = StrategyComparison::new(&cluster(link), &TABLE_1, Effects::ALL);
    assert_eq!(winners_of(Map::new(comparison.clone(), axes(), 4)), brute_force(&comparison, 4));
}

#[test]
fn a_crossover_is_where_the_plan_changes_its_answer() {
    let sweep = at_once(Sweep::new(
        figure(4),
        Axis::usual(Input::Mttr),
        Some(24.0 * HOUR),
        &decision("group=0"),
    ));
    let (below, above) = sweep.around(24.0 * HOUR);
    let crossover = above.unwrap();
    assert_eq!((below, crossover.below, crossover.above), (None, Some(0), Some(1)));
    let best = |factor: f64| plan(&format!("group=0&mttr={}s", crossover.value * factor)).best;
    assert_eq!((best(0.999), best(1.001)), (Some(0), Some(1)));
}

#[test]
fn a_tie_is_no_change_of_lead() {
    // Groups of 128 GPUs give both block sizes the same job, so they differ only in chances too small to matter.
    let link = "zones=8&racks=192&trays=2&gpus_per_tray=8&tray_mtbf=6335h&rack_mtbf=200000h&checkpoint=15min&save=10s\
                &group=128&model=refined&strategies=16-0-1-1,8-0-1-1";
    for input in [Input::TrayMtbf, Input::Mttr, Input::RackMtbf] {
        let comparison = StrategyComparison::new(
            &cluster(link),
            &cluster(link).fitting_strategies(),
            Effects::ALL,
        );
        let current = input.get(&crate::scenario(link)).number();
        let sweep = at_once(Sweep::new(comparison, Axis::usual(input), current, &decision(link)));
        let gap =
            |sample: &Sample, one: usize| sample.goodputs[one] / sample.goodputs[1 - one] - 1.0;
        for crossover in &sweep.crossovers {
            let taker =
                if Some(crossover.value) > current { crossover.above } else { crossover.below };
            assert!(
                sweep.samples.iter().any(|sample| gap(sample, taker.unwrap()) > 5e-4),
                "{input:?}"
            );
        }
    }
    let tied = [100.0, 100.01, 90.0];
    assert_eq!(
        [Some(1), Some(2), None].map(|best| Lead::of(&tied).named(&tied, best, 100.0)),
        [Some(1), Some(0), Some(0)]
    );
}

#[test]
fn a_lone_strategy_has_a_range_in_which_its_spares_stay() {
    let link = "zones=1&racks=128&trays=1&gpus_per_tray=8&rack_mtbf=never&group=0&strategies=8-0";
    let comparison =
        StrategyComparison::new(&cluster(link), &cluster(link).fitting_strategies(), Effects::ALL);
    let sweep = at_once(Sweep::new(
        comparison,
        Axis::usual(Input::Mttr),
        Some(24.0 * HOUR),
        &decision(link),
    ));
    let (spares, low, high) = sweep.steady_spares(24.0 * HOUR).unwrap();
    let planned = |seconds: f64| crate::first(&format!("{link}&mttr={seconds}s")).reserved_blocks;
    assert_eq!(
        [low / 1.05, low, high, high * 1.05].map(planned),
        [spares - 1, spares, spares, spares + 1]
    );
}

#[test]
fn every_loss_of_a_real_job_is_a_lever_and_an_axis() {
    let link = "soft_mtbf=9000h&job_mtbf=9h&slowdown=4%&planned_every=1d&incident_every=9d&durable_checkpoint=1h";
    let levers = at_once(Levers::new(&cluster(link), &decision(link), 2.0, &Pace::default()));
    let inputs = Section::Losses.inputs().chain(Section::Durable.inputs());
    for input in inputs.filter(|input| input.applies(&crate::scenario(link))) {
        let lever = levers.ranked.iter().find(|lever| lever.input == input).unwrap();
        assert!(input.is_continuous() && lever.goodput > levers.baseline, "{input:?}");
    }
}

#[test]
fn a_lever_gains_what_the_plan_gains() {
    let levers = at_once(Levers::new(
        &cluster("spare_blocks=0"),
        &decision("spare_blocks=0"),
        4.0,
        &Pace::default(),
    ));
    assert_near(levers.baseline, 61_136.05, 0.01);
    assert_eq!(levers.ranked.len(), 8);
    assert!(levers.ranked.is_sorted_by(|a, b| a.goodput >= b.goodput));
    let restart = levers.ranked.iter().find(|lever| lever.input == Input::Restart).unwrap();
    assert_eq!(
        (restart.to, restart.goodput),
        (90.0.into(), plan("restart=90s").best().unwrap().1.goodput)
    );
}

#[test]
fn the_period_lever_moves_the_way_that_helps() {
    let moved = |link| {
        at_once(Levers::new(&cluster(link), &decision(link), 2.0, &Pace::default()))
            .ranked
            .iter()
            .find(|lever| lever.input == Input::Checkpoint)
            .and_then(|lever| lever.to.number())
    };
    assert_eq!(
        (moved("save=50ms"), moved("save=5min"), moved("checkpoint=auto")),
        (Some(125.0), Some(500.0), None)
    );
}

#[test]
fn the_search_adds_strategies_that_win_elsewhere() {
    let found = |link| {
        let planned: Vec<_> = plan(link).strategies.iter().map(Into::into).collect();
        at_once(winners_elsewhere(&cluster(link), &planned, axes(), axes().up, &Effects::FIGURES))
            .len()
    };
    assert!(found("strategies=auto") > 6);
    assert_eq!(found("v=1"), 6);
}
