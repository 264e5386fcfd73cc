//! The unimodular manifold UM(N, M): a circle for each entry of X, with the metric Re tr(ξᴴη).
//!
//! The operations on one circle are in [`crate::kernels::circle`]; here they act on whole matrices.

use std::f64::consts::TAU;

use multiversion::multiversion;
use num_complex::Complex64;

use crate::kernels::{Double, Element, Lanes, Pack, circle, linear};
use crate::random::Random;
use crate::waveform::Waveform;

/// The matrix X, by block of rows and then by antenna. Rows that pad the last block are 0.
#[derive(Clone)]
pub(crate) struct Point<V = Double> {
    pub samples: usize,
    pub antennas: usize,
    pub packs: Vec<Pack<V>>,
}

/// The tangent vector j·t∘X as the real matrix t, laid out as X is.
#[derive(Clone)]
pub(crate) struct Tangent<E = Double>(pub Vec<E>);

impl<V: Lanes> Point<V> {
    pub fn from_fn(
        samples: usize,
        antennas: usize,
        mut entry: impl FnMut(usize, usize) -> Complex64,
    ) -> Self {
        let mut packs = vec![Pack::zero(); samples.div_ceil(V::COUNT) * antennas];
        for sample in 0..samples {
            for (antenna, pack) in packs[sample / V::COUNT * antennas..][..antennas].iter_mut().enumerate() {
                pack.set(sample % V::COUNT, entry(sample, antenna));
            }
        }
        Self { samples, antennas, packs }
    }

    /// The point with a waveform's phases.
    pub fn nearest_to(waveform: &Waveform) -> Self {
        Self::from_fn(waveform.samples(), waveform.antennas(), |sample, antenna| {
            unit(waveform.values()[sample * waveform.antennas() + antenna])
        })
    }

    /// The same point in another precision.
    pub fn converted<W: Lanes>(&self) -> Point<W> {
        Point::from_fn(self.samples, self.antennas, |sample, antenna| unit(self.get(sample, antenna)))
    }

    pub fn get(&self, sample: usize, antenna: usize) -> Complex64 {
        self.packs[sample / V::COUNT * self.antennas + antenna].get(sample % V::COUNT)
    }

    pub fn set(&mut self, sample: usize, antenna: usize, value: Complex64) {
        self.packs[sample / V::COUNT * self.antennas + antenna].set(sample % V::COUNT, value);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.packs.copy_from_slice(&other.packs);
    }

    pub fn to_waveform(&self) -> Waveform {
        let mut values = Vec::with_capacity(self.samples * self.antennas);
        for sample in 0..self.samples {
            values.extend((0..self.antennas).map(|antenna| unit(self.get(sample, antenna))));
        }
        Waveform::trusted(self.antennas, values)
    }
}

impl Point {
    /// Independent phases, uniform on the circle.
    pub fn random(samples: usize, antennas: usize, random: &mut Random) -> Self {
        let ones = Self::from_fn(samples, antennas, |_, _| Complex64::ONE);
        let phases = Tangent::from_fn(&ones, |_, _| random.uniform() - 0.5);
        let mut point = ones.clone();
        exponential(&ones, &phases, TAU, &mut point);
        point
    }
}

fn unit(x: Complex64) -> Complex64 {
    let modulus = x.norm_sqr().sqrt();
    if modulus > 1e-150 { x * modulus.recip() } else { Complex64::ONE }
}

impl<V: Lanes> Tangent<V> {
    pub fn from_fn(at: &Point<V>, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut tangent = Self::zero_at(at);
        for sample in 0..at.samples {
            for antenna in 0..at.antennas {
                tangent.0[sample / V::COUNT * at.antennas + antenna]
                    .set(sample % V::COUNT, entry(sample, antenna));
            }
        }
        tangent
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn get(&self, at: &Point<V>, sample: usize, antenna: usize) -> f64 {
        self.0[sample / V::COUNT * at.antennas + antenna].get(sample % V::COUNT)
    }
}

impl<E: Element> Tangent<E> {
    pub fn zero_at(point: &Point<E::Lanes>) -> Self {
        Self(vec![E::nothing(); point.packs.len()])
    }

    pub fn clear(&mut self) {
        self.0.fill(E::nothing());
    }

    pub fn dot(&self, other: &Self) -> f64 {
        linear::dot(&self.0, &other.0)
    }

    pub fn norm_squared(&self) -> f64 {
        self.dot(self)
    }

    /// self ← factor·other.
    pub fn assign(&mut self, factor: f64, other: &Self) {
        linear::assign(&mut self.0, factor, &other.0);
    }

    pub fn scale(&mut self, factor: f64) {
        linear::scale(&mut self.0, factor);
    }

    /// self ← self + factor·other.
    pub fn add(&mut self, factor: f64, other: &Self) {
        self.combine(1.0, factor, other);
    }

    /// self ← keep·self + factor·other.
    pub fn combine(&mut self, keep: f64, factor: f64, other: &Self) {
        linear::combine(keep, &mut self.0, factor, &other.0);
    }

    /// Adds factor·other, and returns the sum's product with `probe`.
    pub fn add_then_dot(&mut self, factor: f64, other: &Self, probe: &Self) -> f64 {
        linear::add_then_dot(&mut self.0, factor, &other.0, &probe.0)
    }
}

/// to ← R(from, length·direction).
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn retract<V: Lanes>(from: &Point<V>, direction: &Tangent<V>, length: f64, to: &mut Point<V>) {
    let length = V::splat(length);
    for ((to, x), t) in to.packs.iter_mut().zip(&from.packs).zip(&direction.0) {
        *to = circle::retract(*x, *t * length);
    }
}

/// Adds length·direction to the phases themselves.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn exponential<V: Lanes>(from: &Point<V>, direction: &Tangent<V>, length: f64, to: &mut Point<V>) {
    let length = V::splat(length);
    for ((to, x), t) in to.packs.iter_mut().zip(&from.packs).zip(&direction.0) {
        *to = circle::rotate(*x, *t * length);
    }
}

/// Carries a tangent vector at `from` to `to`.
#[multiversion(targets("x86_64+avx2"))]
pub(crate) fn transport<V: Lanes>(from: &Point<V>, to: &Point<V>, tangent: &mut Tangent<V>) {
    for ((t, x), y) in tangent.0.iter_mut().zip(&from.packs).zip(&to.packs) {
        *t = circle::transport(*x, *y, *t);
    }
}
