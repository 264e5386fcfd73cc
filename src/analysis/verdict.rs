//! A goal's figure beside its bound, in words.

use crate::design::{ALLOWANCE_DB, Design, Goal, USUAL_CORRELATION_DEPTH_DB};
use crate::figures::Figures;
use crate::limits::{Request, on_figures};
use crate::words::{counted, fixed, in_db, listed};

pub(crate) fn of_goal(
    design: &Design,
    figures: &Figures,
    requests: &[Request],
    is_cut_short: bool,
) -> String {
    let place = if design.lit_sectors().len() == 1 { "the sector" } else { "the beams" };
    // Rounding never flatters the waveform, and never lowers the bound.
    let reached = hundredths(figures.of_goal(design.aims.goal), f64::floor);
    let reached = match design.aims.goal {
        Goal::Sidelobes => format!("Sidelobes {reached} below the least gain across {place}"),
        _ if has_one_level(design) => format!("{reached} of gain across {place}"),
        _ => format!("{reached} of gain across {place}, less where a lower level is asked for"),
    };
    let mut sentences = vec![match figures.bound_db {
        Some(bound) => {
            format!(
                "{reached}; no waveform can give more than {}{}.",
                hundredths(bound, f64::ceil),
                premises(requests)
            )
        }
        None => format!("{reached}; no bound is proven."),
    }];
    let unmet = requests.iter().filter(|request| !request.met).count();
    sentences.extend((unmet > 0).then(|| format!("It misses {}.", counted(unmet, "request"))));
    sentences.extend(figures.worst_correlation_db.map(|level| correlation(design, level, place)));
    sentences.extend(if is_cut_short {
        Some("The run did not converge.".to_owned())
    } else {
        remedy(design, figures)
    });
    sentences.join(" ")
}

fn hundredths(level: f64, round: fn(f64) -> f64) -> String {
    fixed(round(100.0 * level) / 100.0, 2).replace('-', "−") + " dB"
}

fn has_one_level(design: &Design) -> bool {
    let levels =
        design.beams.iter().map(|beam| beam.level).chain(design.pattern.iter().map(|point| point.level));
    let highest = design.highest_level();
    levels.into_iter().all(|level| level == 0.0 || level == highest)
}

/// What the bound takes for granted: each request on the pattern, or as much of it as was reached.
fn premises(requests: &[Request]) -> String {
    let mut premises: Vec<_> = requests
        .iter()
        .filter_map(|request| match (request.kind, request.met) {
            (on_figures::SIDELOBE_DEPTH, true) => Some(format!("sidelobes {} dB down", request.asked)),
            (on_figures::SIDELOBE_DEPTH, false) => Some("sidelobes as low as these".to_owned()),
            (on_figures::RIPPLE, true) => Some(format!("a ripple of {} dB", request.asked)),
            (on_figures::RIPPLE, false) => Some("a ripple as small as this".to_owned()),
            _ => None,
        })
        .collect();
    premises.extend(requests.iter().any(|request| request.kind == "null").then(|| "these nulls".to_owned()));
    if premises.is_empty() { String::new() } else { format!(" with {}", listed(&premises, "and")) }
}

fn correlation(design: &Design, level: f64, place: &str) -> String {
    let moving = match (design.aims.max_speed_mps, design.doppler_cycles()) {
        (_, 0.0) => " at rest".to_owned(),
        (Some(speed), _) => format!(" at up to {speed} m/s"),
        (None, 1.0) => " within 1 cycle of Doppler".to_owned(),
        (None, cycles) => format!(" within {cycles} cycles of Doppler"),
    };
    let level = in_db((10.0 * level).ceil() / 10.0);
    format!("Correlation in the lag window is at most {level} for a target{moving} anywhere in {place}.")
}

/// What would bring the goal nearer to its bound, or the correlation nearer to the usual aim.
fn remedy(design: &Design, figures: &Figures) -> Option<String> {
    let is_far =
        figures.bound_db.is_some_and(|bound| bound - figures.of_goal(design.aims.goal) > ALLOWANCE_DB);
    let left_out = [
        (design.phase_bits.is_some(), "the phase bits"),
        (!design.notches.is_empty(), "the notches"),
        (design.aims.correlation_depth_db.is_some(), "the correlation depth"),
    ];
    let left_out: Vec<_> =
        left_out.into_iter().filter_map(|(is_asked, name)| is_asked.then_some(name)).collect();
    let is_short_of_aim = design.aims.correlation_depth_db.is_none()
        && figures.worst_correlation_db > Some(-USUAL_CORRELATION_DEPTH_DB);
    if is_far && !left_out.is_empty() {
        Some(format!("The bound leaves out {}.", listed(&left_out, "and")))
    } else if is_far && !is_short_of_aim && !design.nulls.is_empty() {
        Some("The bound may be out of reach, since it measures each null's depth from the most gain that the array can have.".to_owned())
    } else if is_far && !is_short_of_aim {
        Some(
            "The bound is that of the best covariance, which samples of constant modulus may not form."
                .to_owned(),
        )
    } else {
        is_short_of_aim.then(|| {
            format!(
                "To lower the correlation, ask for a correlation depth, {}.",
                correlation_remedies(design)
            )
        })
    }
}

pub(super) fn correlation_remedies(design: &Design) -> String {
    let remedies = [
        (design.phase_bits.is_some(), "add phase bits"),
        (!design.notches.is_empty(), "narrow the notches"),
        (true, "add samples"),
        (design.max_lag > 0, "shorten the lag window"),
        (design.probes_deg.len() > 1, "move the probes apart"),
        (design.doppler_cycles() > 0.0, "narrow the Doppler band"),
    ];
    listed(
        &remedies.into_iter().filter_map(|(helps, remedy)| helps.then_some(remedy)).collect::<Vec<_>>(),
        "or",
    )
}
