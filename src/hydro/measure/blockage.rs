//! A disc in a channel, by momentum theory (Barnsley and Wellicome, as used by Bahaj et al. 2007).

use crate::base::numeric::root;

/// The greatest share of a channel that a rotor can sweep.
pub(super) const GREATEST: f64 = 0.9;

/// The wake is taken as stopped once the flow beside it is this many times as fast.
const FASTEST_BYPASS: f64 = 1e4;

/// The channel's speed over the open-water speed that gives the disc the same flow and thrust.
///
/// `blockage` is the disc's share of the channel, and `ct` refers to the channel's speed. The flag
/// is false if the thrust is more than would stop the wake; the ratio is then that of a stopped
/// wake.
pub(super) fn speed_ratio(blockage: f64, ct: f64) -> (f64, bool) {
    if ct <= 0.0 {
        return (1.0, true);
    }
    // Speeds at the disc and upstream, over the wake's, when the flow beside the wake is `bypass`
    // times it.
    let speeds = |bypass: f64| {
        let disc = (bypass + 1.0) / (1.0 + (1.0 + blockage * (bypass * bypass - 1.0)).sqrt());
        (disc, bypass - blockage * disc * (bypass - 1.0))
    };
    let thrust = |bypass: f64| (bypass * bypass - 1.0) / speeds(bypass).1.powi(2);
    let found = root(|bypass| thrust(bypass) - ct, 1.0, FASTEST_BYPASS, 1e-12);
    let bypass = found.unwrap_or(FASTEST_BYPASS);
    let (disc, upstream) = speeds(bypass);
    let through = disc / upstream;
    (through / (through * through + thrust(bypass) / 4.0), found.is_some())
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    #[test]
    fn open_water_needs_no_correction() {
        assert_abs_diff_eq!(speed_ratio(1e-12, 0.8).0, 1.0, epsilon = 1e-9);
        assert_eq!(speed_ratio(0.3, 0.0), (1.0, true));
        assert!(!speed_ratio(0.01, 2.0).1);
    }

    /// The best disc in a channel has a wake of a third of the stream, and a known flow and thrust.
    #[test]
    fn the_best_disc_in_a_channel() {
        let blockage = 0.2_f64;
        let through = 2.0 / (3.0 * (1.0 + blockage));
        let ct = 8.0 * (1.0 + blockage) / (9.0 * (1.0 - blockage).powi(2));
        let expected = through / (through * through + ct / 4.0);
        assert_abs_diff_eq!(speed_ratio(blockage, ct).0, expected, epsilon = 1e-9);
    }
}
