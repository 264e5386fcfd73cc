//! Files in and out. Nothing else in the binding reaches the readers and the writers.

use js_sys::{Float64Array, Reflect, Uint8Array};
use serde_json::json;
use wasm_bindgen::prelude::*;

use super::catalogue::format_named;
use super::{object, to_js};
use crate::Error;
use crate::formats::{self, Content, File, Format, Hints};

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
    let is_archived = matches!(format, Format::Cf32PerAntenna | Format::Sc16PerAntenna);
    let file = if is_archived { File::archive(&stem, &files) } else { files.remove(0) };
    object(&[("name", file.name.into()), ("bytes", Uint8Array::from(&file.bytes[..]).into())])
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
