//! The gap, in words.

use super::Floor;
use crate::design::Design;

/// A wider gap says more about the floor, or about an unfinished run, than about the waveform.
const WIDEST_TELLING_GAP: f64 = 0.05;

impl Floor {
    pub fn verdict(&self, design: &Design, objective: f64) -> String {
        let Some(gap) = self.gap(objective) else {
            return "The floor is about zero, so no gap can be given: judge this design by its pattern and its \
                    correlation."
                .to_owned();
        };
        let limits: Vec<_> = [
            (design.phase_bits.is_some(), "the phase bits"),
            (!design.nulls.is_empty(), "the nulls"),
            (!design.notches.is_empty(), "the notches"),
        ]
        .into_iter()
        .filter_map(|(asked, name)| asked.then_some(name))
        .collect();
        let share = percent_rounded_up(gap);
        let limits = limits.join(", ");
        let limits =
            limits.rsplit_once(", ").map_or(limits.clone(), |(most, last)| format!("{most} and {last}"));
        match (gap <= WIDEST_TELLING_GAP, limits) {
            (true, limits) if limits.is_empty() => format!("Within {share} of the best any waveform can do."),
            (true, limits) => {
                format!("Within {share} of the best any waveform can do, even without {limits}.")
            }
            (false, limits) if limits.is_empty() => format!(
                "{share} above the proven floor. The floor may be loose here: it leaves out correlation beyond lag 0, \
                 and that samples of constant modulus may not form the best pattern."
            ),
            (false, limits) => format!(
                "{share} above the proven floor, which is loose here: it leaves out {limits}, and correlation beyond \
                 lag 0."
            ),
        }
    }
}

/// Two significant digits, rounded up so that "within" stays true.
pub(super) fn percent_rounded_up(share: f64) -> String {
    let percent = (100.0 * share).max(1e-4);
    let decimals = (1.0 - percent.log10().floor()).max(0.0);
    let unit = 10_f64.powf(decimals);
    format!("{}%", (percent * unit).ceil() / unit)
}
