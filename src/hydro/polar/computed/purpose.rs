//! What polars are for. That decides which are solved, how finely, and what stands in for the rest.

use crate::hydro::polar::viscous::Arithmetic;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Purpose {
    /// To shape a blade. A spare blade must match the old ones, so these polars never change: they
    /// are not solved below Re 3e4, and their stand-ins are typical values.
    Design,
    /// To say what a rotor will do. Their stand-ins err toward less lift and more drag.
    Prediction,
}

impl Purpose {
    /// The Reynolds numbers whose polars a rotor uses. They are closest where bubbles change
    /// fastest. Those outside the solver's range cost no solving, and bring the warning of that.
    fn ladder(self) -> &'static [f64] {
        match self {
            Self::Design => &[
                1e3, 2e3, 5e3, 1e4, 2e4, 3e4, 4e4, 5e4, 7e4, 1e5, 1.4e5, 2e5, 3e5, 5e5, 1e6, 2e6,
                4e6, 1e7, 2e7, 1e10,
            ],
            Self::Prediction => &[
                1e1, 1e2, 3e2, 1e3, 2e3, 4e3, 1e4, 2e4, 3e4, 4.5e4, 6.7e4, 1e5, 1.4e5, 2e5, 3e5,
                5e5, 1e6, 2e6, 4e6, 1e7, 2e7, 1e10,
            ],
        }
    }

    /// The rungs of the ladder that bracket `low` to `high`.
    pub(crate) fn rungs(self, low: f64, high: f64) -> &'static [f64] {
        let ladder = self.ladder();
        let first = ladder.partition_point(|&rung| rung <= low).saturating_sub(1);
        let last = ladder.partition_point(|&rung| rung < high).clamp(first, ladder.len() - 1);
        &ladder[first..=last]
    }

    /// The Reynolds numbers between which the solver is used.
    pub(super) fn solved(self) -> (f64, f64) {
        (if self == Self::Design { 3e4 } else { 1e3 }, 2e7)
    }

    pub(super) fn arithmetic(self) -> Arithmetic {
        if self == Self::Design { Arithmetic::Exact } else { Arithmetic::Quick }
    }

    /// How many degrees below and above 0° a rotor's polars are solved, if the solver gets there.
    pub(super) fn reach(self) -> [f64; 2] {
        [if self == Self::Design { 10.0 } else { 12.0 }, 180.0]
    }
}
