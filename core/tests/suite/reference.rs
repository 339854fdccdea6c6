//! Agreement with the paper, and with an independent `SciPy` implementation of both models.
//! `reference/generate.py` makes its values.

use serde_json::Value;

use crate::{assert_near, plan};

#[test]
fn every_case_of_the_scipy_reference_is_reproduced() {
    let files = [
        include_str!("../fixtures/reference.json"),
        include_str!("../fixtures/reference-real-jobs.json"),
    ];
    let cases = files.map(|text| serde_json::from_str::<Vec<Value>>(text).unwrap()).concat();
    assert_eq!(cases.len(), 19);
    for case in cases {
        let report = serde_json::to_value(plan(case["link"].as_str().unwrap())).unwrap();
        let (actual, expected) =
            (report["strategies"].as_array().unwrap(), case["strategies"].as_array().unwrap());
        assert_eq!(actual.len(), expected.len());
        for (actual, expected) in actual.iter().zip(expected) {
            for (key, value) in expected.as_object().unwrap() {
                let (got, want) = (actual[key].as_f64().unwrap(), value.as_f64().unwrap());
                // Relative, down to the rounding error of the reference's own 1 − ok^B.
                let tolerance = if actual[key].is_u64() { 0.0 } else { 1e-6 * want + 1e-12 };
                assert!(
                    (got - want).abs() <= tolerance,
                    "{}: {key} is {got}, not {want}",
                    case["link"]
                );
            }
        }
    }
}

#[test]
fn table_1_of_the_paper_is_reproduced() {
    // Spare blocks, spare trays, stranded and CETT in percent, then goodput, as printed.
    let table = [
        [8.6, 0.0, 3.9, 68.8, 59_821.0],
        [1.4, 11.1, 0.0, 68.5, 61_134.0],
        [4.7, 0.0, 7.8, 68.0, 56_110.0],
        [1.0, 11.1, 0.4, 67.8, 57_330.0],
        [2.6, 0.0, 9.9, 66.4, 49_912.0],
        [0.9, 11.1, 0.5, 66.0, 50_307.0],
    ];
    let plan = plan("#v=1");
    assert_eq!(plan.best, Some(1));
    for (report, printed) in plan.strategies.iter().zip(table) {
        let result = report.performance.as_ref().unwrap();
        let shares = [
            result.breakdown.spare_blocks,
            result.breakdown.spare_trays,
            result.breakdown.stranded,
            result.cett,
        ];
        // The paper rounds twice: to four digits, from which its goodputs follow, and then to three.
        for (share, printed) in shares.into_iter().zip(printed) {
            assert_near(share * 100.0, printed, 0.055);
        }
        assert_near(result.goodput, printed[4], 73_728.0 * 0.000_05 * 1.21 + 0.5);
        assert_eq!(result.job_gpus, 64_512);
    }
}
