//! The binary number types that NPY, MAT, SigMF and raw files share.

use num_complex::Complex64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Float,
    Signed,
    Unsigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scalar {
    pub family: Family,
    pub bytes: usize,
    pub big_endian: bool,
}

impl Scalar {
    /// `None` for a width that the family does not come in.
    pub fn new(family: Family, bytes: usize, big_endian: bool) -> Option<Self> {
        let exists = matches!(bytes, 4 | 8) || family != Family::Float && matches!(bytes, 1 | 2);
        exists.then_some(Self { family, bytes, big_endian })
    }

    /// Every whole number in `data`, in order.
    pub fn decode(self, data: &[u8]) -> impl ExactSizeIterator<Item = f64> {
        data.chunks_exact(self.bytes).map(move |chunk| self.value(chunk))
    }

    /// Every whole pair in `data`, the real part first.
    pub fn decode_pairs(self, data: &[u8]) -> impl Iterator<Item = Complex64> {
        let pairs = data.chunks_exact(2 * self.bytes).map(move |pair| pair.split_at(self.bytes));
        pairs.map(move |(re, im)| Complex64::new(self.value(re), self.value(im)))
    }

    /// The value that stands for an amplitude of 1 in a radio's samples.
    pub fn full_scale(self) -> f64 {
        if self.family == Family::Float { 1.0 } else { ((1_u64 << (8 * self.bytes - 1)) - 1) as f64 }
    }

    fn value(self, chunk: &[u8]) -> f64 {
        let shift_in = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits =
            if self.big_endian { chunk.iter().fold(0, shift_in) } else { chunk.iter().rfold(0, shift_in) };
        let unused = 64 - 8 * self.bytes;
        match self.family {
            Family::Float if self.bytes == 4 => f64::from(f32::from_bits(bits as u32)),
            Family::Float => f64::from_bits(bits),
            Family::Signed => ((bits << unused) as i64 >> unused) as f64,
            Family::Unsigned => bits as f64,
        }
    }
}
