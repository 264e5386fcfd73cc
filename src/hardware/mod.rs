//! What real transmitters need: few-bit phases, nulls in the pattern and notches in the spectrum.

pub(crate) mod alphabet;
mod conflict;
pub(crate) mod few_bit;
pub(crate) mod limited;
mod requests;

pub(crate) use conflict::warnings;
pub use requests::Request;
pub(crate) use requests::check;
