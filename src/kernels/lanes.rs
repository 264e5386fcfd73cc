//! A vector of real numbers: 128 bits in WebAssembly, 256 bits natively.
//!
//! No operation is fused or reordered, so a build gives the same bits on every processor.

use std::ops::{Add, Div, Mul, Neg, Sub};

pub(crate) trait Lanes:
    Copy
    + Send
    + Sync
    + 'static
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    const COUNT: usize;
    /// The relative error to expect of an objective evaluated in this precision.
    const NOISE: f64;

    fn splat(value: f64) -> Self;
    fn get(&self, lane: usize) -> f64;
    fn set(&mut self, lane: usize, value: f64);
    /// One lane's value in every lane.
    fn broadcast(&self, lane: usize) -> Self;
    fn sqrt(self) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0.0)
    }

    #[inline(always)]
    fn sum(self) -> f64 {
        (0..Self::COUNT).map(|lane| self.get(lane)).sum()
    }
}

#[cfg(target_arch = "wasm32")]
mod platform {
    pub(crate) use wide::{f32x4 as Single, f64x2 as Double};
}

/// Plain arrays, which the compiler maps onto the widest registers that a kernel's clone may use.
#[cfg(not(target_arch = "wasm32"))]
mod platform {
    use std::ops::{Add, Div, Mul, Neg, Sub};

    macro_rules! vector {
        ($name:ident, $scalar:ty, $count:literal) => {
            #[derive(Clone, Copy)]
            #[repr(C, align(32))]
            pub(crate) struct $name([$scalar; $count]);

            impl $name {
                #[inline(always)]
                pub fn splat(value: $scalar) -> Self {
                    Self([value; $count])
                }
                #[inline(always)]
                pub fn as_array(&self) -> &[$scalar; $count] {
                    &self.0
                }
                #[inline(always)]
                pub fn as_mut_array(&mut self) -> &mut [$scalar; $count] {
                    &mut self.0
                }
                #[inline(always)]
                pub fn sqrt(self) -> Self {
                    self.zip(self, |x, _| x.sqrt())
                }
                #[inline(always)]
                fn zip(mut self, other: Self, combine: impl Fn($scalar, $scalar) -> $scalar) -> Self {
                    for lane in 0..$count {
                        self.0[lane] = combine(self.0[lane], other.0[lane]);
                    }
                    self
                }
            }

            impl Neg for $name {
                type Output = Self;
                #[inline(always)]
                fn neg(self) -> Self {
                    self.zip(self, |x, _| -x)
                }
            }

            vector!($name: Add add, Sub sub, Mul mul, Div div);
        };
        ($name:ident: $($operator:ident $method:ident),*) => {$(
            impl $operator for $name {
                type Output = Self;
                #[inline(always)]
                fn $method(self, other: Self) -> Self {
                    self.zip(other, $operator::$method)
                }
            }
        )*};
    }

    vector!(Single, f32, 8);
    vector!(Double, f64, 4);
}

pub(crate) use platform::{Double, Single};

macro_rules! lanes {
    ($name:ident, $scalar:ty, $noise:literal) => {
        impl Lanes for $name {
            const COUNT: usize = size_of::<$name>() / size_of::<$scalar>();
            const NOISE: f64 = $noise;

            #[inline(always)]
            fn splat(value: f64) -> Self {
                $name::splat(value as $scalar)
            }
            #[inline(always)]
            fn get(&self, lane: usize) -> f64 {
                self.as_array()[lane].into()
            }
            #[inline(always)]
            fn set(&mut self, lane: usize, value: f64) {
                self.as_mut_array()[lane] = value as $scalar;
            }
            #[inline(always)]
            fn broadcast(&self, lane: usize) -> Self {
                $name::splat(self.as_array()[lane])
            }
            #[inline(always)]
            fn sqrt(self) -> Self {
                $name::sqrt(self)
            }
        }
    };
}

lanes!(Single, f32, 1e-6);
lanes!(Double, f64, 1e-13);
