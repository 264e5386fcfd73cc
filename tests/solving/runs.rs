//! The driver: chunks, threads, limits and interruptions.

use std::cell::Cell;

use phasewright::{Method, Run};
use serde_json::json;

use crate::designs::{changed, normal};
use crate::{checked, judge, solve};

/// A clock that gains a millisecond whenever it is read.
fn ticking() -> impl Fn() -> f64 {
    let now = Cell::new(0.0);
    move || now.replace(now.get() + 1e-3)
}

#[test]
fn neither_chunks_nor_threads_change_a_run() {
    let methods = Method::ALL.iter().map(|method| json!({ "solver": { "method": method } }));
    let limits = json!({ "phase_bits": 4, "nulls": [{ "center_deg": 0, "depth_db": 25 }] });
    let stop = json!({ "stop": { "max_iterations": 300, "max_seconds": 1e6 } });
    for changes in methods.chain([limits]) {
        let file = changed(normal(changes), stop.clone());
        let (mut run, clock) = (Run::new(&checked(&file), None).unwrap(), ticking());
        for chunk in (0..7).cycle() {
            // Looking at a run must not disturb it either.
            if chunk == 3 && run.progress().iteration % 16 == 0 {
                run.result();
            }
            if if chunk == 0 { run.step(&clock) } else { run.advance(f64::from(chunk) * 2e-3, &clock) } {
                break;
            }
        }
        let (chunked, whole) = (run.result(), solve(&file));
        assert_eq!((chunked.phases_rad, chunked.iterations), (whole.phases_rad, whole.iterations), "{file}");
    }
}

#[test]
fn another_seed_gives_another_waveform() {
    let [first, second] = [1, 2].map(|seed| solve(&normal(json!({ "seed": seed }))).phases_rad);
    assert_ne!(first, second);
}

#[test]
fn more_starts_keep_the_best() {
    let with = |starts: u32| solve(&normal(json!({ "solver": { "starts": starts } }))).metrics.objective;
    let objectives = [1, 2, 4, 12].map(with);
    assert!(objectives.is_sorted_by(|a, b| a >= b) && objectives[3] < objectives[0], "{objectives:?}");
}

#[test]
fn each_limit_ends_a_run_and_is_named() {
    let result = solve(&normal(json!({ "solver": { "method": "um-gd" }, "stop": { "max_iterations": 37 } })));
    assert_eq!(result.iterations, 37);
    assert!(result.stop_reason.contains("stop.max_iterations is 37"));

    let design = checked(&normal(json!({ "solver": { "method": "um-gd" }, "stop": { "max_seconds": 0.5 } })));
    let mut run = Run::new(&design, None).unwrap();
    assert!(run.advance(0.6, &ticking()));
    assert!(run.result().stop_reason.contains("stop.max_seconds is 0.5"));
}

#[test]
fn an_interrupted_run_gives_its_best_so_far_at_any_stage() {
    let (design, mut last) = (checked(&normal(json!({}))), f64::INFINITY);
    for seconds in [0.0, 0.15, 1.0] {
        let mut run = Run::new(&design, None).unwrap();
        assert!(!run.advance(seconds, &ticking()));
        run.interrupt();
        let result = run.result();
        assert!(result.interrupted && result.metrics.floor.unwrap() <= result.metrics.objective);
        assert!(judge(&result).objective < std::mem::replace(&mut last, result.metrics.objective));
    }
}
