//! One station's linearised equations, solved for its change.

use super::equations::Residuals;
use super::station::{Change, Station};

/// One station's equations with the speed tied to the mass defect by δu = `stiffness`·δm + w.
pub(super) struct Local {
    /// Gives the first two parts of the change, and δm, from what drives the three equations.
    inverse: [[f64; 3]; 3],
    /// How w drives the equations.
    by_outer: [f64; 3],
    stiffness: f64,
    /// δ ln δ* for unit δm, and for unit w.
    pub displacement: [f64; 2],
}

impl Local {
    /// `feedback` is what δm does to the equations by way of the stations upstream.
    pub fn new(
        station: &Station,
        dead_water: f64,
        equations: &Residuals,
        stiffness: f64,
        feedback: [f64; 3],
    ) -> Self {
        let width = station.displacement + dead_water;
        let per_defect = 1.0 / (station.speed * station.displacement);
        let displacement = [(1.0 - width * stiffness) * per_defect, -width * per_defect];
        let (mut matrix, mut by_outer) = ([[0.0; 3]; 3], [0.0; 3]);
        for i in 0..3 {
            let [a, b, c, d] = equations[i].slopes.here.to_array();
            let [a, b, c, d] = [a as f64, b as f64, c as f64, d as f64];
            matrix[i] = [a, b, c * displacement[0] + d * stiffness + feedback[i]];
            by_outer[i] = c * displacement[1] + d;
        }
        let [[a, b, c], [d, e, f], [g, h, i]] = matrix;
        let k = -1.0 / (a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g));
        let inverse = [
            [k * (e * i - f * h), k * (c * h - b * i), k * (b * f - c * e)],
            [k * (f * g - d * i), k * (a * i - c * g), k * (c * d - a * f)],
            [k * (d * h - e * g), k * (b * g - a * h), k * (a * e - b * d)],
        ];
        Self { inverse, by_outer, stiffness, displacement }
    }

    /// The change, and δm, that cancel `drive` in the equations, given w.
    #[inline(always)]
    pub fn respond(&self, drive: [f64; 3], w: f64) -> (Change, f64) {
        let drive = |i: usize| drive[i] + self.by_outer[i] * w;
        let part = |[a, b, c]: [f64; 3]| a * drive(0) + b * drive(1) + c * drive(2);
        let defect = part(self.inverse[2]);
        let displacement = self.displacement[0] * defect + self.displacement[1] * w;
        let speed = self.stiffness * defect + w;
        ([part(self.inverse[0]), part(self.inverse[1]), displacement, speed], defect)
    }
}
