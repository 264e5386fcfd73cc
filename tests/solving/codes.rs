//! The goal `codes`, and the classical families.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use phasewright::formats::{self, Content, Format, Hints};
use phasewright::{Complex64, Design, DesignResult, Family, Run};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::code_sets::{any_codes, code_correlation};
use crate::designs::{changed, seeded};
use crate::{checked, solve, ticking};

fn codes(antennas: usize, samples: usize, changes: Value) -> Value {
    let solver = json!({ "effort": 0.05 });
    changed(
        json!({ "goal": "codes", "antennas": antennas, "samples": samples, "max_lag": samples - 1, "solver": solver }),
        changes,
    )
}

fn rows(result: &DesignResult) -> Vec<Vec<Complex64>> {
    result.phases_rad.iter().map(|row| row.iter().map(|&phase| Complex64::cis(phase)).collect()).collect()
}

/// Every sidelobe at rest, each periodic lag once.
fn sidelobes(file: &Value, rows: &[Vec<Complex64>]) -> Vec<Complex64> {
    let (samples, antennas, periodic) = (rows.len() as isize, rows[0].len(), file["periodic"] == true);
    let window = file["max_lag"].as_i64().unwrap() as isize;
    let lags = (-window..=window).filter(|lag| !periodic || (1 - samples..=samples).contains(&(2 * lag)));
    let terms = lags
        .flat_map(|lag| (0..antennas * antennas).map(move |pair| ([pair / antennas, pair % antennas], lag)));
    let counted = terms.filter(|&([i, j], lag)| i != j || lag != 0);
    counted.map(|(pair, lag)| code_correlation(rows, pair, lag, 0.0, periodic)).collect()
}

/// The peak and the integrated level, as ratios of power.
fn levels(file: &Value, rows: &[Vec<Complex64>]) -> [f64; 2] {
    let squares: Vec<_> =
        sidelobes(file, rows).iter().map(|c| c.norm_sqr() / rows.len().pow(2) as f64).collect();
    [squares.iter().copied().fold(0.0, f64::max), squares.iter().sum::<f64>() / rows[0].len() as f64]
}

fn peak_db(result: &DesignResult) -> f64 {
    result.figures.worst_correlation_db.unwrap()
}

#[test]
fn the_search_finds_the_optimum_of_every_set_that_can_be_listed_and_the_bounds_lie_below_it() {
    let sizes = [
        (1, 14, 1, 13),
        (1, 15, 1, 4),
        (2, 8, 1, 7),
        (3, 5, 1, 4),
        (4, 4, 1, 1),
        (2, 4, 2, 3),
        (1, 8, 2, 7),
        (2, 3, 3, 2),
        (1, 5, 3, 4),
    ];
    let mut bounds = 0;
    for ((antennas, samples, bits, max_lag), periodic) in
        sizes.into_iter().flat_map(|size| [(size, false), (size, true)])
    {
        let file =
            codes(antennas, samples, json!({ "phase_bits": bits, "max_lag": max_lag, "periodic": periodic }));
        let symbols: Vec<_> =
            (0..1 << bits).map(|code| Complex64::cis(TAU * f64::from(code) / f64::from(1 << bits))).collect();
        // A code's own phase changes no level, so each begins with 1.
        let every = (0..1_usize << (bits * antennas * (samples - 1))).map(|word| {
            let chip = |n: usize, m: usize| {
                symbols[(word << (bits * antennas)) >> (bits * (n * antennas + m)) & ((1 << bits) - 1)]
            };
            levels(
                &file,
                &(0..samples).map(|n| (0..antennas).map(|m| chip(n, m)).collect()).collect::<Vec<_>>(),
            )
        });
        let optima = every.fold([f64::MAX; 2], |least, each| [least[0].min(each[0]), least[1].min(each[1])]);
        for (index, measure) in ["peak", "energy"].into_iter().enumerate() {
            let result = solve(&changed(file.clone(), json!({ "correlation_measure": measure })));
            let found = levels(&file, &rows(&result))[index];
            assert!(
                (found - optima[index]).abs() < 1e-9,
                "{file} {measure}: {found} against {}",
                optima[index]
            );
            let bound = [result.figures.bound_db, result.figures.codes.unwrap().integrated_bound_db][index];
            assert!(
                bound.is_none_or(|bound| 10_f64.powf(bound / 10.0) <= optima[index] + 1e-9),
                "{file} {measure}"
            );
            bounds += usize::from(bound.is_some());
        }
    }
    assert!(bounds >= 20, "only {bounds} bounds were tried");
}

