//! What Plan shows at a glance: the picture, the options and what would pay.
//!
//! Counts are worked out by hand beside each test. Gains are held to full decisions, and means with
//! drift to a sum over every level in every case.

use proptest::prelude::*;
use sparewise_core::Scenario;
use sparewise_core::input::Input;
use sparewise_core::offers::Payoff;
use sparewise_core::pace::{Pace, at_once};
use sparewise_core::plan::options::{Options, Varied};
use sparewise_core::plan::picture::{Picture, Use};
use sparewise_core::plan::{Decision, estimate};
use sparewise_core::presets::{NVL72, SERVERS};
use sparewise_core::wording::options_table;

use crate::properties::scenarios;
use crate::{assert_near, changed, cluster, decision, from_preset, scenario, seeded};

/// Nodes that are down for 2% of the time.
const NODES: &str = "zones=1&trays=1&gpus_per_tray=8&domain=8&baseline=8&group=0&rack_mtbf=never\
    &tray_mtbf=4900h&mttr=100h&model=refined";

fn picture(link: &str) -> Picture {
    Picture::new(&cluster(link), decision(link).best().unwrap().0).unwrap()
}

fn census(link: &str) -> Vec<(Use, u32)> {
    let picture = picture(link);
    Use::ALL
        .map(|own| (own, picture.trays(own)))
        .into_iter()
        .filter(|&(_, trays)| trays > 0)
        .collect()
}

fn options(link: &str) -> Options {
    at_once(Options::new(&cluster(link), &decision(link)))
}

fn payoffs(scenario: &Scenario) -> Vec<Payoff> {
    at_once(Payoff::best(scenario.cluster(), &Decision::from(scenario.cluster()), &Pace::default()))
}

#[test]
fn nodes_in_repair_come_out_of_the_spares_and_then_out_of_the_job() {
    let day = |spares: u32| census(&format!("{NODES}&racks=200&spare_blocks={spares}"));
    assert_eq!(day(10), [(Use::Training, 190), (Use::SpareBlock, 6), (Use::Repair, 4)]);
    assert_eq!(day(1), [(Use::Waiting, 196), (Use::Repair, 4)]);
    // An elastic job goes on with the 24 whole replicas of 8 nodes that 196 nodes make.
    let elastic =
        format!("{NODES}&racks=200&spare_blocks=0&recovery=elastic").replace("group=0", "group=64");
    assert_eq!(census(&elastic), [(Use::Training, 192), (Use::Waiting, 4), (Use::Repair, 4)]);
}

#[test]
fn what_is_neither_hot_nor_in_repair_is_lent() {
    let link = format!("{NODES}&racks=300&job_size=2048&lend=0.3");
    let hot = decision(&link).best().unwrap().1.lending.unwrap().hot_blocks;
    let picture = picture(&link);
    let counts =
        [Use::Training, Use::SpareBlock, Use::Lent, Use::Repair].map(|own| picture.trays(own));
    assert_eq!(counts, [256, hot, 300 - 256 - 6 - hot, 6]);
}

#[test]
fn the_papers_picture_has_the_shares_of_its_table() {
    // 36 of 36 trays hold 32 of a zone's 256 racks back: 22 as spares, and 10 stranded.
    let whole = picture("strategies=72-0");
    assert_eq!((whole.trays(Use::Training), whole.trays(Use::Stranded)), (32_256, 4 * 10 * 36));
    let out = [Use::SpareBlock, Use::Waiting, Use::Repair].map(|own| whole.trays(own));
    assert_eq!(out.iter().sum::<u32>(), 4 * 22 * 36);
    // Of the 4 spare trays in each of 1,008 racks, 24 h / 20,024 h × 36 × 1,008 = 43 stand in for others.
    assert_eq!(picture("").trays(Use::SpareTray), 4 * 1008 - 43);
}

