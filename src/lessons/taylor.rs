//! Lesson 6: the slope of the Taylor remainder tells a right gradient from a nearly right one.

use serde_json::{Value, json};

use super::{Inputs, Walker, chirp, decades, normal_case, random_direction};
use crate::error::Result;
use crate::manifold::Tangent;
use crate::objective::Problem;

/// Short enough for a small error to show, and long enough to stand clear of rounding.
const SLOPE_WINDOW: [f64; 2] = [1e-6, 1e-5];

pub(super) fn figure(inputs: Inputs) -> Result<Value> {
    let problem = Problem::new(&normal_case()?);
    let mut walker = Walker::new(&problem, chirp(&problem.design));
    let direction = random_direction(&walker.at.point, inputs.whole("direction", 0, 1000)? as u64);
    let correct = walker.at.gradient.dot(&direction);
    let claimed = with_fault(&problem, inputs.whole("fault", 0, 3)?).dot(&direction);

    let [short, long] = SLOPE_WINDOW;
    let measured =
        (walker.cost_along(&direction, long) - walker.cost_along(&direction, -long)) / (2.0 * long);
    let mut curve = |steps: &[f64], claimed: f64| -> Vec<f64> {
        steps.iter().map(|&step| remainder(&mut walker, &direction, claimed, step)).collect()
    };
    let (steps, ends) = (decades(-12.0, 1.0, 52), curve(&SLOPE_WINDOW, claimed));
    Ok(json!({
        "remainders": curve(&steps, claimed),
        "correct_remainders": curve(&steps, correct),
        "steps": steps,
        "window": SLOPE_WINDOW.to_vec(),
        "slope": (ends[1] / ends[0]).ln() / (long / short).ln(),
        "cost": walker.cost(),
        "claimed": claimed,
        "measured": measured,
    }))
}

/// E(t): how far the cost after a step is from what the claimed ⟨grad f, ξ⟩ predicts.
fn remainder(walker: &mut Walker, direction: &Tangent, claimed: f64, step: f64) -> f64 {
    (walker.cost_along(direction, step) - walker.cost() - step * claimed).abs()
}

/// The gradient at the chirp: as it is, halved, without w², or with one sign wrong.
fn with_fault(problem: &Problem, fault: usize) -> Tangent {
    let Walker { mut objective, mut at } = Walker::new(problem, chirp(&problem.design));
    if fault == 2 {
        objective.weight_squared = 1.0;
        at.refresh(&mut objective);
    }
    let factor = |entry| match (fault, entry) {
        (1, _) => 0.5,
        (3, (5, 3)) => -1.0,
        _ => 1.0,
    };
    Tangent::from_fn(&at.point, |n, m| factor((n, m)) * at.gradient.get(&at.point, n, m))
}
