//! The boundary layer at one node.

use super::closure::Regime;

/// The unknowns at one node. Lengths are in chords, and speeds in free streams.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub regime: Regime,
    /// The amplification N where the flow is laminar, and √Cτ where it is not.
    pub disturbance: f64,
    /// θ.
    pub momentum: f64,
    /// δ*, without the dead water behind a blunt edge.
    pub displacement: f64,
    /// At the layer's edge, away from the stagnation point.
    pub speed: f64,
}

/// A change of a station: N itself or ln √Cτ, ln θ, ln δ* and the speed. Derivatives are by these.
pub(super) type Change = [f64; 4];

impl Station {
    pub fn shape(&self) -> f64 {
        self.displacement / self.momentum
    }

    /// The mass defect, by which the layer displaces the outer flow.
    pub fn defect(&self, dead_water: f64) -> f64 {
        self.speed * (self.displacement + dead_water)
    }

    /// δ ln δ* for a unit change of the mass defect, and of the speed.
    pub fn displacement_slopes(&self, dead_water: f64) -> [f64; 2] {
        let per_defect = 1.0 / (self.speed * self.displacement);
        [per_defect, -(self.displacement + dead_water) * per_defect]
    }

    /// Applies `share` of a change, as far as the station stays physical.
    pub fn shift(&mut self, change: &Change, share: f64) {
        let factor = |i: usize| (1.0 + share * change[i]).clamp(0.3, 4.0);
        self.disturbance = match self.regime {
            Regime::Laminar => self.disturbance + share * change[0],
            _ => (self.disturbance * factor(0)).clamp(1e-7, 0.3),
        };
        // H stops short of its floor, where the correlations stop responding.
        let least = self.regime.least_shape();
        let least = least + 0.2 * (self.shape() - least).max(0.0);
        self.momentum *= factor(1);
        self.displacement = (self.displacement * factor(2)).max(least * self.momentum);
        self.speed += share * change[3];
    }
}
