//! Desired patterns from tables.

use phasewright::formats::{Content, Hints, Kind, Pattern, Unit, open};
use serde_json::json;

use crate::files::*;

fn pattern(text: &str, hints: &Hints) -> Pattern {
    match open("pattern.csv", text.as_bytes(), hints).map(|opened| opened.content) {
        Ok(Content::Pattern(pattern)) => pattern,
        other => panic!("{text:?} gave {other:?}"),
    }
}

fn points(text: &str, hints: &Hints) -> Vec<[f64; 2]> {
    let point = |point: &serde_json::Value| ["angle_deg", "level"].map(|name| point[name].as_f64().unwrap());
    json!(pattern(text, hints)).as_array().unwrap().iter().map(point).collect()
}

#[test]
fn linear_and_decibel_tables_at_uneven_angles_give_the_same_pattern() {
    let expected = [[-90.0, 0.0], [-7.5, 0.01], [0.0, 1.0], [30.0, 0.1]];
    for text in [
        "angle_deg,level\n-90,0\n-7.5,0.01\n0,1\n30,0.1\n",
        "-90,0\n-7.5,0.01\n0,1\n30,0.1\n",
        "Mask\nAngle (°);Gain (dB)\n30;-10\n0;0\n-7,5;-20\n-90;-Inf\n",
        "30 -10\n0 0\n-7.5 -20\n-90 -inf\n",
        "level_db,theta\n0,0\n-inf,-90\n-10,30\n-20,-7.5\n",
        "angle_rad,linear\n-1.5708,0\n-0.13089969389957,0.01\n0,1\n0.5235987755983,0.1\n",
        "angle,amplitude\n-90,0\n-7.5,0.1\n0,1\n30,0.31622776601684\n",
        "angle_deg,power_db,desired_db\n-90,1,-inf\n-7.5,1,-20\n0,1,0\n30,1,-10\n",
        ",angle,level\n0,-90,0\n1,-7.5,0.01\n2,0,1\n3,30,0.1\n",
        "angle,-90,-7.5,0,30\nlevel,0,0.01,1,0.1\n",
    ] {
        let found = points(text, &shaped(64, 8));
        let near =
            found.as_flattened().iter().zip(expected.as_flattened()).all(|(a, b)| (a - b).abs() < 1e-9);
        assert!(near && found.len() == 4, "{text:?} gave {found:?}");
    }
}

#[test]
fn an_angle_given_twice_is_a_step_whose_edge_is_high() {
    let found = points("angle,level\n-10,0\n-10,1\n10,1\n10,0\n", &Hints::default());
    assert_eq!(found, [[-10.0 - 1e-6, 0.0], [-10.0, 1.0], [10.0, 1.0], [10.0 + 1e-6, 0.0]]);
}

#[test]
fn levels_that_could_be_either_are_asked_about() {
    let text = "angle,level\n-10,10\n10,20\n";
    assert_eq!(open("p.csv", text.as_bytes(), &Hints::default()).unwrap_err().field(), Some("level_unit"));
    let answered = |unit| points(text, &Hints { unit: Some(unit), ..Hints::default() })[1][1];
    assert_eq!((answered(Unit::Linear), answered(Unit::Decibels)), (20.0, 100.0));
}

#[test]
fn a_faulty_pattern_is_refused_with_the_cause() {
    let hints = Hints { kind: Some(Kind::Pattern), ..Hints::default() };
    for (text, cause) in [
        ("0,1\n120,1\n", "120.0°"),
        ("-1,1\n1.5,1\n", "could be radians"),
        ("angle,linear\n0,1\n20,-2\n", "level of -2.0"),
        ("angle,level\n5,0\n5,1\n5,0.5\n5,0.2\n", "too many levels at 5.000°"),
        ("5,1,1\n9,1,1\n7,1,1\n", "two columns"),
        ("angle,db\nn/a,0\n5,-3\n9,-6\n", "Line 2 begins with “n/a”"),
        ("angle,db\n(50),(30)\n5,-3\n9,-6\n", "Line 2"),
        ("5,1j\n9,1\n", "complex"),
    ] {
        assert_refused("p.csv", text, &hints, cause);
    }
}

#[test]
fn a_pattern_replaces_the_beams_and_keeps_the_probes() {
    let pattern = pattern("angle,level\n-10,1\n10,0.5\n", &Hints::default());
    let design = json!(pattern.applied_to(small_design(8, 4).to_string().as_bytes()).unwrap());
    assert_eq!([&design["beams"], &design["probes_deg"]], [&json!([]), &json!([30.0])]);
    assert_eq!(design["pattern"], json!(pattern));
    assert!(pattern.applied_to(br#"{ "antennas": 2, "samples": 4, "max_lag": 1 }"#).is_ok());
}
