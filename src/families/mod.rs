//! The classical families of codes, to compare a design with and to export. The search never uses them.

mod sequences;

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::str::FromStr;

use serde_json::json;

use crate::analysis::metrics::Metrics;
use crate::analysis::{codes, misses};
use crate::design::Design;
use crate::design::ranges::MAX_SAMPLES;
use crate::error::{Error, Result};
use crate::figures::Figures;
use crate::limits::{self, alphabet::Alphabet};
use crate::result::{DesignResult, VERSION};
use crate::waveform::Waveform;
use crate::words::{counted, listed};

/// Codes that are longer or shorter than the design's by more than this factor are no fair comparison.
const FURTHEST_LENGTH: f64 = 1.5;

/// A classical family of codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Binary, with aperiodic sidelobes of at most 1, up to 13 chips.
    Barker,
    /// Maximal-length shift register sequences, of 2ⁿ − 1 chips.
    MSequence,
    /// Sums of a preferred pair of m-sequences.
    Gold,
    /// The small Kasami set.
    Kasami,
    /// Rows of Sylvester's Hadamard matrix, which are orthogonal at lag 0 only.
    Hadamard,
    /// Polyphase, of L² chips.
    Frank,
    /// A sampled linear chirp.
    P4,
    /// Chirps of the roots 1, 2, 3…
    ZadoffChu,
}

use Family::{Barker, Frank, Gold, Hadamard, Kasami, MSequence, P4, ZadoffChu};

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[Barker, MSequence, Gold, Kasami, Hadamard, Frank, P4, ZadoffChu];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["barker", "m-sequence", "gold", "kasami", "hadamard", "frank", "p4", "zadoff-chu"][self as usize]
    }

    /// The name for a reader.
    pub fn label(self) -> &'static str {
        ["Barker", "m-sequence", "Gold", "Kasami", "Hadamard", "Frank", "P4", "Zadoff-Chu"][self as usize]
    }

    /// A code of this family for each of the design's antennas, at the family's nearest length, and judged over the
    /// design's lag window and Doppler band. The result's design has that length, and 1 phase bit if they are binary.
    ///
    /// # Errors
    /// If the design's goal is not `codes`, or the family has no such set near the design's length.
    pub fn codes(self, design: &Design) -> Result<DesignResult> {
        if !design.is_for_codes() {
            let message =
                "The classical families are sets of codes, so they need a design whose goal is codes.";
            return Err(Error::in_field("goal", message));
        }
        let (length, count) = (self.nearest_length(design)?, design.antennas);
        let mut file = json!(design);
        file["name"] = json!(format!("{} {length}", self.label()));
        file["samples"] = json!(length);
        file["max_lag"] = json!(window_at(design, length));
        file["phase_bits"] = json!(self.is_binary().then_some(1));
        let (columns, how) = match self.shift_between_copies(design, length) {
            Some(shift) => {
                let code = self.members(length, 1).concat();
                let copy = |index| [&code[index * shift..], &code[..index * shift]].concat();
                ((0..count).map(copy).collect(), format!(", and its cyclic shifts by {shift}"))
            }
            None => (self.members(length, count), String::new()),
        };
        let which = if count > 1 && how.is_empty() { format!("first {count} ") } else { String::new() };
        let codes = if which.is_empty() { "code" } else { "codes" };
        let origin = format!("The {which}{} {codes} of {}{how}.", self.label(), counted(length, "chip"));
        result(Design::from_value(&file)?, &columns, origin)
    }

    fn is_binary(self) -> bool {
        !matches!(self, Frank | P4 | ZadoffChu)
    }

    /// How many codes of this length it has, up to `wanted`.
    fn size(self, length: usize, wanted: usize) -> usize {
        let degree = (length + 1).is_power_of_two().then(|| (length + 1).ilog2());
        let size = match (self, degree) {
            (Barker, _) => usize::from(sequences::BARKER_LENGTHS.contains(&length)),
            (MSequence, Some(degree @ 2..)) => sequences::distinct_decimations(degree).take(wanted).count(),
            (Gold, Some(degree @ 3..)) if degree % 4 != 0 => length + 2,
            (Kasami, Some(degree @ 4..)) if degree % 2 == 0 => 1 << (degree / 2),
            (Hadamard, _) if length.is_power_of_two() => length,
            (Frank, _) => usize::from(length.isqrt().pow(2) == length),
            (P4, _) => 1,
            // Two roots correlate least where neither they nor their difference share a factor with the length.
            (ZadoffChu, _) => {
                (2..=wanted).find(|&factor| length.is_multiple_of(factor)).map_or(wanted, |factor| factor - 1)
            }
            _ => 0,
        };
        size.min(wanted)
    }

    /// Where one code has no periodic sidelobes to speak of, its cyclic shifts are a set, if they clear the window.
    fn shift_between_copies(self, design: &Design, length: usize) -> Option<usize> {
        let (shift, is_perfect) =
            (length / design.antennas, matches!(self, MSequence | Frank | P4 | ZadoffChu));
        let serves = design.aims.periodic && design.antennas > 1 && shift > window_at(design, length);
        (is_perfect && serves && self.size(length, 1) == 1).then_some(shift)
    }

    fn nearest_length(self, design: &Design) -> Result<usize> {
        let (samples, count) = (design.samples, design.antennas);
        let has_a_set = |&length: &usize| {
            self.size(length, count) == count || self.shift_between_copies(design, length).is_some()
        };
        let distance = |length: usize| (length as f64 / samples as f64).max(samples as f64 / length as f64);
        let around = [(2..=samples).rev().find(has_a_set), (samples + 1..=MAX_SAMPLES).find(has_a_set)];
        let around: Vec<_> = around.into_iter().flatten().collect();
        let (label, nearest) =
            (self.label(), around.iter().min_by(|a, b| distance(**a).total_cmp(&distance(**b))));
        match nearest {
            Some(&length) if distance(length) <= FURTHEST_LENGTH => Ok(length),
            Some(_) => {
                let lengths: Vec<_> = around.iter().map(usize::to_string).collect();
                let set = if count == 1 {
                    format!("{label} code")
                } else {
                    format!("set of {count} {label} codes")
                };
                let message =
                    format!("The nearest {set} has {} chips, not {samples}.", listed(&lengths, "or"));
                Err(Error::in_field("samples", message))
            }
            None => Err(Error::in_field("antennas", format!("There is no set of {count} {label} codes."))),
        }
    }

    /// The phases of its first so many codes.
    fn members(self, length: usize, count: usize) -> Vec<Vec<f64>> {
        let degree = (length + 1).ilog2();
        let binary = match self {
            Barker => sequences::barker(length).into_iter().collect(),
            MSequence => {
                let (first, steps) = (sequences::maximal(degree), sequences::distinct_decimations(degree));
                steps.take(count).map(|step| sequences::decimated(&first, 0, step)).collect()
            }
            Gold => sequences::gold(degree, count),
            Kasami => sequences::kasami(degree, count),
            // Row 0 is constant, so it comes last.
            Hadamard => (1..=count).map(|row| sequences::hadamard(length, row % length)).collect(),
            Frank => return vec![sequences::frank(length)],
            P4 => return vec![sequences::p4(length)],
            ZadoffChu => return (1..=count).map(|root| sequences::zadoff_chu(length, root)).collect(),
        };
        let phases = |bits: Vec<bool>| bits.into_iter().map(|bit| PI * f64::from(bit)).collect();
        binary.into_iter().map(phases).collect()
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|family| family.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
            Error::in_field("family", format!("A family must be {}.", listed(&names, "or")))
        })
    }
}

