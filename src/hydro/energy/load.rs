//! The torque that a generator takes at each rpm.

use crate::Result;
use crate::base::units::{Dimension, RPM};
use crate::base::world::Context;
use crate::input::site::Pairs;
use crate::input::text::Field;
use std::path::Path;

const RATE: Field = Field::new(
    &["rpm", "shaft speed", "rotor speed", "rotational speed", "speed", "omega", "n"],
    Dimension::RotationRate,
);
const TORQUE: Field = Field::new(&["torque", "load", "moment", "t", "q", "m"], Dimension::Torque);

/// Straight lines through a table's rows, and on beyond its ends.
#[derive(Clone, Debug)]
pub(crate) struct Load(pub(super) Pairs);

impl Load {
    pub(super) fn read(context: &Context, path: &Path) -> Result<Self> {
        Pairs::read(context, path, [RATE, TORQUE]).map(Self)
    }

    #[cfg(test)]
    pub(super) fn new(rows: Vec<[f64; 2]>) -> Self {
        Self(Pairs::of(rows))
    }

    /// At a rate in radians a second. It is never negative.
    pub(super) fn torque(&self, omega: f64) -> f64 {
        self.0.linear(omega / RPM).max(0.0)
    }

    /// The rate of the next row, in radians a second.
    pub(super) fn corner_after(&self, omega: f64) -> f64 {
        let rows = self.0.rows();
        // Of a long table, which is as good as smooth, only some rows count.
        let corners = rows.iter().step_by(rows.len().div_ceil(30)).map(|row| row[0] * RPM);
        corners.into_iter().find(|&corner| corner > omega).unwrap_or(f64::INFINITY)
    }

    pub(super) fn last_rpm(&self) -> f64 {
        self.0.ends()[1]
    }
}
