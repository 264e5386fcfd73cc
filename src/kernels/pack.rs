//! A complex number in each lane.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;

use super::Lanes;

#[derive(Clone, Copy)]
pub(crate) struct Pack<V> {
    pub re: V,
    pub im: V,
}

impl<V: Lanes> Pack<V> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self { re: V::zero(), im: V::zero() }
    }

    #[inline(always)]
    pub fn splat(value: Complex64) -> Self {
        Self { re: V::splat(value.re), im: V::splat(value.im) }
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> Complex64 {
        Complex64::new(self.re.get(lane), self.im.get(lane))
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, value: Complex64) {
        self.re.set(lane, value.re);
        self.im.set(lane, value.im);
    }

    #[inline(always)]
    pub fn broadcast(&self, lane: usize) -> Self {
        Self { re: self.re.broadcast(lane), im: self.im.broadcast(lane) }
    }

    /// self·conj(other).
    #[inline(always)]
    pub fn times_conj(self, other: Self) -> Self {
        Self { re: self.re * other.re + self.im * other.im, im: self.im * other.re - self.re * other.im }
    }

    /// self + j·other.
    #[inline(always)]
    pub fn plus_j(self, other: Self) -> Self {
        Self { re: self.re - other.im, im: self.im + other.re }
    }

    /// self − j·other.
    #[inline(always)]
    pub fn minus_j(self, other: Self) -> Self {
        Self { re: self.re + other.im, im: self.im - other.re }
    }

    #[inline(always)]
    pub fn norm_squared(self) -> V {
        self.inner(self)
    }

    #[inline(always)]
    pub fn scaled(self, factor: V) -> Self {
        Self { re: self.re * factor, im: self.im * factor }
    }
}

impl<V: Lanes> Add for Pack<V> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<V: Lanes> Sub for Pack<V> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<V: Lanes> Mul for Pack<V> {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self { re: self.re * other.re - self.im * other.im, im: self.re * other.im + self.im * other.re }
    }
}

/// An entry of a gradient or a step: a real turn of one phase, or, off the manifold, a complex move.
pub(crate) trait Element: Copy + Send + Sync + Add<Output = Self> + Sub<Output = Self> {
    type Lanes: Lanes;

    fn nothing() -> Self;
    fn times(self, factor: Self::Lanes) -> Self;
    fn inner(self, other: Self) -> Self::Lanes;
    /// This kind's share of a Euclidean gradient at the entry `x`.
    fn from_euclidean(x: Pack<Self::Lanes>, gradient: Pack<Self::Lanes>) -> Self;
}

impl<V: Lanes> Element for V {
    type Lanes = V;

    #[inline(always)]
    fn nothing() -> Self {
        V::zero()
    }
    #[inline(always)]
    fn times(self, factor: V) -> Self {
        self * factor
    }
    #[inline(always)]
    fn inner(self, other: Self) -> V {
        self * other
    }
    #[inline(always)]
    fn from_euclidean(x: Pack<V>, gradient: Pack<V>) -> Self {
        super::circle::project(x, gradient)
    }
}

impl<V: Lanes> Element for Pack<V> {
    type Lanes = V;

    #[inline(always)]
    fn nothing() -> Self {
        Self::zero()
    }
    #[inline(always)]
    fn times(self, factor: V) -> Self {
        self.scaled(factor)
    }
    #[inline(always)]
    fn inner(self, other: Self) -> V {
        self.re * other.re + self.im * other.im
    }
    #[inline(always)]
    fn from_euclidean(_: Pack<V>, gradient: Pack<V>) -> Self {
        gradient
    }
}
