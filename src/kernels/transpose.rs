//! Between rows in the lanes, as X is kept, and columns in the lanes, as a transform along time needs.

use super::{Lanes, Pack};

/// Copies the columns from `first` on, as many as fit in the lanes, into `by_time`, and pads it with zeros.
pub(crate) fn gather_columns<V: Lanes>(
    blocks: &[Pack<V>],
    width: usize,
    first: usize,
    by_time: &mut [Pack<V>],
) {
    by_time.fill(Pack::zero());
    for (block, times) in blocks.chunks_exact(width).zip(by_time.chunks_mut(V::COUNT)) {
        for (column, pack) in block[first..].iter().take(V::COUNT).enumerate() {
            for (row, time) in (0..V::COUNT).zip(times.iter_mut()) {
                time.set(column, pack.get(row));
            }
        }
    }
}

/// The reverse of [`gather_columns`], for as many rows as `by_time` has.
pub(crate) fn scatter_columns<V: Lanes>(
    by_time: &[Pack<V>],
    first: usize,
    width: usize,
    blocks: &mut [Pack<V>],
) {
    for (block, times) in blocks.chunks_exact_mut(width).zip(by_time.chunks(V::COUNT)) {
        for (column, pack) in block[first..].iter_mut().take(V::COUNT).enumerate() {
            for (row, time) in (0..V::COUNT).zip(times) {
                pack.set(row, time.get(column));
            }
        }
    }
}
