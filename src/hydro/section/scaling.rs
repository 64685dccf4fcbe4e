//! A section made thicker or thinner about its camber line.
//!
//! The points at t and 1 − t face each other across that line, so their middle stays where it is.
//! A NACA four-digit section becomes the one of its family that has the new thickness.

use super::Section;
use crate::base::numeric::evenly;

impl Section {
    /// [`Self::point`] with the thickness multiplied by `factor`.
    pub(crate) fn scaled_point(&self, t: f64, factor: f64) -> [f64; 2] {
        let (own, facing) = (self.point(t), self.point(1.0 - t));
        [0, 1].map(|i| own[i] + (factor - 1.0) * (own[i] - facing[i]) / 2.0)
    }

    /// The section with a greatest thickness of so many chords.
    pub(crate) fn with_thickness(&self, thickness: f64) -> Self {
        let name = format!("{} at {:.0}% thickness", self.name(), 100.0 * thickness);
        let factor = thickness / self.thickness();
        Self::through(&name, |t| self.scaled_point(t, factor))
    }

    /// Whether a side runs backward at this thickness, as the hollow side of a sharply bent camber
    /// line does. The two edges are left out: there the sides run across the camber line.
    pub(crate) fn folds_at(&self, thickness: f64) -> bool {
        let factor = thickness / self.thickness();
        let folds = |t: f64| {
            let [from, to] = [t, t + 1e-3].map(|t| self.scaled_point(t, factor));
            let (own, facing) = (self.point(t), self.point(1.0 - t));
            (to[0] - from[0]) * (own[1] - facing[1]) > (to[1] - from[1]) * (own[0] - facing[0])
        };
        factor > 1.0 && evenly(0.1, 0.47, 75).any(|t| folds(t) || folds(1.0 - t))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scaled_naca_section_is_the_thicker_one_of_its_family() {
        let [thin, thick] = ["naca4412", "naca4424"].map(|name| Section::named(name).unwrap());
        for t in evenly(0.0, 1.0, 41) {
            let (found, wanted) = (thin.scaled_point(t, 2.0), thick.point(t));
            assert!((found[0] - wanted[0]).hypot(found[1] - wanted[1]) < 1e-6);
        }
    }

    #[test]
    fn only_a_sharply_bent_section_folds() {
        assert!(Section::named("naca9106").unwrap().folds_at(0.3));
        assert!(Section::bundled().all(|name| !Section::named(name).unwrap().folds_at(0.4)));
    }
}
