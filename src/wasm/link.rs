//! The design in a link.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::Design;
use crate::formats::link;

/// The text that follows `#design=` in a link.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(design_json: &str) -> Result<String, JsValue> {
    Ok(link::encode(&Design::from_json(design_json)?))
}

/// The design in the text that follows `#design=`. Throws if it is cut, garbled or past a limit.
#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(text: &str) -> Result<JsValue, JsValue> {
    to_js(&link::decode(text)?)
}
