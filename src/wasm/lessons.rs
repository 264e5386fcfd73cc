//! The lessons' figures, and the designs of a race.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::design::Method;
use crate::{Design, Error};

/// The data of one figure, given an object of its controls' values. Each lesson in `www/lessons/` states its shape.
#[wasm_bindgen(js_name = lessonFigure)]
pub fn lesson_figure(name: &str, inputs_json: &str) -> Result<JsValue, JsValue> {
    let inputs = serde_json::from_str(inputs_json)
        .map_err(|cause| Error::new(format!("The figure's inputs cannot be read: {cause}.")))?;
    to_js(&crate::lessons::figure(name, &inputs)?)
}

/// The design with which `method` races: the same problem and the same one start, defaults filled in.
#[wasm_bindgen(js_name = raceDesign)]
pub fn race_design(design_json: &str, method: &str) -> Result<JsValue, JsValue> {
    let known = Method::ALL.iter().find(|known| known.name() == method);
    let method = known.ok_or_else(|| Error::new(format!("There is no method called {method}.")))?;
    to_js(&Design::from_json(design_json)?.with_method(*method))
}
