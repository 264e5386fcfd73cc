//! Spreads blocks of rows over the processor's cores.

/// Less work than this many entries does not repay waking a thread.
const ENTRIES_IN_A_SHARD: usize = 32_768;

/// The blocks in a shard. It depends on the shape alone, so that sums do not depend on the core count.
pub(super) fn blocks_in_a_shard(lanes: usize, antennas: usize) -> usize {
    if cfg!(target_arch = "wasm32") {
        usize::MAX >> 16
    } else {
        ENTRIES_IN_A_SHARD.div_ceil(lanes * antennas)
    }
}

#[cfg(target_arch = "wasm32")]
pub(super) fn for_each<T>(shards: impl Iterator<Item = T>, work: impl Fn(T)) {
    shards.for_each(work);
}

#[cfg(not(target_arch = "wasm32"))]
pub(super) fn for_each<T>(shards: impl ExactSizeIterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    /// Unlike spawning, joining allocates nothing.
    fn on_threads(count: usize, job: &(dyn Fn() + Sync)) {
        if count > 1 {
            rayon::join(|| on_threads(count / 2, job), || on_threads(count - count / 2, job));
        } else {
            job();
        }
    }

    if shards.len() <= 1 {
        return shards.for_each(work);
    }
    let threads = shards.len().min(rayon::current_num_threads());
    let queue = std::sync::Mutex::new(shards);
    on_threads(threads, &|| std::iter::from_fn(|| queue.lock().ok()?.next()).for_each(&work));
}
