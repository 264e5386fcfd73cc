//! Faults that users of similar tools have met, one test for each. Those that need NumPy as the witness are
//! repeated in tests/interop/test_pitfalls.py.

#[path = "support/files.rs"]
mod files;

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use files::*;
use phasewright::formats::{Format, Hints, Unit, open};
use phasewright::{Complex64, Design, DesignResult, Method, Run, Waveform, analyze};
use serde_json::{Value, json};

fn design(fields: Value) -> Design {
    let mut design = small_design(32, 8);
    design["grid_step_deg"] = json!(0.1);
    design.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    Design::from_json(&design.to_string()).unwrap()
}

fn designed(fields: Value) -> DesignResult {
    phasewright::design(&design(fields)).unwrap()
}

/// Where ‖X·a(θ)‖² is highest between two angles, from the definition.
fn peak_deg(waveform: &Waveform, spacing: f64, from_deg: i32, to_deg: i32) -> f64 {
    let power = |angle: f64| -> f64 {
        let step = TAU * spacing * angle.to_radians().sin();
        let towards = |row: &[Complex64]| -> Complex64 {
            row.iter().enumerate().map(|(m, x)| x * Complex64::cis(step * m as f64)).sum()
        };
        waveform.values().chunks(waveform.antennas()).map(|row| towards(row).norm_sqr()).sum()
    };
    let angles = (10 * from_deg..=10 * to_deg).map(|tenths| f64::from(tenths) / 10.0);
    angles.max_by(|&a, &b| power(a).total_cmp(&power(b))).unwrap()
}

#[test]
fn no_conjugate_mirrors_the_beam() {
    let result = designed(json!({ "beams": [{ "center_deg": 30, "width_deg": 10 }] }));
    for format in
        [Format::Json, Format::Csv, Format::Npy, Format::Mat, Format::Sigmf, Format::Cf32, Format::Sc16]
    {
        let read = waveform(&format!("x.{}", format.extension()), exported(&result, format), &shaped(32, 8));
        assert!((peak_deg(&read, 0.5, -89, 89) - 30.0).abs() < 2.0, "{format:?}");
    }
}

#[test]
fn the_steering_vector_is_matlab_s() {
    // Five elements 0.1 m apart at 1 GHz. Weights that undo a₁ᵐ add in phase at 45°, to the most there is: M².
    let a1 = Complex64::new(0.0887, 0.9961);
    let beams = [json!({ "center_deg": 45, "width_deg": 0.05 })];
    let design = design(
        json!({ "antennas": 5, "samples": 1, "max_lag": 0, "spacing": 0.1 / 0.299792458, "beams": beams }),
    );
    let phases: Vec<_> = (0..5).map(|m| -f64::from(m) * a1.arg()).collect();
    let power_at_45 = analyze(&design, &Waveform::from_phases(5, &phases).unwrap()).unwrap().metrics.alpha;
    assert!((power_at_45 - 25.0).abs() < 1e-6, "{power_at_45}");
}

#[test]
fn a_zero_step_gives_no_nan() {
    for &method in Method::ALL {
        let stop = json!({ "tolerance": 0, "max_iterations": 10_000 });
        let result = designed(
            json!({ "antennas": 2, "samples": 4, "max_lag": 1, "solver": { "method": method.name() }, "stop": stop }),
        );
        let metrics = result.metrics;
        let numbers = [metrics.alpha, metrics.pattern_error, metrics.correlation_energy, metrics.objective];
        assert!(result.phases_rad.iter().flatten().chain(&numbers).all(|x| x.is_finite()), "{method:?}");
        assert!(!result.stop_reason.is_empty(), "{method:?}");
    }
}

#[test]
fn a_start_at_the_optimum_stops_at_once() {
    for &method in Method::ALL {
        let beams = [json!({ "center_deg": 0, "width_deg": 180 })];
        let result = designed(
            json!({ "antennas": 1, "beams": beams, "probes_deg": [], "solver": { "method": method.name() } }),
        );
        assert!(result.iterations <= 1 && result.metrics.gap.is_none(), "{method:?}: {}", result.iterations);
        assert!(
            result.stop_reason.to_lowercase().contains("converged"),
            "{method:?}: {}",
            result.stop_reason
        );
    }
}

