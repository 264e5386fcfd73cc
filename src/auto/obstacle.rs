//! Why a design cannot have zero correlation, and what to change.

use std::f64::consts::TAU;

use crate::design::Design;

/// Probes nearer than this share of the array's resolution see almost the same signal.
const NEAREST_PROBES: f64 = 0.25;

pub(crate) const FILLS_A_NULL: &str = "Zero correlation would fill a null, so this is the best weighted design found: \
                                       ask for less depth, or raise correlation_weight for lower correlation.";

/// Whether any c(i,j,τ) enters the objective.
pub(crate) fn has_correlation(design: &Design) -> bool {
    design.probes_deg.len() * (design.max_lag + 1) > 1
}

/// A reason, known beforehand, why no waveform has zero correlation.
pub(crate) fn known_beforehand(design: &Design) -> Option<String> {
    let (probes, samples, lag) = (design.probes_deg.len(), design.samples, design.max_lag);
    // The probes' signals at each delay must all be orthogonal, in N + D dimensions.
    if probes * (lag + 1) > samples + lag {
        let lag_remedy = match samples.checked_sub(probes) {
            Some(spare) => format!("lower max_lag to well under {}, ", spare / (probes - 1) + 1),
            None => String::new(),
        };
        return Some(format!(
            "Zero correlation is impossible: {probes} probes over lags 0 to {lag} need at least {} samples, and there \
             are {samples}. This is the best weighted design found. To reach zero, {lag_remedy}use fewer probes, or \
             add samples.",
            probes * (lag + 1) - lag
        ));
    }
    (probes > design.antennas).then(|| {
        format!(
            "Zero correlation is impossible: {probes} probes need at least as many antennas, and there are {}. This is \
             the best weighted design found. To reach zero, use fewer probes or add antennas.",
            design.antennas
        )
    })
}

/// The likeliest reason why the projection found no zero.
pub(crate) fn after_failure(design: &Design) -> String {
    let advice = twin_probes(design).unwrap_or_else(|| {
        "the lag window asks too much of so few phases. Lower max_lag, use fewer probes, or add samples"
            .to_owned()
    });
    format!("Zero correlation was not reached, so this is the best weighted design found: {advice}.")
}

/// Zero was reached, but would raise the objective by `rise`.
pub(crate) fn too_dear(design: &Design, rise: f64) -> String {
    let advice = twin_probes(design).unwrap_or_else(|| {
        format!(
            "correlation_weight {} asks for this trade. Raise it for lower correlation, or lower max_lag or add \
             samples to make zero cheaper",
            design.correlation_weight
        )
    });
    let cost =
        if rise < 100.0 { format!("by {:.1}%", 100.0 * rise) } else { "over a hundredfold".to_owned() };
    format!(
        "Zero correlation would raise the objective {cost}, so this is the best weighted design found: {advice}."
    )
}

fn twin_probes(design: &Design) -> Option<String> {
    let probes = &design.probes_deg;
    let pairs = (0..probes.len()).flat_map(|i| (0..i).map(move |j| (probes[j], probes[i])));
    let mut twins = pairs.filter(|&(a, b)| {
        let turns = (design.phase_step(a) - design.phase_step(b)) / TAU;
        (turns - turns.round()).abs() * (design.antennas as f64) < NEAREST_PROBES
    });
    twins.next().map(|(a, b)| {
        format!("the array can hardly tell the probes at {a}° and {b}° apart. Move them apart, or remove one")
    })
}