/// A window of all lags stays one at another length.
fn window_at(design: &Design, length: usize) -> usize {
    let is_whole =
        design.max_lag >= if design.aims.periodic { design.samples / 2 } else { design.samples - 1 };
    if is_whole { length - 1 } else { design.max_lag.min(length - 1) }
}

fn result(design: Design, columns: &[Vec<f64>], origin: String) -> Result<DesignResult> {
    let row = |sample: usize| columns.iter().map(|column| column[sample]).collect();
    let phases_rad: Vec<Vec<f64>> = (0..design.samples).map(row).collect();
    let waveform = Waveform::from_phases(design.antennas, &phases_rad.concat())?;
    let figures = Figures::measure(&design, &waveform);
    let requests = limits::check(&design, &waveform, &figures);
    Ok(DesignResult {
        version: VERSION,
        phase_codes: design.phase_bits.map(|bits| Alphabet::of_bits(bits).codes(&phases_rad)),
        metrics: Metrics::measure(&design, &waveform),
        rounded: None,
        iterations: 0,
        seconds: 0.0,
        stop_reason: "They come from the family's definition, with no search.".to_owned(),
        interrupted: false,
        verdict: format!("{origin} {}", codes::verdict(&design, &waveform, &figures, &requests)),
        parameters: BTreeMap::new(),
        warnings: misses::of_waveform(&requests),
        design,
        phases_rad,
        figures,
        requests,
    })
}