#[test]
fn large_gradients_do_not_break_lbfgs() {
    let design = design(
        json!({ "correlation_weight": 1e6, "solver": { "method": "lbfgs" }, "stop": { "max_iterations": 300 } }),
    );
    let mut run = Run::new(&design, None).unwrap();
    while !run.step(&|| 0.0) {}
    let objectives: Vec<_> = run.history().iter().map(|progress| progress.objective).collect();
    assert!(objectives.iter().all(|objective| objective.is_finite()));
    assert!(run.result().metrics.objective < 1e-3 * objectives[0]);
}

#[test]
fn a_beam_at_the_edge_is_clipped_with_a_note() {
    let result = designed(json!({ "spacing": 0.4, "beams": [{ "center_deg": -85, "width_deg": 20 }] }));
    assert!(result.warnings.iter().any(|warning| warning.contains("clipped")), "{:?}", result.warnings);
    assert!(peak_deg(&result.waveform(), 0.4, -90, 90) <= -75.0);
}

#[test]
fn degrees_are_not_read_as_radians() {
    let in_unit = |unit| Hints { unit: Some(unit), ..Hints::default() };
    for (text, hints) in [
        ("deg\n90\n90\n", Hints::default()),
        ("rad\n1.5708\n1.5708\n", Hints::default()),
        ("90\n90\n", in_unit(Unit::Degrees)),
        ("1.5708\n1.5708\n", in_unit(Unit::Radians)),
    ] {
        assert!(
            waveform("x.csv", text, &hints).values().iter().all(|x| (x - Complex64::I).norm() < 1e-5),
            "{text}"
        );
    }
    for text in ["90\n90\n", "1.5708\n1.5708\n"] {
        assert_eq!(
            open("x.csv", text.as_bytes(), &Hints::default()).unwrap_err().field(),
            Some("phase_unit")
        );
    }
}

#[test]
fn full_scale_does_not_wrap() {
    let result = result_with(small_design(1, 4), &[vec![0.0, FRAC_PI_2, PI, -FRAC_PI_2]]);
    let parts: Vec<_> =
        exported(&result, Format::Sc16).chunks(2).map(|b| i16::from_le_bytes([b[0], b[1]])).collect();
    assert_eq!(parts, [32767, 0, 0, 32767, -32767, 0, 0, -32767]);
}

#[test]
fn channels_are_neither_cut_nor_mixed() {
    let file = exported(&small_result(5, 3), Format::Cf32);
    assert_eq!(file.len(), 120);
    let part = |index: usize| f64::from(f32::from_le_bytes(file[4 * index..][..4].try_into().unwrap()));
    for (sample, row) in distinct_phases(5, 3).iter().enumerate() {
        for (antenna, phase) in row.iter().enumerate() {
            let at = 2 * (3 * sample + antenna);
            assert!((part(at) - phase.cos()).abs() < 1e-7 && (part(at + 1) - phase.sin()).abs() < 1e-7);
        }
    }
}

#[test]
fn column_major_data_is_not_scrambled() {
    for (samples, antennas) in [(5, 3), (4, 4)] {
        let expected = small_result(samples, antennas).waveform();
        let by_row = (0..samples * antennas).collect();
        let by_column = (0..antennas).flat_map(|m| (0..samples).map(move |n| n * antennas + m)).collect();
        for (fortran_order, indices) in [(false, by_row), (true, by_column)] as [(bool, Vec<usize>); 2] {
            let parts = indices.iter().map(|&index| expected.values()[index]).flat_map(|x| [x.re, x.im]);
            let data: Vec<_> = parts.flat_map(f64::to_le_bytes).collect();
            let file = npy("<c16", fortran_order, &format!("({samples}, {antennas})"), &data);
            assert_eq!(waveform("x.npy", file, &shaped(samples, antennas)), expected);
        }
    }
}

#[test]
fn a_grating_lobe_is_named() {
    let result = designed(json!({ "spacing": 1, "beams": [{ "center_deg": 20, "width_deg": 4 }] }));
    assert!((peak_deg(&result.waveform(), 1.0, -89, 0) + 41.1).abs() < 0.5);
    let names_it = |warnings: &[String]| {
        warnings
            .iter()
            .any(|warning| warning.contains("grating") && warning.replace('−', "-").contains("-41.1°"))
    };
    assert!(names_it(&result.warnings), "{:?}", result.warnings);
    assert!(names_it(&analyze(&result.design, &result.waveform()).unwrap().warnings));
}
