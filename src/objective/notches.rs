//! The penalty of the notches: μ times the squared distance of each antenna's spectrum, plus a shift,
//! from the disc that the depth allows. The spectrum is oversampled, so that the depth holds between bins.

use super::Problem;
use super::pressure::Pressure;
use crate::kernels::fft::Fft;
use crate::kernels::transpose::{gather_columns, scatter_columns};
use crate::kernels::{Element, Lanes, Pack};
use crate::manifold::{Point, Tangent};

const OVERSAMPLING: usize = 6;

struct Band<V> {
    pressure: Pressure,
    /// Where the transform leaves the band's bins.
    positions: Vec<usize>,
    /// By group of antennas, and then by bin: the shift, and how far the shifted spectrum lies outside the disc.
    shifts: Vec<Pack<V>>,
    excesses: Vec<Pack<V>>,
    highest: V,
}

pub(crate) struct NotchTerm<V> {
    bands: Vec<Band<V>>,
    fft: Fft<V>,
    spectrum: Vec<Pack<V>>,
    euclidean: Vec<Pack<V>>,
    samples: usize,
}

impl<V: Lanes> NotchTerm<V> {
    pub fn new(problem: &Problem) -> Self {
        let design = &problem.design;
        let fft = Fft::<V>::at_least(OVERSAMPLING * design.samples);
        let (length, antennas) = (fft.length() as f64, design.antennas as f64);
        // How sharply f curves in one entry, so that the first weight is neither feeble nor stiff.
        let stiffness = antennas
            * antennas
            * design.samples as f64
            * (problem.weight_squared() + problem.balanced_weight_squared());
        let bands = design.notches.iter().map(|notch| {
            // Rounded outwards, since the spectrum is steepest at the band's edges.
            let (first, last) = ((notch.from * length).floor(), (notch.to * length).ceil());
            let is_inside =
                |&position: &usize| (fft.bin_at(position) as f64 - first).rem_euclid(length) <= last - first;
            let positions: Vec<_> = (0..fft.length()).filter(is_inside).collect();
            let shifts = vec![Pack::zero(); design.antennas.div_ceil(V::COUNT) * positions.len()];
            let pressure = Pressure::new(stiffness / length, notch.depth_db);
            Band { pressure, positions, excesses: shifts.clone(), shifts, highest: V::zero() }
        });
        Self {
            bands: bands.collect(),
            spectrum: vec![Pack::zero(); fft.length()],
            euclidean: vec![Pack::zero(); design.samples.div_ceil(V::COUNT) * design.antennas],
            fft,
            samples: design.samples,
        }
    }

    pub fn value(&mut self, point: &Point<V>) -> f64 {
        let mut penalty = 0.0;
        self.bands.iter_mut().for_each(|band| band.highest = V::zero());
        for group in 0..point.antennas.div_ceil(V::COUNT) {
            gather_columns(&point.packs, point.antennas, group * V::COUNT, &mut self.spectrum);
            self.fft.forward(&mut self.spectrum);
            for band in &mut self.bands {
                let (first, mut sum) = (group * band.positions.len(), V::zero());
                let radius = V::splat(band.pressure.ceiling(self.samples as f64));
                let entries = band.shifts[first..].iter().zip(&mut band.excesses[first..]);
                for (&position, (shift, excess)) in band.positions.iter().zip(entries) {
                    let shifted = self.spectrum[position] + *shift;
                    *excess =
                        shifted.scaled(V::splat(1.0) - radius / shifted.norm_squared().sqrt().max(radius));
                    sum = sum + excess.norm_squared();
                    band.highest = band.highest.max(self.spectrum[position].norm_squared());
                }
                penalty += band.pressure.weight * sum.sum();
            }
        }
        penalty
    }

    /// Adds the gradient at the point last evaluated.
    pub fn add_gradient<E: Element<Lanes = V>>(&mut self, point: &Point<V>, gradient: &mut Tangent<E>) {
        for group in 0..point.antennas.div_ceil(V::COUNT) {
            self.spectrum.fill(Pack::zero());
            for band in &self.bands {
                let factor = V::splat(2.0 * band.pressure.weight);
                for (&position, excess) in
                    band.positions.iter().zip(&band.excesses[group * band.positions.len()..])
                {
                    self.spectrum[position] = self.spectrum[position] + excess.scaled(factor);
                }
            }
            self.fft.inverse(&mut self.spectrum);
            scatter_columns(
                &self.spectrum[..self.samples],
                group * V::COUNT,
                point.antennas,
                &mut self.euclidean,
            );
        }
        for ((entry, x), euclidean) in gradient.0.iter_mut().zip(&point.packs).zip(&self.euclidean) {
            *entry = *entry + E::from_euclidean(*x, *euclidean);
        }
    }

    /// One step of the method of multipliers, given each notch's true depth.
    pub fn update(&mut self, achieved_db: impl Iterator<Item = f64>) {
        for (band, achieved_db) in self.bands.iter_mut().zip(achieved_db) {
            let highest = (0..V::COUNT).map(|lane| band.highest.get(lane)).fold(f64::MIN_POSITIVE, f64::max);
            let keep = band.pressure.adapt(10.0 * (self.samples as f64 / highest).log10(), achieved_db);
            crate::kernels::linear::assign(&mut band.shifts, keep, &band.excesses);
        }
    }
}
