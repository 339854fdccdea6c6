//! Counts of failures and parts lists.

use sparewise_core::Time;
use sparewise_core::fleet::Observation;
use sparewise_core::fleet::parts::{PartScope, PartsList, Size};
use sparewise_core::units::RateUnit;

use crate::assert_near;

/// A node whose parts sum to 41,900 FIT.
const NODE: &str = "Part,FIT,Qty\nCPU,1000,2\nGPU,1500,8\nNIC,300,8\nOptic,100,8\nBMC,500,1\nSSD,1000,8\nBoard,200,1\nPSU,2000,8\n";

fn mtbf(text: &str) -> Time {
    PartsList::read(text).unwrap().hardware_rate(PartScope::Tray).interval()
}

#[test]
fn the_interval_matches_the_chi_square_table() {
    // χ²(0.975; 22) = 36.781 and χ²(0.025; 20) = 9.591.
    let (low, high) = Observation { failures: 10, exposure: Time::from_hours(1e5) }.interval(0.95);
    assert_near(low.hours(), 2e5 / 36.781, 0.1);
    assert_near(high.hours(), 2e5 / 9.591, 1.0);
}

#[test]
fn both_meanings_of_afr_convert_both_ways() {
    let year = Time::from_hours(8766.0);
    assert_near(RateUnit::Afr.quote(year), 100.0, 1e-12);
    assert_near(RateUnit::AnnualChance.quote(year), 63.212, 1e-3);
    assert_near(
        RateUnit::AnnualChance.mtbf(RateUnit::AnnualChance.quote(year)).hours(),
        8766.0,
        1e-8,
    );
}

#[test]
fn parts_in_series_add_their_rates() {
    assert_near(RateUnit::Fit.quote(mtbf(NODE)), 41_900.0, 1e-6);
    assert_near(RateUnit::Afr.quote(mtbf(NODE)), 36.7, 0.05);
    assert_near(mtbf(NODE).hours(), 23_866.0, 0.5);
    let cluster =
        PartsList::read(NODE).unwrap().cluster_rate(Size { trays: 1024, trays_per_rack: 8 });
    assert_near(cluster.interval().hours(), 23.3, 0.05);
}

#[test]
fn a_redundant_group_lasts_as_long_as_its_markov_chain() {
    // With no repair: MTBF·(1/8 + 1/7 + 1/6). A pair with repair: (3λ + μ)/2λ².
    assert_near(mtbf("Part,Qty,FIT\nPSU,6+2,2000").hours(), 217_262.0, 0.5);
    assert_near(mtbf("Part,Qty,Redundant,FIT\nPSU,8,2,2000").hours(), 217_262.0, 0.5);
    assert_near(
        mtbf("Part,Qty,MTBF,Repair\nFan,1+1,1000,10 h").hours(),
        (0.003 + 0.1) / 2e-6,
        1e-6,
    );
}

#[test]
fn a_job_is_also_interrupted_by_causes_that_replace_nothing() {
    let list = PartsList::read("Cause,Qty,Rate,Level,Hardware\nGPU,1,1000 h,,\nFlap,1,1000 h,,no\nPump,1,500 h,rack,\nBug,1,250 h,job,no").unwrap();
    let size = Size { trays: 4, trays_per_rack: 2 };
    assert_near(list.cluster_rate(size).interval().hours(), 125.0, 1e-9);
    assert_near(list.job_rate(size).interval().hours(), 62.5, 1e-9);
    assert_near(list.share(&list.parts[3], size), 0.25, 1e-12);
    let inputs = list
        .inputs(2)
        .into_iter()
        .map(|(input, value)| format!("{}={}", input.spec().key, input.write(value)));
    assert!(inputs.eq(["tray_mtbf=1000h", "rack_mtbf=500h", "soft_mtbf=1000h", "job_mtbf=250h"]));
    let per_rack =
        PartsList::read("Cause,Qty,Rate,Level,Hardware\nSwitch flap,1,100 h,rack,no").unwrap();
    assert_near(per_rack.soft_rate(18).interval().hours(), 1800.0, 1e-9);
}

