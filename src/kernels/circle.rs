//! The geometry of one entry on its unit circle. The tangent vector j·t·x is stored as the real number t.

use super::{Element, Lanes, Pack};

/// The part of a Euclidean gradient that turns the phase: Im(G·x*).
#[inline(always)]
pub(crate) fn project<V: Lanes>(x: Pack<V>, gradient: Pack<V>) -> V {
    gradient.times_conj(x).im
}

/// Steps along the tangent, then back onto the circle: x·(1 + j·t) / |x·(1 + j·t)|.
#[inline(always)]
pub(crate) fn retract<V: Lanes>(x: Pack<V>, t: V) -> Pack<V> {
    normalise(x.plus_j(x.scaled(t)))
}

/// Carries a tangent vector from x to y by projecting it there: t·Re(x·y*).
#[inline(always)]
pub(crate) fn transport<V: Lanes>(x: Pack<V>, y: Pack<V>, t: V) -> V {
    t * x.inner(y)
}

/// Walks along the circle itself: x·exp(j·angle), exact to 1e-12 for angles up to π.
#[inline(always)]
pub(crate) fn rotate<V: Lanes>(x: Pack<V>, angle: V) -> Pack<V> {
    // The continued fraction of tan(angle/16) gives that direction; four squarings give the turn.
    let small = angle * V::splat(1.0 / 16.0);
    let square = small * small;
    let re = V::splat(1.0) + square * (V::splat(-4.0 / 9.0) + square * V::splat(1.0 / 63.0));
    let im = small * (V::splat(1.0) + square * (V::splat(-1.0 / 9.0) + square * V::splat(1.0 / 945.0)));
    let mut turn = normalise(Pack { re, im });
    for _ in 0..4 {
        turn = turn * turn;
    }
    normalise(x * turn)
}

/// Dividing by the true modulus keeps it from drifting. The rows that pad a block are 0, and stay 0.
#[inline(always)]
fn normalise<V: Lanes>(x: Pack<V>) -> Pack<V> {
    x.scaled(V::splat(1.0) / (x.norm_squared() + V::splat(1e-30)).sqrt())
}
