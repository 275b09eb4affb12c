//! The model of rounding, and the thresholds from it that several verdicts share.
//!
//! The data are taken at their word: a zero is exact, and any other entry is uncertain by a few units in its
//! own last place. That model does not depend on the units of rows, columns or parameters.
//!
//! A threshold that one test alone uses stands beside that test: in `classify/` and `components/`, and for the
//! counts in `methods/`, `large/` and `applications/`. The checker in `proof/` uses none of these.

/// The distance from 1 to the next double.
pub const UNIT: f64 = f64::EPSILON;
/// A backward error up to this is rounding. Newton's method reaches a tenth of it on large pencils.
pub const ROUNDING: f64 = 4.0 * UNIT;
/// The change of the data that a point's disc allows for: their own rounding, and as much again for ours.
pub const DISC: f64 = 2.0 * ROUNDING;
/// Half the digits. A coordinate known to this share of itself is sharp, and needs no more.
pub const SHARP: f64 = 1.0 / (1u64 << 26) as f64;
/// The backward error that double-double arithmetic reaches, with room for a few hundred operations.
pub const TWOFOLD: f64 = 256.0 * UNIT * UNIT;
/// Far below rounding and far above [`TWOFOLD`]: a change of the data that only double-double can see.
pub const FAINT: f64 = UNIT / 256.0;

/// The factor by which a first-order estimate may be off.
pub const MARGIN: f64 = 8.0;
/// A quantity is zero up to this many times the root mean square of its changes under rounding. Those are
/// sampled, and data that have been through a few matrix products carry several roundings.
pub const ZERO_WITHIN: f64 = MARGIN * MARGIN;
/// It is not zero beyond this many times. Between the two it is too close to call.
pub const NONZERO_BEYOND: f64 = 2.0 * MARGIN * ZERO_WITHIN;
/// The most that a multiple point's own place may be uncertain. Beyond it no rank can be decided there.
pub const FIRM: f64 = ZERO_WITHIN * SHARP;
/// A power sum counts as zero up to this many times the root mean square of its changes under rounding.
pub const VANISHES: f64 = 2.0 * MARGIN;
/// The least tolerance that a tall problem is held to, as exact solutions show errors up to this.
pub const EXACT: f64 = ZERO_WITHIN * ROUNDING;
/// The row-wise error of a component of any other problem. Data further from one have simple points instead.
pub const WITNESS: f64 = 0.5 * ROUNDING;
/// Newton's method contracts if each step is below this share of the last, after Kantorovich.
pub const CONTRACTS: f64 = 0.25;
/// A Gaussian number is taken not to be below this, which is wrong once in 1e10 draws.
pub const UNLIKELY: f64 = 1e-5;
/// The operations of a vector kernel that take as long as one multiply-add in double-double.
pub const TWOFOLD_COST: f64 = 200.0;
/// The multiply-adds in double-double that one attempt may take: some ten seconds.
pub const EFFORT: f64 = 1e9;

/// Whether a solution is simple: Newton's method contracts on all of the disc that rounding moves it in.
/// `curvature` is the second step over the square of the first. The least that is assumed stands for the
/// coupling of λ and x, which a probe along one direction misses.
pub fn is_simple(condition: f64, curvature: f64) -> bool {
    DISC * condition * curvature.max(2.0 * MARGIN) < CONTRACTS
}

/// The backward error that is rounding for columns of these degrees. A power magnifies the rounding of λ itself.
pub fn rounding(degrees: &[u32]) -> f64 {
    ROUNDING * degrees.iter().max().map_or(1.0, |&top| (f64::from(top) / 4.0).max(1.0))
}

/// The size of which an entry's uncertainty is a share, in a matrix with this largest entry and so many that
/// are not zero. An entry of a full matrix has often been summed from others, so it is trusted less than a
/// lone coefficient, and a small one less again; but by bounded factors, so that no entry is ever lost.
pub fn uncertain_size(entry: f64, largest: f64, count: usize) -> f64 {
    (0.25 * largest).min(MARGIN * entry).max(entry) * (count as f64).sqrt().min(0.5 * MARGIN)
}
