//! Files that version 1 wrote. They are never regenerated: every later version must open them.

use std::path::Path;

use phasewright::formats::{Content, Hints, link, open};
use serde_json::{Value, json};

use crate::files::*;

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1").join(name)).unwrap()
}

/// A later version may add fields, and may round its recomputed figures differently.
#[track_caller]
fn assert_holds(found: &Value, stored: &Value) {
    match stored {
        Value::Object(fields) => fields.iter().for_each(|(name, value)| assert_holds(&found[name], value)),
        Value::Array(items) => {
            assert_eq!(found.as_array().map(Vec::len), Some(items.len()));
            items.iter().enumerate().for_each(|(index, item)| assert_holds(&found[index], item));
        }
        Value::Number(number) => {
            assert!(
                (found.as_f64().unwrap() - number.as_f64().unwrap()).abs() < 1e-9,
                "{found} is not {number}"
            );
        }
        _ => assert_eq!(found, stored),
    }
}

#[test]
fn the_design_and_its_link_keep_every_field() {
    let stored = serde_json::from_slice(&fixture("design.json")).unwrap();
    let Content::Design(design) =
        open("design.json", &fixture("design.json"), &Hints::default()).unwrap().content
    else {
        panic!("not a design")
    };
    assert_holds(&json!(design), &stored);
    assert_holds(&json!(link::decode(str::from_utf8(&fixture("link.txt")).unwrap()).unwrap()), &stored);
}

#[test]
fn the_result_opens_whole() {
    let text = String::from_utf8(fixture("result.json")).unwrap();
    let mut stored: Value = serde_json::from_str(&text).unwrap();
    // These are made afresh, in today's words.
    for request in stored["requests"].as_array_mut().unwrap() {
        request.as_object_mut().unwrap().remove("label");
    }
    assert_holds(&json!(result_in(&text)), &stored);
}

#[test]
fn every_export_holds_the_result_s_waveform() {
    let expected = waveform("result.json", fixture("result.json"), &Hints::default());
    for ending in ["csv", "codes.csv", "npy", "mat", "sigmf", "cf32", "sc16", "tar"] {
        let name = format!("waveform.{ending}");
        assert!(distance(&waveform(&name, fixture(&name), &shaped(5, 3)), &expected) < 3e-5, "{name}");
    }
}
