//! Whatever we export opens again.

use std::f64::consts::TAU;

use phasewright::Design;
use phasewright::formats::{Content, File, Format, Hints, export, link, open};
use serde_json::json;

use crate::files::*;

#[test]
fn every_format_opens_again_at_every_shape() {
    for (samples, antennas) in [(1, 1), (5, 3), (3, 12), (4, 4), (7, 1), (1, 6), (9, 2), (2, 9)] {
        let result = small_result(samples, antennas);
        for &format in Format::ALL.iter().filter(|&&format| format != Format::Codes) {
            let mut files = export(&result, format, "näme with = signs").unwrap();
            let file = if files.len() > 1 { File::archive("näme", &files) } else { files.remove(0) };
            let tolerance = match format.extension() {
                "sc16" => 3e-5,
                "cf32" | "sigmf" => 1e-7,
                _ => 0.0,
            };
            // Only a lone raw file needs to be told its shape.
            let is_raw = file.name.ends_with("32") || file.name.ends_with("16");
            let hints = if is_raw { shaped(samples, antennas) } else { Hints::default() };
            let error = distance(&waveform(&file.name, &file.bytes, &hints), &result.waveform());
            assert!(error <= tolerance, "{format:?} at {samples} × {antennas} is off by {error}");
        }
    }
}

#[test]
fn phase_codes_are_whole_numbers_that_open_again() {
    let mut design = small_design(2, 3);
    assert!(export(&small_result(2, 3), Format::Codes, "x").is_err());
    design["phase_bits"] = json!(3);
    let phases = [[0.0, 1.0, 7.0], [4.0, -2.0, 3.0]].map(|row| row.map(|code| code * TAU / 8.0).to_vec());
    let result = result_with(design.clone(), &phases);
    let file = exported(&result, Format::Codes);
    assert!(file.starts_with(b"antenna_1_code_3bit,") && file.ends_with(b"\n0,1,7\n4,6,3\n"));
    assert!(distance(&waveform("x.csv", file, &Hints::default()), &result.waveform()) < 1e-15);
    let off_the_alphabet = result_with(design, &distinct_phases(2, 3));
    assert!(export(&off_the_alphabet, Format::Codes, "x").is_err());
}

#[test]
fn mat_and_sigmf_bring_their_design() {
    let mut design = small_design(5, 3);
    design["name"] = json!("Süd “1” 📡");
    let result = result_with(design, &distinct_phases(5, 3));
    for format in [Format::Mat, Format::Sigmf] {
        let content = open("x", &exported(&result, format), &Hints::default()).unwrap().content;
        assert!(matches!(content, Content::Waveform(_, Some(design)) if *design == result.design));
    }
}

#[test]
fn an_edited_result_does_not_keep_its_old_metrics() {
    let result = small_result(5, 3);
    let mut file = json!(result);
    file["verdict"] = json!("The best there is.");
    file["phases_rad"][0][0] = json!(2.0);
    let opened = open("x.json", file.to_string().as_bytes(), &Hints::default()).unwrap();
    let Content::Result(edited) = opened.content else { panic!() };
    assert!(opened.notes[0].contains("computed again") && edited.verdict.is_empty());
    assert_ne!(edited.metrics.objective, result.metrics.objective);
}

#[test]
fn a_link_survives_other_encoders_and_a_cut_one_is_refused() {
    let mut design = small_design(5, 3);
    design["name"] = json!("???>>>~~~é");
    let design = Design::from_json(&design.to_string()).unwrap();
    let text = link::encode(&design);
    let standard = text.replace('-', "+").replace('_', "/");
    assert_ne!(standard, text);
    let wrapped = format!("{}\r\n{}", &text[..70], &text[70..]);
    for text in [&text, &standard, &format!("{text}=="), &format!("{text}%3D"), &wrapped] {
        assert_eq!(link::decode(text).as_ref(), Ok(&design));
    }
    for length in 0..text.len() {
        assert!(link::decode(&text[..length]).unwrap_err().to_string().contains("cut short"));
    }
}
