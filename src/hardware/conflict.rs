//! What the user must be told of the hardware limits: what was not met and why, and what they cost.

use std::f64::consts::TAU;

use super::Request;
use crate::analysis::metrics::Metrics;
use crate::design::{Design, Method, Null};

pub(crate) fn warnings(design: &Design, requests: &[Request], metrics: &Metrics) -> Vec<String> {
    let mut warnings: Vec<_> =
        requests.iter().filter(|request| !request.met).map(|request| unmet(design, request)).collect();
    let method = design.solver.method;
    if design.phase_bits.is_some() && method != Method::Auto {
        let label = method.label();
        warnings.push(format!(
            "{label} cannot search few-bit phases, so its design was only rounded: use the method auto."
        ));
    }
    let is_notched = requests.iter().any(|request| request.kind == "notch" && request.achieved > Some(3.0));
    if let Some(peak) = metrics.peak_correlation_db.filter(|_| is_notched && design.max_lag > 0) {
        let peak = format!("{peak:.1}").replace('-', "−");
        warnings.push(format!(
            "A hole in the spectrum forces autocorrelation sidelobes, so zero correlation cannot be had: the peak is \
             {peak} dB. A narrower notch lowers it."
        ));
    }
    warnings
}

fn unmet(design: &Design, request: &Request) -> String {
    let Some(depth) = request.achieved.filter(|_| request.unit == "dB") else {
        return format!("{} are not met: the phases are not on that alphabet.", request.label);
    };
    // A miss must never read as the depth asked for.
    let depth = (10.0 * depth).round().min((10.0 * request.asked).ceil() - 1.0) / 10.0;
    format!(
        "{} is not met: {depth} dB of the {} dB asked. {}",
        request.label,
        request.asked,
        conflict(design, request)
    )
}

fn conflict(design: &Design, request: &Request) -> String {
    if design.solver.method != Method::Auto {
        return format!("{} cannot honour it: use the method auto.", design.solver.method.label());
    }
    let null = (request.kind == "null").then(|| &design.nulls[request.index]);
    if let Some(angle) = null.and_then(|null| wanted_within(design, null)) {
        return format!(
            "It gives way to the power asked for at {angle:.1}°, which the array cannot tell from it: move one of them."
        );
    }
    if let Some(bits) = design.phase_bits {
        return format!(
            "It gives way to the {bits}-bit phases, whose rounding noise fills it: add bits, or ask for less depth or width."
        );
    }
    match null {
        Some(_) => format!(
            "{} antennas cannot darken so wide a sector so deeply: add antennas, or ask for less depth or width.",
            design.antennas
        ),
        None => format!(
            "{} samples of constant modulus cannot empty so wide a band so deeply: add samples, or ask for less depth or width.",
            design.samples
        ),
    }
}

/// An angle of the desired pattern that lies inside the null, or is a grating image of one that does.
fn wanted_within(design: &Design, null: &Null) -> Option<f64> {
    let steps = null.phase_steps(design, 1);
    let (from, span) = (steps[0], steps[steps.len() - 1] - steps[0]);
    let slack = design.phase_step(design.grid_step_deg) / 2.0;
    let is_inside =
        |angle: f64| (design.phase_step(angle) - from + slack).rem_euclid(TAU) <= span + 2.0 * slack;
    let inside: Vec<_> = design
        .grid_deg()
        .into_iter()
        .filter(|&angle| design.desired_at(angle) > 0.0 && is_inside(angle))
        .collect();
    inside.get(inside.len() / 2).copied()
}
