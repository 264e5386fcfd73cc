//! What real transmitters need: few-bit phases, nulls in the pattern and notches in the spectrum.

pub(crate) mod alphabet;
mod requests;

pub use requests::Request;
pub(crate) use requests::{check, warnings};
