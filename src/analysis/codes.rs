//! A set of codes beside its bounds, in words.

use crate::codes::{CodeScope, Tally, ZERO_DB, welch};
use crate::design::{CorrelationMeasure, Design};
use crate::figures::Figures;
use crate::limits::Request;
use crate::waveform::Waveform;
use crate::words::{counted, fixed};

/// A level this near to a bound has reached it.
const AT_THE_BOUND_DB: f64 = 0.005;
/// A hidden peak is named if it is this far above both the peak sidelobe level and what codes like noise would have.
const STANDING_OUT_DB: f64 = 4.0;
/// A lower one would not be taken for the target's own peak.
const LEAST_HIDDEN_PEAK_DB: f64 = -12.0;

pub(crate) fn verdict(
    design: &Design,
    waveform: &Waveform,
    figures: &Figures,
    requests: &[Request],
) -> String {
    let (scope, codes) = (CodeScope::of(design), figures.codes.unwrap_or_default());
    let (name, bound) = match design.correlation_measure() {
        CorrelationMeasure::Peak => ("peak", figures.bound_db),
        CorrelationMeasure::Energy => ("integrated", codes.integrated_bound_db),
    };
    let mut sentences = match codes.level_db(design.correlation_measure()) {
        None => vec!["One code with a lag window of 0 has no sidelobes.".to_owned()],
        Some(level) if level <= ZERO_DB => {
            vec![format!("Every sidelobe {} is zero, to rounding.", extent(design, &scope))]
        }
        // Rounding never flatters the codes, and never raises a bound.
        Some(level) => vec![
            format!(
                "The {name} sidelobe level is {} {}.",
                hundredths(level - 1e-9, f64::ceil),
                extent(design, &scope)
            ),
            beside_the_bounds(design, &scope, level, bound),
        ],
    };
    let unmet = requests.iter().filter(|request| !request.met).count();
    sentences.extend((unmet > 0).then(|| format!("It misses {}.", counted(unmet, "request"))));
    if let Some(peak_db) = codes.peak_sidelobe_db.filter(|_| scope.suits_sweeps()) {
        sentences.extend(hidden_peaks(&scope, waveform, peak_db));
    }
    sentences.join(" ")
}

/// Codes like a chirp pay for low sidelobes with peaks that a level at rest and in the window does not show.
fn hidden_peaks(scope: &CodeScope, waveform: &Waveform, peak_db: f64) -> impl Iterator<Item = String> {
    let standing_out = |scope: CodeScope, cycles: f64| {
        // The highest of T sidelobes of codes like noise has a squared level of about ln(T) / N.
        let of_noise_db = 10.0 * (scope.terms().ln() / scope.samples as f64).log10();
        let least_db = (peak_db.max(of_noise_db) + STANDING_OUT_DB).max(LEAST_HIDDEN_PEAK_DB);
        let level =
            Tally::of(scope, waveform, &[(cycles, 1.0)]).peak_db().filter(|&level| level > least_db)?;
        Some(hundredths(level - 1e-9, f64::ceil))
    };
    let moving = standing_out(*scope, 1.0).map(|level| {
        format!("As with a chirp, one cycle of Doppler raises a sidelobe to {level}: set a Doppler band if targets move.")
    });
    let outside = if scope.has_all_lags() { None } else { standing_out(scope.with_all_lags(), 0.0) };
    let outside = outside.map(|level| format!("Outside the lag window, the correlation reaches {level}."));
    moving.into_iter().chain(outside)
}

fn beside_the_bounds(design: &Design, scope: &CodeScope, level: f64, welch: Option<f64>) -> String {
    let last_lag =
        welch::last_lag_db(scope).filter(|_| design.correlation_measure() == CorrelationMeasure::Peak);
    match (welch, last_lag.filter(|&last_lag| Some(last_lag) > welch)) {
        (_, Some(bound)) if level <= bound + AT_THE_BOUND_DB => {
            "No code can do better, since the last lag always has magnitude 1.".to_owned()
        }
        (_, Some(bound)) => format!(
            "The last lag alone keeps it at {} or more, which long codes do not reach.",
            hundredths(bound, f64::floor)
        ),
        (Some(bound), _) if level <= bound + AT_THE_BOUND_DB => {
            "That is the Welch bound, so no set can do better.".to_owned()
        }
        (Some(bound), _) => format!(
            "No set can go below the Welch bound of {}, which is usually not reachable.",
            hundredths(bound, f64::floor)
        ),
        (None, _) => "The Welch bound sets no limit here.".to_owned(),
    }
}

fn hundredths(level: f64, round: fn(f64) -> f64) -> String {
    fixed(round(100.0 * level) / 100.0, 2).replace('-', "−") + " dB"
}

fn extent(design: &Design, scope: &CodeScope) -> String {
    let kind = if scope.periodic { "periodic " } else { "" };
    let lags = match scope.max_lag {
        _ if scope.has_all_lags() => format!("over all {kind}lags"),
        0 => "at lag 0".to_owned(),
        most => format!("over {kind}lags up to ±{most}"),
    };
    match (design.aims.max_speed_mps, scope.doppler_cycles) {
        (_, 0.0) => format!("{lags} for a target at rest"),
        (Some(speed), _) => format!("{lags} for a target at up to {speed} m/s"),
        (None, 1.0) => format!("{lags} within 1 cycle of Doppler"),
        (None, cycles) => format!("{lags} within {cycles} cycles of Doppler"),
    }
}