#[test]
fn the_bounds_are_welchs_and_the_energy_reaches_its_own() {
    for (periodic, delays) in [(false, 63.0), (true, 32.0)] {
        let result = solve(&codes(3, 32, json!({ "periodic": periodic, "correlation_measure": "energy" })));
        let (figures, of_codes) = (result.figures, result.figures.codes.unwrap());
        assert!((figures.bound_db.unwrap() - 10.0 * f64::log10(2.0 / (3.0 * delays - 1.0))).abs() < 1e-9);
        assert!((of_codes.integrated_bound_db.unwrap() - 10.0 * 2_f64.log10()).abs() < 1e-9);
        assert!((of_codes.merit_factor.unwrap() - 0.5).abs() < 1e-3, "{of_codes:?}");
    }
    assert!(solve(&codes(4, 16, json!({}))).verdict.contains("usually not reachable"));
}

#[test]
fn a_window_that_can_be_cleared_is_cleared_and_the_run_ends_there() {
    for changes in
        [json!({ "max_lag": 9 }), json!({ "max_lag": 9, "periodic": true, "correlation_measure": "energy" })]
    {
        let file = codes(3, 75, changed(changes, json!({ "solver": {} })));
        let result = solve(&file);
        assert!(levels(&file, &rows(&result))[0] < 1e-26, "{file}");
        assert!(result.stop_reason.starts_with("Converged") && result.verdict.contains("is zero"));
    }
}

#[test]
fn a_periodic_window_is_cleared_wherever_the_welch_bound_allows_it() {
    for (antennas, samples, max_lag, measure) in
        [(2, 64, 31, "peak"), (3, 101, 32, "energy"), (5, 62, 11, "peak")]
    {
        let changes =
            json!({ "max_lag": max_lag, "periodic": true, "correlation_measure": measure, "solver": {} });
        let file = codes(antennas, samples, changes);
        let result = solve(&file);
        assert!(levels(&file, &rows(&result))[0] < 1e-26, "{file}");
        assert!(result.stop_reason.starts_with("Converged"), "{}", result.stop_reason);
    }
}

/// Each level is about 2 dB beyond the best that searches from random phases alone were seen to reach.
#[test]
fn sweeps_lead_below_the_sidelobes_of_random_starts() {
    for (file, most_db) in [
        (codes(1, 300, json!({})), -42.0),
        (codes(1, 256, json!({ "phase_bits": 5 })), -39.0),
        (codes(3, 200, json!({ "max_lag": 40 })), -51.0),
    ] {
        let result = solve(&changed(file.clone(), json!({ "solver": {} })));
        let level_db = 10.0 * levels(&file, &rows(&result))[0].log10();
        assert!(level_db < most_db, "{file}: {level_db}");
    }
}

#[test]
fn the_verdict_names_the_peaks_that_a_sweep_hides() {
    let effort = json!({ "solver": { "effort": 0.2 } });
    for (file, are_named) in [
        (codes(1, 100, effort.clone()), [true, false]),
        (codes(2, 128, changed(effort, json!({ "max_lag": 40 }))), [true, true]),
        (codes(1, 100, json!({ "max_doppler_cycles": 0.1 })), [false; 2]),
        (codes(1, 100, json!({ "phase_bits": 1 })), [false; 2]),
        (codes(2, 128, json!({ "max_lag": 9 })), [false; 2]),
    ] {
        let result = solve(&file);
        let (rows, verdict) = (rows(&result), &result.verdict);
        let (last, antennas) = (rows.len() as isize - 1, rows[0].len());
        let highest_db = |window: isize, cycles: f64| {
            let pairs = (0..antennas * antennas).map(|pair| [pair / antennas, pair % antennas]);
            let terms = pairs.flat_map(|pair| (-window..=window).map(move |lag| (pair, lag)));
            let sizes = terms
                .filter(|&([i, j], lag)| i != j || lag != 0)
                .map(|(pair, lag)| code_correlation(&rows, pair, lag, cycles, false).norm());
            20.0 * (sizes.fold(0.0, f64::max) / rows.len() as f64).log10()
        };
        let measured = [highest_db(file["max_lag"].as_i64().unwrap() as isize, 1.0), highest_db(last, 0.0)];
        for (index, words) in ["raises a sidelobe to −", "the correlation reaches −"].into_iter().enumerate()
        {
            let said =
                verdict.split_once(words).and_then(|(_, rest)| rest.split(' ').next()?.parse::<f64>().ok());
            assert_eq!(said.is_some(), are_named[index], "{verdict}");
            let is_true = |depth: f64| (0.0..=0.01).contains(&(-depth - measured[index]));
            assert!(said.map_or(measured[index] < -9.0, is_true), "{verdict} {measured:?}");
        }
    }
    let verdict_on = |family: Family| family.codes(&checked(&codes(1, 64, json!({})))).unwrap().verdict;
    assert!(verdict_on(Family::Frank).contains("chirp") && !verdict_on(Family::Gold).contains("chirp"));
}

