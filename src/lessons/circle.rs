//! Lessons 2 and 5: projection, retraction and transport for one entry, by the solvers' own kernels.

use num_complex::Complex64;
use serde_json::{Value, json};

use super::Inputs;
use crate::error::Result;
use crate::kernels::{Double, Lanes, Pack, circle};

/// The length of the tangent vector that is transported.
const CARRIED: f64 = 0.9;

fn packed(x: Complex64) -> Pack<Double> {
    Pack::splat(x)
}

fn place(x: Complex64) -> [f64; 2] {
    [x.re, x.im]
}

/// The tip of the tangent vector j·t·x, drawn from x.
fn tip(x: Complex64, t: f64) -> Complex64 {
    x * Complex64::new(1.0, t)
}

fn outline() -> Vec<[f64; 2]> {
    (0..=120).map(|index| place(Complex64::cis(f64::from(3 * index).to_radians()))).collect()
}

fn tangent_line(x: Complex64) -> Vec<[f64; 2]> {
    vec![place(tip(x, -4.0)), place(tip(x, 4.0))]
}

pub(super) fn step_figure(inputs: Inputs) -> Result<Value> {
    let x = Complex64::cis(inputs.real("phase_deg", -180.0, 180.0)?.to_radians());
    let gradient =
        Complex64::new(inputs.real("gradient_re", -9.0, 9.0)?, inputs.real("gradient_im", -9.0, 9.0)?);
    let slope = circle::project(packed(x), packed(gradient)).get(0);
    let step = -inputs.real("step", 0.0, 9.0)? * slope;
    let retracted = circle::retract(packed(x), Double::splat(step)).get(0);
    Ok(json!({
        "circle": outline(),
        "tangent_line": tangent_line(x),
        "x": place(x),
        "gradient_tip": place(x + gradient),
        "tangent_tip": place(tip(x, slope)),
        "stepped": place(tip(x, step)),
        "retracted": place(retracted),
        "slope": slope,
        "radial": (gradient * x.conj()).re,
        "stepped_modulus": tip(x, step).norm(),
        "turn_deg": (retracted * x.conj()).arg().to_degrees(),
    }))
}

pub(super) fn transport_figure(inputs: Inputs) -> Result<Value> {
    let (anchor, x) = (Complex64::ONE, Complex64::cis(inputs.real("apart_deg", -180.0, 180.0)?.to_radians()));
    let carried = circle::transport(packed(anchor), packed(x), Double::splat(CARRIED)).get(0);
    Ok(json!({
        "circle": outline(),
        "tangent_line": tangent_line(x),
        "anchor": place(anchor),
        "anchor_tip": place(tip(anchor, CARRIED)),
        "x": place(x),
        "copied_tip": place(x + tip(anchor, CARRIED) - anchor),
        "carried_tip": place(tip(x, carried)),
        "kept": carried / CARRIED,
    }))
}
