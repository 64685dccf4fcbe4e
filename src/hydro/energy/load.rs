//! The torque that a generator takes at each rpm.

use super::generator::Charger;
use crate::Result;
use crate::base::units::{Dimension, RPM};
use crate::base::world::Context;
use crate::input::site::Pairs;
use crate::input::text::Field;
use crate::input::text::Wanted;
use std::path::Path;

const RATE: Field = Field::new(
    &["rpm", "shaft speed", "rotor speed", "rotational speed", "speed", "omega", "n"],
    Dimension::RotationRate,
);
const TORQUE: Field = Field::new(&["torque", "load", "moment", "t", "q", "m"], Dimension::Torque);

pub(crate) const FIELDS: [Field; 2] = [RATE, TORQUE];

/// What a generator takes from the rotor's shaft.
#[derive(Clone, Debug)]
pub(crate) enum Load {
    /// Straight lines through a table's rows, and on beyond its ends.
    Table(Pairs),
    Battery(Charger),
}

impl Load {
    pub(super) fn read(context: &Context, path: &Path, columns: &[String]) -> Result<Self> {
        const KEY: &str = "drive.columns";
        let pairs = Pairs::read(context, path, Wanted::of(&FIELDS).named(KEY, columns))?;
        context.note_table(KEY, &pairs.table);
        Ok(Self::Table(pairs))
    }

    #[cfg(test)]
    pub(super) fn new(rows: Vec<[f64; 2]>) -> Self {
        Self::Table(Pairs::of(rows))
    }

    /// At a rate in radians a second. It is never negative.
    pub(super) fn torque(&self, omega: f64) -> f64 {
        match self {
            Self::Table(table) => table.linear(omega / RPM).max(0.0),
            Self::Battery(charger) => charger.at(omega).1,
        }
    }

    /// The next rate at which the torque's curve has a corner, in radians a second.
    pub(super) fn corner_after(&self, omega: f64) -> f64 {
        let next = match self {
            Self::Table(table) => {
                let rows = table.rows();
                // Of a long table, which is as good as smooth, only some rows count.
                let corners = rows.iter().step_by(rows.len().div_ceil(30));
                corners.map(|row| row[0] * RPM).find(|&corner| corner > omega)
            }
            Self::Battery(charger) => Some(charger.cut_in()).filter(|&corner| corner > omega),
        };
        next.unwrap_or(f64::INFINITY)
    }
}