#[test]
fn the_best_never_gets_worse_and_more_effort_carries_the_same_search_further() {
    for changes in [
        json!({}),
        json!({ "phase_bits": 2 }),
        json!({ "max_lag": 5, "max_doppler_cycles": 0.3 }),
        json!({ "max_lag": 11 }),
    ] {
        let with =
            |effort: f64| codes(3, 40, changed(changes.clone(), json!({ "solver": { "effort": effort } })));
        let (mut run, clock) = (
            Run::new(&checked(&changed(with(0.12), json!({ "stop": { "max_seconds": 1e6 } }))), None)
                .unwrap(),
            ticking(),
        );
        let mut shown = Vec::new();
        while !run.step(&clock) {
            shown.push(run.result());
        }
        assert_eq!(shown.len(), 12);
        assert!(shown.is_sorted_by(|before, after| peak_db(after) <= peak_db(before) + 1e-9));
        assert_eq!(solve(&with(0.04)).phases_rad, shown[3].phases_rad);
        assert_eq!(solve(&with(0.12)).phases_rad, run.result().phases_rad);
        assert_ne!(solve(&changed(with(0.04), json!({ "seed": 2 }))).phases_rad, shown[3].phases_rad);

        let further = phasewright::design_watched(&checked(&with(0.01)), Some(&run.waveform()), &mut |_| {
            std::ops::ControlFlow::Continue(())
        });
        assert!(peak_db(&further.unwrap()) <= peak_db(&run.result()) + 1e-9);
    }
}

#[test]
fn the_time_limit_and_the_gap_end_any_effort() {
    let endless = json!({ "phase_bits": 1, "solver": { "effort": 1e6 }, "stop": { "max_seconds": 0.2 } });
    let mut run = Run::new(&checked(&codes(2, 60, endless)), None).unwrap();
    assert!(run.advance(1.0, &ticking()) && run.result().stop_reason.contains("stop.max_seconds"));
    let result = solve(&codes(4, 32, json!({ "solver": { "effort": 1e6 }, "stop": { "gap": 1 } })));
    assert!(
        result.stop_reason.contains("stop.gap")
            && peak_db(&result) <= result.figures.bound_db.unwrap() + 3.02
    );
}

#[test]
fn notches_and_nulls_are_met_with_and_without_bits() {
    let notch = |depth: f64| json!([{ "from": 0.2, "to": 0.25, "depth_db": depth }]);
    let nulls = |depth: f64| json!([{ "center_deg": 20, "width_deg": 2, "depth_db": depth }]);
    for (changes, most_db) in [
        (json!({ "notches": notch(30.0) }), -16.5),
        (json!({ "notches": notch(8.0), "phase_bits": 1 }), -12.0),
        (json!({ "nulls": nulls(25.0) }), -6.0),
        (json!({ "nulls": nulls(6.0), "phase_bits": 3 }), -9.0),
    ] {
        let result = solve(&codes(4, 64, changed(changes, json!({ "solver": { "effort": 0.3 } }))));
        assert!(result.requests.iter().all(|request| request.met), "{:?}", result.requests);
        assert!(
            result.warnings.is_empty() && peak_db(&result) < most_db,
            "{} {:?}",
            result.verdict,
            result.warnings
        );
    }
}

