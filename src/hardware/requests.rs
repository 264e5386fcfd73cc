//! Each hardware request beside what a waveform achieves, measured from the waveform alone.

use std::f64::consts::TAU;

use num_complex::Complex64;
use serde::Serialize;

use super::alphabet::Alphabet;
use crate::analysis::beampattern::Beampattern;
use crate::analysis::fourier::Fourier;
use crate::design::{Design, Notch, Null};
use crate::waveform::Waveform;

/// Depths are reported no deeper than this, which rounding would not support.
const DEEPEST_DB: f64 = 150.0;
/// Samples in one resolution cell. A parabola through the highest three then gives a lobe's top.
const OVERSAMPLING: usize = 16;
/// Single-precision files hold a phase to about this.
const ON_ALPHABET_RAD: f64 = 1e-6;

/// One limit that the design asks for, and what the waveform achieves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Request {
    /// `phase_bits`, `null` or `notch`.
    pub kind: &'static str,
    /// Its place in the design's list, from 0.
    pub index: usize,
    /// The request in a few words.
    pub label: String,
    /// The bits, or the depth.
    pub asked: f64,
    /// The least depth over the whole width; for bits, the fewest that hold every phase, if 8 or fewer do.
    pub achieved: Option<f64>,
    /// `bits` or `dB`.
    pub unit: &'static str,
    /// Whether what is achieved is as good as what is asked.
    pub met: bool,
}

pub(crate) fn check(design: &Design, waveform: &Waveform) -> Vec<Request> {
    let bits = design.phase_bits.map(|bits| check_bits(bits, waveform));
    bits.into_iter().chain(check_depths(design, waveform)).collect()
}

/// The nulls, and then the notches.
pub(super) fn check_depths(design: &Design, waveform: &Waveform) -> Vec<Request> {
    let mut requests = Vec::new();
    let depth = |kind, index, label, asked: f64, achieved: f64| Request {
        kind,
        index,
        label,
        asked,
        achieved: Some(achieved),
        unit: "dB",
        met: achieved >= asked,
    };
    for (index, (null, achieved)) in design.nulls.iter().zip(null_depths(design, waveform)).enumerate() {
        let label = format!("Null at {}°, {}° wide", null.center_deg, null.width_deg);
        requests.push(depth("null", index, label, null.depth_db, achieved));
    }
    for (index, (notch, achieved)) in design.notches.iter().zip(notch_depths(design, waveform)).enumerate() {
        requests.push(depth(
            "notch",
            index,
            format!("Notch from {} to {}", notch.from, notch.to),
            notch.depth_db,
            achieved,
        ));
    }
    requests
}

fn check_bits(asked: u32, waveform: &Waveform) -> Request {
    let phases = waveform.phases();
    let achieved = (1..=8).find(|&bits| {
        let step = TAU / Alphabet::of_bits(bits).size as f64;
        phases.iter().all(|phase| (phase - step * (phase / step).round()).abs() <= ON_ALPHABET_RAD)
    });
    Request {
        kind: "phase_bits",
        index: 0,
        label: format!("{asked}-bit phases"),
        asked: asked.into(),
        achieved: achieved.map(f64::from),
        unit: "bits",
        met: achieved.is_some_and(|bits| bits <= asked),
    }
}

fn depth_db(reference: f64, highest: f64) -> f64 {
    if highest > 0.0 { (10.0 * (reference / highest).log10()).min(DEEPEST_DB) } else { DEEPEST_DB }
}

impl Null {
    /// Evenly spaced u from edge to edge, `density` to a resolution cell.
    pub(crate) fn phase_steps(&self, design: &Design, density: usize) -> Vec<f64> {
        let edge =
            |side: f64| design.phase_step((self.center_deg + side * self.width_deg / 2.0).clamp(-90.0, 90.0));
        // The pattern repeats after one turn of u.
        let (from, span) = (edge(-1.0), (edge(1.0) - edge(-1.0)).min(TAU));
        if span == 0.0 {
            return vec![from];
        }
        let intervals = ((span / TAU * (design.antennas * density) as f64).ceil() as usize).max(density);
        (0..=intervals).map(|index| from + span * index as f64 / intervals as f64).collect()
    }
}

fn null_depths(design: &Design, waveform: &Waveform) -> Vec<f64> {
    if design.nulls.is_empty() {
        return Vec::new();
    }
    let pattern = Beampattern::of(waveform);
    let peak = pattern.on_grid(design).into_iter().fold(0.0, f64::max);
    let depth = |null: &Null| {
        let powers: Vec<_> =
            null.phase_steps(design, 4 * OVERSAMPLING).into_iter().map(|u| pattern.at(u)).collect();
        let tops = powers.windows(3).filter_map(|three| lobe_top(three[0], three[1], three[2]));
        depth_db(peak, tops.map(|(_, top)| top).chain(powers.iter().copied()).fold(0.0, f64::max))
    };
    design.nulls.iter().map(depth).collect()
}

fn notch_depths(design: &Design, waveform: &Waveform) -> Vec<f64> {
    let mut depths = vec![DEEPEST_DB; design.notches.len()];
    if depths.is_empty() {
        return depths;
    }
    let fourier = Fourier::at_least(OVERSAMPLING * design.samples);
    for antenna in 0..design.antennas {
        let column: Vec<_> = waveform.rows().map(|row| row[antenna]).collect();
        let mean_density = column.iter().map(Complex64::norm_sqr).sum();
        let spectrum = fourier.spectrum(column.iter().copied());
        for (depth, notch) in depths.iter_mut().zip(&design.notches) {
            *depth = depth.min(depth_db(mean_density, highest_density(notch, &column, &spectrum)));
        }
    }
    depths
}

/// The highest |Σ x[n]·exp(−j·2π·f·n)|² in the band: at one of its edges, or at the top of a lobe inside.
fn highest_density(notch: &Notch, column: &[Complex64], spectrum: &[Complex64]) -> f64 {
    let exactly = |frequency: f64| {
        let turn = Complex64::cis(-TAU * frequency);
        column.iter().rev().fold(Complex64::ZERO, |sum, x| sum * turn + x).norm_sqr()
    };
    let bins = spectrum.len() as f64;
    let at = |bin: i64| spectrum[bin.rem_euclid(spectrum.len() as i64) as usize].norm_sqr();
    let tops = ((notch.from * bins).floor() as i64..=(notch.to * bins).ceil() as i64).filter_map(|bin| {
        let (offset, top) = lobe_top(at(bin - 1), at(bin), at(bin + 1))?;
        (notch.from..=notch.to).contains(&((bin as f64 + offset) / bins)).then_some(top)
    });
    tops.fold(exactly(notch.from).max(exactly(notch.to)), f64::max)
}

/// Where the parabola through three samples peaks, and how high, if the middle one is the highest.
fn lobe_top(before: f64, middle: f64, after: f64) -> Option<(f64, f64)> {
    (middle > before && middle >= after).then(|| {
        let offset = 0.5 * (after - before) / (2.0 * middle - before - after);
        (offset, middle + 0.25 * (after - before) * offset)
    })
}
