//! The tagged pieces that a MAT file, and each variable in it, consists of.

use super::stored;
use crate::formats::scalar::{Family, Scalar};

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    pub kind: u32,
    pub data: &'a [u8],
    pub big_endian: bool,
}

impl Element<'_> {
    /// The numbers or character codes, if that is what the element holds.
    pub fn numbers(&self) -> Option<impl ExactSizeIterator<Item = f64>> {
        let (family, bytes) = match self.kind {
            stored::INT8 => (Family::Signed, 1),
            stored::UINT8 | stored::UTF8 => (Family::Unsigned, 1),
            stored::INT16 => (Family::Signed, 2),
            stored::UINT16 | stored::UTF16 => (Family::Unsigned, 2),
            stored::INT32 => (Family::Signed, 4),
            stored::UINT32 => (Family::Unsigned, 4),
            stored::SINGLE => (Family::Float, 4),
            stored::DOUBLE => (Family::Float, 8),
            stored::INT64 => (Family::Signed, 8),
            stored::UINT64 => (Family::Unsigned, 8),
            _ => return None,
        };
        Some(Scalar { family, bytes, big_endian: self.big_endian }.decode(self.data))
    }
}

/// Yields whole elements; at one that is cut short it stops, with `rest` not empty.
#[derive(Clone, Copy)]
pub(super) struct Elements<'a> {
    pub rest: &'a [u8],
    pub big_endian: bool,
}

impl Elements<'_> {
    /// The next element's kind and the length that it claims, and where its data starts.
    pub fn peek_tag(&self) -> Option<(u32, usize, usize)> {
        let word = |at: usize| {
            let bytes = *self.rest.get(at..)?.first_chunk()?;
            Some(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) })
        };
        // Up to four bytes of data can share a tag, whose first word then holds their length too.
        match word(0)? {
            kind @ ..=0xffff => Some((kind, word(4)? as usize, 8)),
            packed => Some((packed & 0xffff, packed as usize >> 16, 4)).filter(|tag| tag.1 <= 4),
        }
    }
}

impl<'a> Iterator for Elements<'a> {
    type Item = Element<'a>;

    fn next(&mut self) -> Option<Element<'a>> {
        let (kind, length, start) = self.peek_tag()?;
        let data = self.rest[start..].get(..length)?;
        let end =
            if kind == stored::COMPRESSED { start + length } else { (start + length).next_multiple_of(8) };
        self.rest = self.rest.get(end..).unwrap_or_default();
        Some(Element { kind, data, big_endian: self.big_endian })
    }
}
