//! The two reference designs, and random small ones.

#![allow(dead_code, reason = "each test program uses its own share")]

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

pub fn changed(mut design: Value, changes: Value) -> Value {
    design.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    design
}

pub fn normal(changes: Value) -> Value {
    changed(serde_json::from_str(include_str!("../../examples/designs/normal.json")).unwrap(), changes)
}

pub fn large(changes: Value) -> Value {
    changed(serde_json::from_str(include_str!("../../examples/designs/large.json")).unwrap(), changes)
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() }
}

/// Sizes are odd or prime as often as not, and N ≤ M, D = 0, no probes and no weight are all common.
pub fn any_design() -> impl Strategy<Value = Value> {
    let sizes = (1..=19_usize, prop_oneof![1..=6_usize, 1..=41_usize], prop_oneof![Just(0.0), 0.0..1.0]);
    let beam = (-85.0..85.0, 6.0..60.0, 0.2..3.0).prop_map(
        |(center, width, level)| json!({ "center_deg": center, "width_deg": width, "level": level }),
    );
    let probes = prop_oneof![4 => vec(-90.0..90.0, 0..=3), 1 => vec(-90.0..90.0, 4..=10)];
    let weight = prop_oneof![1 => Just(0.0), 4 => 0.1..60.0];
    (sizes, vec(beam, 1..=3), probes, weight, 0.2..1.3, 0.8..5.0, 0..1000_u32).prop_map(
        |((antennas, samples, window), beams, probes, weight, spacing, step, seed)| {
            json!({
                "antennas": antennas, "samples": samples, "max_lag": (window * samples as f64) as usize,
                "beams": beams, "probes_deg": probes, "correlation_weight": weight,
                "spacing": spacing, "grid_step_deg": step, "seed": seed,
            })
        },
    )
}
