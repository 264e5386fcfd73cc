//! Phase bits, nulls and notches, recomputed from the returned phases.

use std::f64::consts::TAU;

use phasewright::DesignResult;
use serde_json::{Value, json};

use crate::definitions::{Definitions, assert_near, notch_depth_db};
use crate::designs::normal;
use crate::{LEAST_NORMAL_ERROR, assert_warns, judge, solve};

fn broadside_null() -> Value {
    json!([{ "center_deg": 0, "width_deg": 2, "depth_db": 30 }])
}

fn notch() -> Value {
    json!([{ "from": 0.2, "to": 0.3, "depth_db": 20 }])
}

/// The true depth, which the result must report too.
#[track_caller]
fn depth_db(result: &DesignResult, kind: &str) -> f64 {
    let depth = match kind {
        "null" => Definitions::of(&result.design).null_depth_db(&result.phases_rad, 0.0, 2.0),
        _ => notch_depth_db(&result.phases_rad, 0.2, 0.3),
    };
    let request = result.requests.iter().find(|request| request.kind == kind).unwrap();
    assert_near(request.achieved.unwrap(), depth, 0.01);
    assert_eq!(request.met, depth >= request.asked);
    depth
}

#[track_caller]
fn assert_on_alphabet(result: &DesignResult, bits: u32) {
    let codes = result.phase_codes.as_ref().unwrap().concat();
    for (phase, code) in result.phases_rad.concat().into_iter().zip(codes) {
        assert!(u32::from(code) < 1 << bits);
        assert_near(phase, TAU * f64::from(code) / f64::from(1 << bits), 1e-15);
    }
}

#[test]
fn few_bits_beat_rounding_and_coordinate_descent() {
    for (bits, most) in [(2, 1.40), (3, 1.10), (4, 1.022)] {
        let result = solve(&normal(json!({ "phase_bits": bits })));
        assert_on_alphabet(&result, bits);
        let objective = judge(&result).objective;
        assert!(objective <= most * LEAST_NORMAL_ERROR, "{bits} bits: {:?}", result.metrics);
        assert!(objective < result.rounded.unwrap().objective);
    }
}

#[test]
fn a_null_holds_over_its_whole_width_and_leaves_no_correlation() {
    let result = solve(&normal(json!({ "nulls": broadside_null() })));
    assert!(depth_db(&result, "null") >= 30.0);
    assert!(judge(&result).peak_db <= -280.0);
    assert!(result.verdict.contains("the nulls"));
}

#[test]
fn a_notch_holds_between_bins_and_its_sidelobes_are_explained() {
    let result = solve(&normal(json!({ "notches": notch() })));
    assert!(depth_db(&result, "notch") >= 20.0);
    assert_warns(&result, "forces autocorrelation sidelobes");
}

#[test]
fn the_three_work_together_or_say_which_gives_way() {
    let with = |bits: u32| {
        let limits = json!({ "phase_bits": bits, "nulls": broadside_null(), "notches": notch(), "solver": { "starts": 1 } });
        let result = solve(&normal(limits));
        assert_on_alphabet(&result, bits);
        result
    };
    let fine = with(6);
    assert!(depth_db(&fine, "null") >= 30.0 && depth_db(&fine, "notch") >= 20.0);
    let coarse = with(2);
    assert!(depth_db(&coarse, "null") < 30.0 && depth_db(&coarse, "notch") < 20.0);
    assert_warns(&coarse, "It gives way to the 2-bit phases");
}

#[test]
fn a_method_that_cannot_honour_a_limit_says_so() {
    let result = solve(&normal(
        json!({ "phase_bits": 3, "nulls": broadside_null(), "solver": { "method": "lbfgs" } }),
    ));
    assert_on_alphabet(&result, 3);
    assert_warns(&result, "L-BFGS cannot honour it");
    assert_warns(&result, "only rounded");
}

#[test]
fn a_null_that_cannot_be_had_names_the_beam_in_its_way() {
    let nulls = json!([{ "center_deg": 0, "width_deg": 170, "depth_db": 60 }]);
    assert_warns(
        &solve(&normal(json!({ "nulls": nulls, "solver": { "starts": 1 } }))),
        "the power asked for at",
    );
}

#[test]
fn empty_lists_of_limits_change_nothing() {
    let empty = solve(&normal(json!({ "nulls": [], "notches": [], "phase_bits": null })));
    assert_eq!(empty.phases_rad, solve(&normal(json!({}))).phases_rad);
}
