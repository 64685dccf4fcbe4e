//! The keys that overrule any method's chord and twist.

use crate::Angle;
use crate::input::spec::Blade;

pub(super) fn chord(blade: &Blade, designed: f64) -> f64 {
    let least = blade.min_chord.unwrap_or(0.0);
    blade.chord.unwrap_or(designed).max(least).min(blade.max_chord.unwrap_or(f64::INFINITY))
}

pub(super) fn twist(blade: &Blade, designed: Angle) -> Angle {
    blade.twist.unwrap_or(designed) + blade.pitch
}
