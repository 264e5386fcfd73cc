//! Files in and out, and the design in a link.

use js_sys::{Array, Float64Array, Reflect, Uint8Array};
use serde_json::json;
use wasm_bindgen::prelude::*;

use super::to_js;
use crate::formats::{self, Cell, Content, File, Format, Hints, Language, Table, link};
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

fn format_named(name: &str) -> Result<Format, Error> {
    let found = FORMATS.iter().find(|(_, known, _)| *known == name);
    found.map(|&(format, ..)| format).ok_or_else(|| Error::new(format!("There is no format {name}.")))
}

fn is_archived(format: Format) -> bool {
    matches!(format, Format::Cf32PerAntenna | Format::Sc16PerAntenna)
}

/// `{ formats: [{ name, label, extension, needs_phase_bits }], max_file_bytes }`.
#[wasm_bindgen(js_name = fileCatalogue)]
pub fn file_catalogue() -> Result<JsValue, JsValue> {
    let formats = FORMATS.map(|(format, name, label)| {
        let extension = if is_archived(format) { "tar" } else { format.extension() };
        json!({ "name": name, "label": label, "extension": extension, "needs_phase_bits": format == Format::Codes })
    });
    to_js(&json!({ "formats": formats, "max_file_bytes": formats::MAX_FILE_BYTES }))
}

/// `{ name, bytes: Uint8Array }`: a result file in the catalogue's `format`. A file an antenna comes as one tar
/// archive, which `openFile` reads again. `stem` may be any text, such as the design's name: it is made safe.
#[wasm_bindgen(js_name = exportFile)]
pub fn export_file(result_json: &str, format: &str, stem: &str) -> Result<JsValue, JsValue> {
    let Content::Result(result) = formats::open("", result_json.as_bytes(), &Hints::default())?.content
    else {
        return Err(Error::new("Only a result can be exported.").into());
    };
    let (format, stem) = (format_named(format)?, formats::portable(stem));
    let mut files = formats::export(&result, format, &stem)?;
    let file = if is_archived(format) { File::archive(&stem, &files) } else { files.remove(0) };
    let exported = to_js(&json!({ "name": file.name }))?;
    Reflect::set(&exported, &"bytes".into(), &Uint8Array::from(&file.bytes[..]))?;
    Ok(exported)
}

/// `{ numpy, matlab }`: scripts that load what `exportFile` makes of `format` and `stem`, and redraw the pattern.
#[wasm_bindgen(js_name = exportSnippets)]
pub fn export_snippets(design_json: &str, format: &str, stem: &str) -> Result<JsValue, JsValue> {
    let (design, format) = (Design::from_json(design_json)?, format_named(format)?);
    let script = |language| formats::snippet(language, &design, format, &formats::portable(stem));
    to_js(&json!({ "numpy": script(Language::NumPy), "matlab": script(Language::Matlab) }))
}

