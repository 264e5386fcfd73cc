//! The goal `codes`: each antenna's column of X is a code, and every auto- and cross-correlation sidelobe counts.
//!
//! c(i,j,τ,ν) = Σₙ conj(xᵢ[n])·xⱼ[n+τ]·exp(j·2π·ν·(n+τ)/N), where n+τ wraps round if the codes are periodic.

pub(crate) mod correlator;
mod figures;
mod scope;
pub(crate) mod welch;

pub use figures::CodeFigures;
pub(crate) use figures::{Tally, ZERO_DB};
pub(crate) use scope::CodeScope;

/// π·count/N, brought within one turn before any rounding.
pub(crate) fn half_turns(count: i64, length: usize) -> f64 {
    std::f64::consts::PI * count.rem_euclid(2 * length as i64) as f64 / length as f64
}
