//! The classical sequences, from their definitions. Binary ones are bits, where 1 stands for the chip −1.

use std::f64::consts::TAU;

use crate::codes::half_turns;

pub(super) const BARKER_LENGTHS: [usize; 7] = [2, 3, 4, 5, 7, 11, 13];

/// The first binary code of this length whose aperiodic sidelobes are all within ±1, if there is one.
pub(super) fn barker(length: usize) -> Option<Vec<bool>> {
    let sidelobe = |word: u32, lag: usize| {
        let disagreements = ((word ^ word >> lag) & ((1 << (length - lag)) - 1)).count_ones();
        (length - lag).abs_diff(2 * disagreements as usize)
    };
    let word = (0..1 << length).find(|&word| (1..length).all(|lag| sidelobe(word, lag) <= 1))?;
    Some((0..length).rev().map(|chip| word >> chip & 1 == 1).collect())
}

/// One period from the first linear feedback shift register of this degree that visits every state but zero.
pub(super) fn maximal(degree: u32) -> Vec<bool> {
    let period = |taps: u32| {
        let next = |&state: &u32| {
            Some(state >> 1 | ((state & taps).count_ones() & 1) << (degree - 1)).filter(|&state| state != 1)
        };
        std::iter::successors(Some(1), next).map(|state| state & 1 == 1).collect::<Vec<_>>()
    };
    // An odd number of taps' word feeds the output back, so every state comes round again.
    (1..1 << degree).step_by(2).map(period).find(|bits| bits.len() + 1 == 1 << degree).unwrap_or_default()
}

/// Every `step`-th bit, from `first` on and round and round.
pub(super) fn decimated(bits: &[bool], first: usize, step: usize) -> Vec<bool> {
    (0..bits.len()).map(|index| bits[(first + index * step) % bits.len()]).collect()
}

/// The steps that decimate an m-sequence into each of the others, itself first. Doubling a step only shifts the result.
pub(super) fn distinct_decimations(degree: u32) -> impl Iterator<Item = usize> {
    let length = (1_usize << degree) - 1;
    let is_least = move |step: usize| (1..degree).all(|doublings| (step << doublings) % length >= step);
    (1..length).filter(move |&step| greatest_common_divisor(step, length) == 1 && is_least(step))
}

/// A preferred pair of m-sequences, and then the first plus each shift of the second. 4 must not divide the degree.
pub(super) fn gold(degree: u32, count: usize) -> Vec<Vec<bool>> {
    let first = maximal(degree);
    let second = decimated(&first, 0, if degree % 2 == 1 { 3 } else { 5 });
    let sums = (0..first.len()).map(|shift| plus_shifted(&first, &second, shift));
    [first.clone(), second.clone()].into_iter().chain(sums).take(count).collect()
}

/// The small set: an m-sequence of even degree, and then it plus each shift of a shorter one decimated from it.
pub(super) fn kasami(degree: u32, count: usize) -> Vec<Vec<bool>> {
    let (long, root) = (maximal(degree), 1 << (degree / 2));
    // From one of the first places, the decimation meets only zeros.
    let short = (0..2).map(|first| decimated(&long, first, root + 1)).find(|bits| bits.contains(&true));
    let short = short.unwrap_or_default();
    let sums = (0..root - 1).map(|shift| plus_shifted(&long, &short, shift));
    std::iter::once(long.clone()).chain(sums).take(count).collect()
}

fn plus_shifted(first: &[bool], second: &[bool], shift: usize) -> Vec<bool> {
    first.iter().zip(second.iter().cycle().skip(shift)).map(|(a, b)| a ^ b).collect()
}

/// A row of Sylvester's matrix.
pub(super) fn hadamard(length: usize, row: usize) -> Vec<bool> {
    (0..length).map(|column| (row & column).count_ones() % 2 == 1).collect()
}

/// The rows of the L-point DFT matrix, one after another, where the length is L².
pub(super) fn frank(length: usize) -> Vec<f64> {
    let side = length.isqrt();
    (0..length).map(|n| TAU * (n / side * (n % side) % side) as f64 / side as f64).collect()
}

/// π·n·(n − N)/N.
pub(super) fn p4(length: usize) -> Vec<f64> {
    (0..length as i64).map(|n| half_turns(n * (n - length as i64), length)).collect()
}

/// −π·u·n·(n + N mod 2)/N, for the root u.
pub(super) fn zadoff_chu(length: usize, root: usize) -> Vec<f64> {
    (0..length as i64).map(|n| half_turns(-(root as i64) * n * (n + length as i64 % 2), length)).collect()
}

fn greatest_common_divisor(a: usize, b: usize) -> usize {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
