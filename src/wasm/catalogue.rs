//! What the export panel shows before any file is made.

use js_sys::Array;
use wasm_bindgen::prelude::*;

use super::object;
use crate::formats::{self, Format, Language};
use crate::{Design, Error};

const FORMATS: [(Format, &str, &str); 10] = [
    (Format::Json, "json", "Result (JSON)"),
    (Format::Csv, "csv", "Phases (CSV)"),
    (Format::Npy, "npy", "NumPy (NPY)"),
    (Format::Mat, "mat", "MATLAB (MAT)"),
    (Format::Sigmf, "sigmf", "SigMF archive"),
    (Format::Cf32, "cf32", "Raw cf32, interleaved"),
    (Format::Sc16, "sc16", "Raw sc16, interleaved"),
    (Format::Cf32PerAntenna, "cf32-per-antenna", "Raw cf32, a file an antenna"),
    (Format::Sc16PerAntenna, "sc16-per-antenna", "Raw sc16, a file an antenna"),
    (Format::Codes, "codes", "Phase codes (CSV)"),
];

pub(super) fn format_named(name: &str) -> Result<Format, Error> {
    let found = FORMATS.iter().find(|(_, known, _)| *known == name);
    found.map(|&(format, ..)| format).ok_or_else(|| Error::new(format!("There is no format {name}.")))
}

/// `{ formats: [{ name, label, needs_phase_bits }], max_file_bytes }`.
#[wasm_bindgen(js_name = fileCatalogue)]
pub fn file_catalogue() -> Result<JsValue, JsValue> {
    let entry = |&(format, name, label): &(Format, &str, &str)| {
        object(&[
            ("name", name.into()),
            ("label", label.into()),
            ("needs_phase_bits", (format == Format::Codes).into()),
        ])
    };
    let formats = FORMATS.iter().map(entry).collect::<Result<Array, _>>()?;
    object(&[("formats", formats.into()), ("max_file_bytes", (formats::MAX_FILE_BYTES as f64).into())])
}

/// `{ numpy, matlab }`: scripts that load what `exportFile` makes of `format` and `stem`, and redraw the pattern.
#[wasm_bindgen(js_name = exportSnippets)]
pub fn export_snippets(design_json: &str, format: &str, stem: &str) -> Result<JsValue, JsValue> {
    let (design, format) = (Design::from_json(design_json)?, format_named(format)?);
    let script = |language| formats::snippet(language, &design, format, &formats::portable(stem));
    object(&[("numpy", script(Language::NumPy).into()), ("matlab", script(Language::Matlab).into())])
}
