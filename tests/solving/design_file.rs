//! Defaults, limits and messages.

use phasewright::Design;
use serde_json::json;

use crate::checked;
use crate::designs::normal;

#[test]
fn defaults_are_filled_in_and_read_back_unchanged() {
    let beams = json!([{ "center_deg": -40, "width_deg": 20 }]);
    let design = checked(&json!({ "antennas": 8, "samples": 64, "max_lag": 16, "beams": beams }));
    let expected = json!({
        "version": 1, "antennas": 8, "samples": 64, "max_lag": 16, "spacing": 0.5,
        "beams": [{ "center_deg": -40.0, "width_deg": 20.0, "level": 1.0 }], "probes_deg": [-40.0],
        "correlation_weight": 25.0, "grid_step_deg": 0.1, "seed": 1, "solver": { "method": "auto" },
        "stop": { "max_iterations": 50_000, "max_seconds": 120.0, "tolerance": 1e-7 },
    });
    assert_eq!(json!(design), expected);
    assert_eq!(checked(&expected), design);
}

#[test]
fn a_refusal_names_the_field_the_value_and_the_remedy() {
    let beam = json!({ "center_deg": 0, "width_deg": 5 });
    let cases = [
        (json!({ "antenas": 8 }), "antenas", "Did you mean antennas?"),
        (json!({ "weight": 8 }), "weight", "Did you mean correlation_weight?"),
        (json!({ "antennas": 513 }), "antennas", "is 513, but must be a whole number from 1 to 512"),
        (json!({ "antennas": 2.5 }), "antennas", "is 2.5, but must be a whole number"),
        (json!({ "samples": "64" }), "samples", "is \"64\", but must be a whole number from 1 to 16384"),
        (json!({ "samples": null }), "samples", "is missing"),
        (json!({ "antennas": 512, "samples": 4097 }), "samples", "512 antennas allow 4096 samples"),
        (json!({ "max_lag": 64 }), "max_lag", "from 0 to 63"),
        (json!({ "grid_step_deg": 0.001 }), "grid_step_deg", "from 0.01 to 5"),
        (json!({ "beams": [] }), "beams", "give a beam, or a tabulated pattern"),
        (json!({ "beams": vec![&beam; 33] }), "beams", "has 33 entries, but may have at most 32"),
        (json!({ "probes_deg": vec![0; 17] }), "probes_deg", "at most 16"),
        (json!({ "probes_deg": [0, 91] }), "probes_deg[1]", "is 91, but must be a number from -90 to 90"),
        (
            json!({ "beams": [{ "center_deg": 0.05, "width_deg": 0.01 }] }),
            "beams[0].width_deg",
            "holds no angle",
        ),
        (
            json!({ "beams": [{ "center_deg": 0, "width_deg": 9, "level": 0 }] }),
            "beams[0].level",
            "0 at every",
        ),
        (json!({ "seed": 1_u64 << 53 }), "seed", "to 9007199254740991"),
        (json!({ "phase_bits": 9 }), "phase_bits", "from 1 to 8"),
        (
            json!({ "notches": [{ "from": 0.3, "to": 0.2, "depth_db": 9 }] }),
            "notches[0].to",
            "from 0.3 to 0.5",
        ),
        (json!({ "solver": { "method": "sgd" } }), "solver.method", "one of auto, um-gd"),
        (json!({ "solver": { "method": "lbfgs", "step": 1 } }), "solver.step", "belongs to um-gd, um-agd"),
        (json!({ "stop": { "max_iteration": 1 } }), "stop.max_iteration", "Did you mean max_iterations?"),
        (json!({ "version": 2, "newer_field": 1 }), "version", "update it"),
    ];
    for (changes, field, words) in cases {
        let error = Design::from_json(&normal(changes).to_string()).unwrap_err();
        assert_eq!(error.field(), Some(field));
        assert!(error.to_string().contains(field) && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn what_is_not_a_design_at_all_is_refused() {
    let (deep, long) = ("[".repeat(100_000), " ".repeat(5 << 20));
    for (text, words) in [
        ("", "not valid JSON"),
        ("[1]", "must be a JSON object"),
        (&deep, "not valid JSON"),
        (&long, "at most 4 MB"),
    ] {
        assert!(Design::from_json(text).unwrap_err().to_string().contains(words), "{words}");
    }
}