#[test]
fn lists_as_people_save_them_give_the_same_rate() {
    for text in [
        "Part\tQty\tFIT\nGPU\t8\t1,500\nFan\t2\t250\n",
        "Our node\r\n\r\nPART;QTY;FIT\r\nGPU;8;1.500\r\n;;\r\nFan;2;250,0\r\nTotal;10;1.750\r\n",
        "| Component | Component FIT ($C_i$) | Qty per node | Total FIT |\n|---|--:|---|---|\n| GPU | 1,500 | 8 | 12,000 |\n| Fan | 250 | 2 | 500 |\n| **Total** | | | **12,500** |",
        "name,count,rate,unit\n\"GPU, with HBM\",8,1500,FIT\nFan,2,4000000,hours",
        "Item,Qty,FIT,MTBF (h)\nGPU,8,1500,\nFan,2,,4e6",
        r#"[{"part": "GPU", "qty": 8, "fit": 1500}, {"part": "Fan", "qty": 2, "fit": 250}]"#,
    ] {
        assert_near(RateUnit::Fit.quote(mtbf(text)), 12_500.0, 1e-6);
    }
}

#[test]
fn a_doubtful_list_is_refused_with_the_line_and_the_cause() {
    for (text, cause) in [
        ("Part,Qty,FIT\nGPU,8,lots", "Line 2: “FIT” cannot be “lots”"),
        ("Part,Qty,FIT\nGPU,-8,1", "“Qty” cannot be “-8”"),
        ("Part,Qty,FIT\nGPU,8,-1", "cannot be negative"),
        ("Part,Qty,Rate\nGPU,8,1500", "it needs a unit"),
        ("Part,Qty,AFR\nGPU,8,0.02", "a fraction or a percentage"),
        ("Part\tQty\tFIT\nGPU\t8\t1.500", "thousands or decimals"),
        ("Part,Qty,FIT\nGPU,8,1,500\nFan,1,1", "do not match the header (line 2"),
        ("Part,Qty,FIT\n\"GPU,8,1\nand its board\n", "line 2 is never closed"),
        ("Part,FIT\nGPU,1", "No column gives the quantity"),
        ("", "no rows"),
    ] {
        let message = PartsList::read(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn millions_of_hours_are_read_however_they_are_written() {
    // 10⁹ / 2.5 million hours is 400 FIT.
    for (heading, value) in [
        ("MTBF", "2.5 million hours"),
        ("MTBF", "2.5M hours"),
        ("MTBF", "2.5 Mh"),
        ("MTBF (hours)", "2.5 Million"),
        ("MTBF (million hours)", "2500000 h"),
        ("MTBF in millions of hours", "2.5"),
        ("MTBF [Mhrs]", "2.5"),
        ("MTBF (10^6 h)", "2.5"),
        ("MTBF (khr)", "2500"),
        ("MTBF (x1000 h)", "2500"),
        ("MTBF (h) at 25 C", "2500000"),
        ("Failure rate (per million hours)", "0.4"),
        ("FPMH", "0.4"),
        ("MTBF (hours per MIL-HDBK-217)", "2500000"),
        ("MTBF (h at 313 K)", "2500000"),
        ("MTBF ('000 hours)", "2500"),
        ("MTBF (x10⁵ h)", "25"),
        ("MTBF (1e+06 h)", "2.5"),
        ("MTBF (hours x1000)", "2500"),
        ("MTBF (millions)", "2.5"),
    ] {
        let list = PartsList::read(&format!("Part,Qty,{heading}\nSSD,1,{value}")).unwrap();
        assert_near(list.parts[0].mtbf.hours(), 2.5e6, 1e-3);
    }
    assert!(
        PartsList::read("Part,Qty,MTBF (M)\nSSD,1,2.5")
            .unwrap_err()
            .to_string()
            .contains("million hours")
    );
}

#[test]
fn a_total_is_told_from_a_part_with_such_a_name() {
    for (row, parts) in [
        ("Total power module,2,500", 3),
        ("Checksum offload sum,1,5", 3),
        ("Total,10,9000", 2),
        ("Total per node,1,9000", 2),
        ("Total of the board,,9000", 2),
        ("Total GPU board,10,9000", 2),
        ("CPU subtotal,2,1000", 2),
        ("Total (CPUs only),1,1000", 2),
    ] {
        let list = PartsList::read(&format!("Part,Qty,FIT\nGPU,8,1000\nCPU,2,500\n{row}")).unwrap();
        assert_eq!(list.parts.len(), parts, "{row}");
    }
}

#[test]
fn a_quantity_with_an_exponent_is_no_redundant_group() {
    let part = &PartsList::read("Part,Qty,FIT\nGPU,8E+00,1000").unwrap().parts[0];
    assert_eq!((part.needed, part.redundant), (8, 0));
}
