//! The designs of a sweep, and the point that each result makes.

use wasm_bindgen::prelude::*;

use super::to_js;
use crate::{Design, Error, Metrics};

/// Call `free()` when done.
#[wasm_bindgen]
pub struct Sweep(crate::Sweep);

#[wasm_bindgen]
impl Sweep {
    /// `setting` is `correlation_weight`, `max_lag`, `samples` or `phase_bits`.
    #[wasm_bindgen(constructor)]
    pub fn new(design_json: &str, setting: &str, values: Option<Vec<f64>>) -> Result<Sweep, JsValue> {
        Ok(Self(crate::Sweep::new(&Design::from_json(design_json)?, setting, values.as_deref())?))
    }

    /// `{ values, designs }`.
    pub fn plan(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0)
    }

    /// `{ value, relative_pattern_error, ...metrics }` for design number `index`.
    pub fn point(&self, index: usize, metrics_json: &str) -> Result<JsValue, JsValue> {
        let metrics: Metrics = serde_json::from_str(metrics_json)
            .map_err(|cause| Error::new(format!("The metrics cannot be read: {cause}.")))?;
        to_js(&self.0.point(index, &metrics))
    }
}