#[test]
fn a_scaled_picture_keeps_its_rare_blocks_and_its_shares() {
    let picture = picture(&format!("{NODES}&racks=100000&spare_blocks=2010"));
    let drawn =
        |own: Use| picture.panel(0, 1, 1000).iter().filter(|block| block[0].0 == own).count();
    assert_eq!([Use::Training, Use::SpareBlock, Use::Repair].map(drawn), [979, 1, 20]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_picture_has_every_tray_once_and_fills_its_panels(scenario in scenarios()) {
        let cluster = scenario.cluster();
        let hardware = cluster.hardware;
        for report in Decision::from(cluster).strategies {
            let Some(picture) = Picture::new(cluster, &report) else { continue };
            let trays: u32 = Use::ALL.map(|own| picture.trays(own)).iter().sum();
            prop_assert_eq!(trays, hardware.zones * hardware.racks * hardware.trays);
            let racks = hardware.racks.min(40);
            let blocks = picture.panel(hardware.zones - 1, hardware.zones, racks);
            prop_assert_eq!(blocks.len() as u32, racks * picture.blocks_per_rack);
        }
    }
}

#[test]
fn a_lone_strategys_options_are_what_holding_each_number_gives() {
    let link = from_preset(&SERVERS, "spare_blocks=10&checkpoint=45min");
    let Options { varied, rows, today } = options(&link);
    let held: Vec<u32> = rows
        .strategies
        .iter()
        .map(|row| row.performance.as_ref().unwrap().reserved_blocks)
        .collect();
    assert_eq!((varied, &held[..]), (Varied::Spares, &[3, 5, 6, 7, 10, 12][..]));
    assert_eq!((rows.best, today), (Some(2), Some(4)));
    for (spares, row) in held.iter().zip(&rows.strategies) {
        let pinned = changed(scenario(&link), &format!("spare_blocks={spares}"));
        assert_near(row.goodput(), Decision::from(pinned.cluster()).goodput(), 1e-6);
        assert_eq!(Picture::new(&cluster(&link), row).unwrap().trays(Use::Stranded), 0);
    }
}

#[test]
fn no_option_costs_less_than_the_advised_one() {
    for (preset, keys) in [
        (&SERVERS, "lend=0.9&price=3"),
        (&NVL72, "racks=40&spares=provider"),
        (&NVL72, "racks=40&spare_blocks=4&price=5"),
    ] {
        let link = from_preset(preset, keys);
        let (own, options) = (scenario(&link), options(&link));
        assert_eq!(options.rows.best(), decision(&link).advised(own.cluster()).0.best());
        let sign = if own.project().price.is_some() { 1.0 } else { -1.0 };
        let table = options_table(own.cluster(), own.project(), &options);
        assert!(
            table.rows.iter().all(|row| sign * row.last().unwrap().value.unwrap() >= 0.0),
            "{keys}"
        );
    }
}

#[test]
fn a_providers_given_spares_stay_as_they_are_in_every_change() {
    let offered = payoffs(&changed(SERVERS.scenario(), "spares=provider&spare_blocks=2"));
    assert!(offered.iter().any(|payoff| payoff.action.contains("shrink") && payoff.gain > 0.2));
    assert!(
        offered
            .iter()
            .flat_map(|payoff| &payoff.changes)
            .all(|&(input, _)| input != Input::SpareBlocks)
    );
}

#[test]
fn no_change_gives_a_job_of_a_given_size_more_nodes() {
    let today = changed(SERVERS.scenario(), "racks=300&job_size=2048&lend=0.3");
    for payoff in payoffs(&today) {
        let mut then = today.clone();
        Input::set_all(&mut then, &payoff.changes).unwrap();
        assert_eq!(Decision::from(then.cluster()).best().unwrap().1.reserved_blocks, 44);
    }
}

#[test]
fn no_number_of_hot_spares_gains_more_than_the_plans() {
    let Options { varied, rows, .. } =
        options(&from_preset(&SERVERS, "racks=300&job_size=2048&lend=0.3"));
    let lending =
        rows.strategies.iter().map(|row| row.performance.as_ref().unwrap().lending.unwrap());
    let hot: Vec<u32> = lending.clone().map(|lending| lending.hot_blocks).collect();
    assert_eq!((varied, hot[0], hot[hot.len() - 1]), (Varied::HotSpares, 0, 44));
    assert_eq!(
        lending.map(|lending| lending.net_gain).fold(0.0, f64::max),
        rows.best().unwrap().1.net_gain()
    );
}

#[test]
fn an_options_cost_is_its_lost_work_at_the_best_ones_price() {
    // 73,728 GPUs × 8,766 h × $2 × (1 − 59,821 / 61,136) is $27.8M.
    let priced = scenario("price=2");
    let table = options_table(priced.cluster(), priced.project(), &options(""));
    assert_near(table.rows[0].last().unwrap().value.unwrap(), 27.8e6, 0.05e6);
}

#[test]
fn a_change_gains_what_it_promises_and_an_idea_is_then_offered_no_more() {
    let worth = |scenario: &Scenario| Decision::from(&scenario.cluster().pinning(None)).worth();
    for (preset, keys) in
        [(&SERVERS, "spare_blocks=10"), (&SERVERS, "racks=300&job_size=1024"), (&NVL72, "racks=40")]
    {
        let today = changed(preset.scenario(), keys);
        assert_eq!(payoffs(&today).len(), 3);
        for payoff in payoffs(&today) {
            let mut then = today.clone();
            Input::set_all(&mut then, &payoff.changes).unwrap();
            let gain = Decision::from(then.cluster()).worth() / worth(&today) - 1.0;
            assert_near(payoff.gain, gain, 0.003);
            let is_lever = payoff.action.starts_with("Halve");
            assert!(is_lever || payoffs(&then).iter().all(|next| next.action != payoff.action));
        }
    }
}

#[test]
fn a_better_period_is_offered_whenever_it_matters_and_only_then() {
    let is_offered =
        |link| payoffs(&scenario(link)).iter().any(|payoff| payoff.action.contains("best period"));
    assert_eq!(
        ["checkpoint=250s", "checkpoint=20s", "min_checkpoint=240s"].map(is_offered),
        [true, false, false]
    );
    assert_eq!(payoffs(&scenario("tray_mtbf=never&rack_mtbf=never&strategies=72-0&group=0")), []);
}

#[test]
fn drift_that_is_drawn_with_the_ranges_gives_the_mean_of_all_its_levels() {
    for (preset, keys) in
        [(&SERVERS, "drift=0.7"), (&SERVERS, "racks=2000&drift=1.2"), (&NVL72, "drift=0.3")]
    {
        let link = from_preset(preset, keys);
        let decided = decision(&link);
        let drawn = at_once(estimate(&cluster(&link), &decided)).unwrap();
        assert_near(drawn.goodput() / decided.goodput(), 1.0, 0.003);
    }
}