/// Reads any file. `samples` and `antennas` are the current design's: they give a raw file its shape and reveal a
/// transposed matrix. Returns `{ kind, notes: string[], … }`, where `kind` is one of
///
/// - `"design"`: `design`, with its defaults filled in;
/// - `"result"`: `design`; `report`, the result file without `phases_rad` and `phase_codes`; `resultJson`, all of
///   it as text; and the waveform's fields, as below;
/// - `"waveform"`: `samples` and `antennas`, which may differ from the design's; `phases` (N·M) and `values`
///   (2·N·M, real before imaginary, as stored), both Float64Array by sample; `modulus_error`; and `design`, or
///   null if the file carries none;
/// - `"pattern"`: `pattern`, the design's field of that name: `[{ angle_deg, level }]`.
///
/// If the error's `field` is `"phase_unit"`, ask for `"rad"` or `"deg"`; if it is `"level_unit"`, for `"linear"`
/// or `"db"`. Then call again with that `unit`.
#[wasm_bindgen(js_name = openFile)]
pub fn open_file(
    name: &str,
    bytes: &[u8],
    samples: Option<usize>,
    antennas: Option<usize>,
    unit: Option<String>,
) -> Result<JsValue, JsValue> {
    let unit = unit.map(|unit| unit.parse()).transpose()?;
    let mut opened = formats::open(name, bytes, &Hints { shape: samples.zip(antennas), unit, kind: None })?;
    let (mut fields, waveform) = match opened.content {
        Content::Design(design) => {
            opened.notes.extend(design.notes());
            (json!({ "kind": "design", "design": design }), None)
        }
        Content::Pattern(pattern) => (json!({ "kind": "pattern", "pattern": pattern }), None),
        Content::Waveform(waveform, design) => {
            (json!({ "kind": "waveform", "design": design }), Some(waveform))
        }
        Content::Result(mut result) => {
            let (text, waveform) = (formats::to_json(&result), result.waveform());
            result.phases_rad.clear();
            let mut report = json!(result);
            report.as_object_mut().map(|report| (report.remove("phases_rad"), report.remove("phase_codes")));
            let fields =
                json!({ "kind": "result", "design": result.design, "report": report, "resultJson": text });
            (fields, Some(waveform))
        }
    };
    fields["notes"] = json!(opened.notes);
    let file = to_js(&fields)?;
    if let Some(waveform) = waveform {
        let values: Vec<_> = waveform.values().iter().flat_map(|x| [x.re, x.im]).collect();
        let set = |name: &str, value: JsValue| Reflect::set(&file, &name.into(), &value);
        set("samples", waveform.samples().into())?;
        set("antennas", waveform.antennas().into())?;
        set("modulus_error", waveform.modulus_error().into())?;
        set("phases", Float64Array::from(&waveform.phases()[..]).into())?;
        set("values", Float64Array::from(&values[..]).into())?;
    }
    Ok(file)
}

/// CSV text from columns `[{ name, values }]`, where `values` is an array or a typed array of numbers, strings and
/// nulls. Short columns end in empty cells. Text stays text in a spreadsheet.
#[wasm_bindgen(js_name = tableCsv)]
pub fn table_csv(columns: &Array) -> Result<String, JsValue> {
    let (mut headings, mut lists) = (Vec::new(), Vec::new());
    for column in columns.iter() {
        headings.push(Reflect::get(&column, &"name".into())?.as_string().unwrap_or_default());
        lists.push(Array::from(&Reflect::get(&column, &"values".into())?));
    }
    let mut table = Table::new(&headings);
    for row in 0..lists.iter().map(Array::length).max().unwrap_or(0) {
        push_row(&mut table, lists.iter().map(|list| list.get(row)));
    }
    Ok(table.into_csv())
}

/// CSV text from `[{ method, history: Progress[] }]`, as `phasewright race` writes it.
#[wasm_bindgen(js_name = historyCsv)]
pub fn history_csv(runs: &Array) -> Result<String, JsValue> {
    let field = |object: &JsValue, name: &str| Reflect::get(object, &name.into()).unwrap_or_default();
    let mut table = Table::new(&Table::HISTORY_HEADINGS);
    for run in runs.iter() {
        for progress in Array::from(&field(&run, "history")).iter() {
            let source = |name| if name == "method" { &run } else { &progress };
            push_row(&mut table, Table::HISTORY_HEADINGS.into_iter().map(|name| field(source(name), name)));
        }
    }
    Ok(table.into_csv())
}

fn push_row(table: &mut Table, values: impl Iterator<Item = JsValue>) {
    let values: Vec<_> = values.map(|value| (value.as_string(), value.as_f64())).collect();
    table.push(values.iter().map(|(text, number)| text.as_deref().map_or(Cell::from(*number), Cell::Text)));
}

/// The text that follows `#design=` in a link.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(design_json: &str) -> Result<String, JsValue> {
    Ok(link::encode(&Design::from_json(design_json)?))
}

/// `{ design, notes }` from the text that follows `#design=`. Throws if it is cut, garbled or past a limit.
#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(text: &str) -> Result<JsValue, JsValue> {
    let design = link::decode(text)?;
    to_js(&json!({ "design": design, "notes": design.notes() }))
}