#[test]
fn what_does_not_apply_is_refused_by_name() {
    let field = |file: Value| Design::from_json(&file.to_string()).unwrap_err().field().unwrap().to_owned();
    let beams = json!([{ "center_deg": 0, "width_deg": 20 }]);
    assert_eq!(field(codes(2, 8, json!({ "goal": "gain", "beams": beams }))), "solver.effort");
    assert_eq!(
        field(codes(2, 8, json!({ "goal": null, "beams": beams, "correlation_measure": "peak" }))),
        "correlation_measure"
    );
    assert_eq!(field(codes(2, 8, json!({ "solver": { "method": "lbfgs" } }))), "solver.method");
    assert_eq!(field(codes(2, 8, json!({ "ripple_db": 1 }))), "ripple_db");
    assert_eq!(field(codes(512, 4096, json!({}))), "antennas");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_small_set_is_designed_judged_and_opened_again(file in any_codes(), bits in prop::option::of(1..=8_u32), is_peak: bool) {
        let measure = if is_peak { "peak" } else { "energy" };
        let file = changed(file, json!({ "phase_bits": bits, "correlation_measure": measure, "solver": { "effort": 0.02 } }));
        let result = solve(&file);
        prop_assert!(result.warnings.is_empty() && result.requests.iter().all(|request| request.met), "{:?}", result.warnings);
        prop_assert!(result.figures.bound_db <= result.figures.worst_correlation_db.map(|level| level + 1e-9));
        let analysis = phasewright::analyze(&result.design, &result.waveform()).unwrap();
        prop_assert_eq!((analysis.figures, analysis.warnings), (result.figures, Vec::new()));
        let bytes = formats::export(&result, Format::Json, "x").unwrap().remove(0).bytes;
        let Content::Result(opened) = formats::open("x.json", &bytes, &Hints::default()).unwrap().content else { panic!() };
        prop_assert_eq!(*opened, result);
    }
}

/// The values that a family's sidelobes take: real ones for binary codes, or else sizes, to three decimals.
fn values(family: Family, antennas: usize, samples: usize, changes: Value) -> Vec<f64> {
    let file = codes(antennas, samples, changes);
    let result = family.codes(&checked(&file)).unwrap();
    assert_eq!(result.design.samples(), samples, "{family:?}");
    let rounded =
        |c: &Complex64| (1e3 * if result.phase_codes.is_some() { c.re } else { c.norm() }).round() as i64;
    let distinct: BTreeSet<_> = sidelobes(&file, &rows(&result)).iter().map(rounded).collect();
    distinct.into_iter().map(|value| value as f64 / 1e3).collect()
}

#[test]
fn each_family_has_the_correlation_that_it_is_known_for() {
    let periodic = || json!({ "periodic": true });
    for length in [2, 3, 4, 5, 7, 11, 13] {
        assert!(values(Family::Barker, 1, length, json!({})).iter().all(|value| value.abs() <= 1.0));
    }
    for degree in 2..=11 {
        assert_eq!(values(Family::MSequence, 1, (1 << degree) - 1, periodic()), [-1.0]);
    }
    assert!(values(Family::MSequence, 6, 31, periodic()).iter().all(|value| value.abs() <= 11.0));
    for (count, length, t) in [(33, 31, 9.0), (65, 63, 17.0), (6, 127, 17.0), (4, 1023, 65.0)] {
        assert_eq!(values(Family::Gold, count, length, periodic()), [-t, -1.0, t - 2.0]);
    }
    for (count, length, s) in [(4, 15, 5.0), (8, 63, 9.0), (16, 255, 17.0)] {
        assert_eq!(values(Family::Kasami, count, length, periodic()), [-s, -1.0, s - 2.0]);
    }
    assert_eq!(values(Family::Hadamard, 16, 16, json!({ "max_lag": 0 })), [0.0]);
    for (family, length) in [(Family::Frank, 49), (Family::P4, 50), (Family::P4, 37), (Family::ZadoffChu, 64)]
    {
        assert_eq!(values(family, 1, length, periodic()), [0.0]);
    }
    assert_eq!(values(Family::ZadoffChu, 6, 49, periodic()), [0.0, 7.0]);
    assert_eq!(values(Family::Frank, 4, 64, json!({ "periodic": true, "max_lag": 15 })), [0.0]);
}

#[test]
fn a_family_takes_its_nearest_length_or_says_why_it_has_none() {
    let design = checked(&codes(4, 64, json!({})));
    let outcome = |family: &Family| {
        family
            .codes(&design)
            .map_or_else(|cause| cause.to_string(), |result| result.design.samples().to_string())
    };
    let none = |label: &str| format!("There is no set of 4 {label} codes.");
    let expected = [&none("Barker"), "63", "63", "63", "64", &none("Frank"), &none("P4"), "65"];
    assert_eq!(Family::ALL.iter().map(outcome).collect::<Vec<_>>(), expected);
    let refusal = Family::Gold.codes(&checked(&codes(2, 256, json!({})))).unwrap_err().to_string();
    assert_eq!(refusal, "The nearest set of 2 Gold codes has 127 or 511 chips, not 256.");
}
