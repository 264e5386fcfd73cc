use super::*;

#[test]
fn a_phased_array_has_the_textbook_width_gain_and_sidelobe() {
    let design = design(json!({ "antennas": 64, "beams": [{ "center_deg": 30, "width_deg": 1 }] }));
    let analysis = analyze(&design, &steered(&design, 30.0)).unwrap();
    let beam = &analysis.beams[0];
    // sin(x)/x is at half power where x = 1.39156, and has its first sidelobe, −13.26 dB, at x = 4.4934.
    let angle = |x: f64| (0.5 + x / (PI * 32.0)).asin().to_degrees();
    assert_near(beam.peak_deg, 30.0, 1e-9);
    assert_near(beam.gain_db, 10.0 * 64_f64.log10(), 1e-9);
    assert_near(beam.half_power_from_deg, angle(-1.39156), 1e-3);
    assert_near(beam.half_power_width_deg, angle(1.39156) - angle(-1.39156), 1e-3);
    assert_near(analysis.pattern.peak_sidelobe_db, -13.26, 0.01);
    let sidelobe = analysis.pattern.peak_sidelobe_deg.unwrap();
    assert_near(sidelobe, angle(4.4934_f64.copysign(sidelobe - 30.0)), 0.02);
}

#[test]
fn ripple_and_share_follow_their_definitions() {
    let design = design(json!({}));
    let x = scrambled(&design);
    let analysis = analyze(&design, &x).unwrap();
    let powers =
        |from: i32, to: i32| (from * 100..to * 100).map(|k| power(&design, &x, (f64::from(k) + 0.5) / 100.0));
    let total: f64 = powers(-90, 90).sum();
    for (beam, from) in analysis.beams.iter().zip([-50, 20]) {
        let inside = || powers(from, from + 20);
        assert_near(beam.power_share, inside().sum::<f64>() / total, 1e-6);
        let spread = inside().fold(0.0, f64::max) / inside().fold(f64::INFINITY, f64::min);
        assert_near(beam.ripple_db, 10.0 * spread.log10(), 1e-3);
    }
    assert_near(
        analysis.pattern.power_share,
        analysis.beams.iter().map(|beam| beam.power_share).sum(),
        1e-12,
    );
}

#[test]
fn a_dip_inside_a_beam_neither_cuts_its_width_nor_makes_a_sidelobe() {
    let design =
        design(json!({ "antennas": 32, "samples": 24, "beams": [{ "center_deg": 0, "width_deg": 24 }] }));
    let sine = 10_f64.to_radians().sin();
    let two_spots = waveform(&design, |n, m| Complex64::cis(PI * m * if n < 12.0 { sine } else { -sine }));
    let analysis = analyze(&design, &two_spots).unwrap();
    assert_near(
        analysis.beams[0].half_power_to_deg,
        (sine + 1.39156 / (16.0 * PI)).asin().to_degrees(),
        0.05,
    );
    assert!(analysis.beams[0].ripple_db > 20.0);
    assert!(analysis.pattern.peak_sidelobe_deg.unwrap().abs() > 14.0);
}

#[test]
fn one_antenna_has_no_sidelobe_and_no_grating_lobe() {
    let design = design(json!({ "antennas": 1, "spacing": 3, "probes_deg": [] }));
    let analysis = analyze(&design, &scrambled(&design)).unwrap();
    assert_eq!((analysis.pattern.peak_sidelobe_db, analysis.beams[0].half_power_width_deg), (None, 180.0));
    assert_near(analysis.beams[0].power_share, 1.0 / 9.0, 1e-12);
    assert_eq!((analysis.practical.peak_correlation_db, analysis.correlation.all.peak_db), (None, None));
    assert!(analysis.warnings.is_empty());
}

#[test]
fn a_grating_lobe_is_named_where_the_pattern_has_it() {
    let table =
        json!([[10, 0], [15, 1], [25, 1], [30, 0]].map(|[a, l]| json!({ "angle_deg": a, "level": l })));
    for wanted in [json!([[{ "center_deg": 20, "width_deg": 10 }], []]), json!([[], table])] {
        let design = design(json!({ "spacing": 1, "beams": wanted[0], "pattern": wanted[1] }));
        let analysis = analyze(&design, &steered(&design, 20.0)).unwrap();
        assert_eq!(analysis.warnings.len(), 1);
        assert!(analysis.warnings[0].contains("a grating lobe at -41.1°"), "{}", analysis.warnings[0]);
        assert_near(analysis.pattern.peak_sidelobe_deg, analysis.grating_lobes[0].angle_deg, 0.02);
        assert_near(analysis.pattern.peak_sidelobe_db, 0.0, 1e-3);
    }
}

#[test]
fn the_edge_of_a_copy_is_reported_and_the_advised_spacing_removes_it() {
    let lobes = |spacing: f64| {
        let design = design(json!({ "spacing": spacing, "beams": [{ "center_deg": 30, "width_deg": 40 }] }));
        super::super::grating::warnings(&design)
    };
    // asin(sin 50° − 1/0.6) = −64.2°, and 1/(1 + sin 50°) = 0.566.
    assert!(lobes(0.6)[0].contains("beyond -64.2°") && lobes(0.6)[0].contains("0.56 or less"));
    assert!(lobes(0.56).is_empty());
    assert!(lobes(100.0)[0].contains("more angles"));
    let endfire = design(json!({ "beams": [{ "center_deg": -85, "width_deg": 20 }] }));
    assert!(super::super::grating::warnings(&endfire).is_empty());
}
