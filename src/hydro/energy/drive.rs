//! Where a drive holds the rotor in one flow, and what it then delivers.

use super::generator::Charger;
use super::load::Load;
use crate::base::numeric::{maximum, root, root_between};
use crate::input::spec::{self, Spec};
use crate::{Error, Result};
use serde::Serialize;

/// No rotor gives power beyond this tip speed ratio.
pub(crate) const FASTEST: f64 = 60.0;
/// Nor in a flow of less than this, in metres a second.
const STILL: f64 = 1e-3;
/// The search for the best tip speed ratio first tries so many to each side, this factor apart.
const SIDE_STEPS: i32 = 4;
const STRIDE: f64 = 1.12;

/// What sets the rotor's rate.
#[derive(Clone, Debug)]
pub(crate) enum Control {
    Variable,
    Fixed,
    Load(Load),
}

/// The generator and its control.
#[derive(Clone, Debug)]
pub(crate) struct Drive {
    pub(crate) control: Control,
    /// Electrical, and infinite if there is no rating.
    pub(crate) rated_power: f64,
    /// From the shaft to the wires. A generator's own losses take its place.
    pub(crate) efficiency: f64,
    pub(crate) generator: Option<spec::Generator>,
}

/// What a rotor does in one flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum State {
    /// The flow is too slow to give power, or to start the rotor.
    Idle,
    /// It gives power, below any rating.
    Running,
    /// It turns faster than its best, so as to give the rated power and no more.
    Rated,
    /// It is stopped, because it would pass the rated power.
    Parked,
}

impl State {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Running => "running",
            Self::Rated => "rated",
            Self::Parked => "parked",
        }
    }
}

/// A rotor in one flow, as a drive sees it.
#[derive(Clone, Copy)]
pub(crate) struct Shaft<'a> {
    /// At a rate in radians a second.
    pub(crate) torque: &'a dyn Fn(f64) -> f64,
    /// The rate at a tip speed ratio of 1.
    pub(crate) unit_rate: f64,
    pub(crate) speed: f64,
}

/// A rate in radians a second, and the electrical power there. It may be negative.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Working {
    pub(crate) omega: f64,
    pub(crate) power: f64,
    /// A generator's direct current, and the watts that are lost in its windings.
    pub(crate) current: f64,
    pub(crate) heat: f64,
}

impl Drive {
    pub(crate) fn of(spec: &Spec) -> Result<Self> {
        let spec::Drive { control, ref load, ref columns, battery, rated_power, generator } =
            spec.drive;
        let control = match (control, load, generator.zip(battery)) {
            (spec::Control::Variable, ..) => Control::Variable,
            (spec::Control::Fixed, ..) => Control::Fixed,
            (spec::Control::Load, Some(path), _) => Control::Load(
                Load::read(spec.context(), path, columns)
                    .map_err(|error| error.key("drive.load"))?,
            ),
            (spec::Control::Battery, _, Some((generator, volts))) => {
                Control::Load(Load::Battery(Charger::new(generator, volts)))
            }
            _ => return Err(Error::internal("a drive lacks its load")),
        };
        let rated_power = rated_power.unwrap_or(f64::INFINITY);
        Ok(Self { control, rated_power, efficiency: spec.rotor.efficiency, generator })
    }

    /// What is made of a `torque` at the rate `omega`.
    fn converting(&self, omega: f64, torque: f64) -> Working {
        match &self.generator {
            Some(generator) => generator.converting(omega, torque),
            None => {
                Working { omega, power: self.efficiency * omega * torque, ..Working::default() }
            }
        }
    }

    /// Whether the rotor at rest fails to overcome a generator's cogging.
    pub(super) fn is_stuck(&self, shaft: Shaft) -> bool {
        let needed = self.generator.map_or(0.0, |generator| generator.starting_torque());
        shaft.speed < STILL || (needed > 0.0 && (shaft.torque)(0.0) <= needed)
    }

    /// The rotor held at `omega`.
    pub(crate) fn at(&self, shaft: Shaft, omega: f64) -> Working {
        if self.is_stuck(shaft) || omega > FASTEST * shaft.unit_rate {
            return Working::default();
        }
        self.converting(omega, (shaft.torque)(omega))
    }

    /// The rotor at its best, which is looked for about the tip speed ratio `near`.
    pub(super) fn best(&self, shaft: Shaft, near: f64) -> Working {
        let omega = |step: f64| near * shaft.unit_rate * STRIDE.powf(step);
        let power = |step: f64| self.at(shaft, omega(step)).power;
        let tried = (-SIDE_STEPS..=SIDE_STEPS).map(|step| (f64::from(step), power(step.into())));
        let mut top = tried.fold((0.0, f64::MIN), |top, one| if one.1 > top.1 { one } else { top });
        // At a low Reynolds number the peak lies far below that of the design's flow.
        while (f64::from(SIDE_STEPS)..30.0).contains(&top.0.abs()) {
            let next = top.0 + top.0.signum();
            match power(next) {
                more if more > top.1 => top = (next, more),
                _ => break,
            }
        }
        let refined = maximum(power, top.0 - 1.0, top.0 + 1.0, 0.05);
        let (step, _) = if refined.1 > top.1 { refined } else { top };
        Working { omega: omega(step), ..self.at(shaft, omega(step)) }
    }

    /// The first balance with `load` that the rotor meets as it runs up from rest. The search moves
    /// by `step` in tip speed ratio, or by that share of the ratio if that is more.
    pub(crate) fn balanced(&self, shaft: Shaft, load: &Load, step: f64) -> Working {
        let surplus = |omega: f64| (shaft.torque)(omega) - load.torque(omega);
        let mut low = (0.0, if self.is_stuck(shaft) { 0.0 } else { surplus(0.0) });
        while low.1 > 0.0 && low.0 < FASTEST * shaft.unit_rate {
            // A step ends at a corner of the load, lest it jump over a narrow hump.
            let omega = (low.0 + step * low.0.max(shaft.unit_rate)).min(load.corner_after(low.0));
            let high = (omega, surplus(omega));
            if high.1 <= 0.0 {
                let omega = root_between(surplus, high, low, None, 1e-7 * omega);
                return match load {
                    Load::Table(_) => self.converting(omega, load.torque(omega)),
                    Load::Battery(charger) => charger.at(omega).0,
                };
            }
            low = high;
        }
        Working::default()
    }

    /// What is delivered of an electrical `power`, and the state that this leaves the rotor in.
    pub(crate) fn limited(&self, power: f64) -> (f64, State) {
        match self.control {
            _ if power <= 0.0 => (0.0, State::Idle),
            _ if power <= self.rated_power => (power, State::Running),
            Control::Variable => (self.rated_power, State::Rated),
            Control::Fixed | Control::Load(_) => (0.0, State::Parked),
        }
    }

    /// The rate at which a rotor that could give more gives the rated power. It lies above the
    /// best, where the generator needs less torque and the flow stays attached.
    pub(super) fn shedding(&self, shaft: Shaft, best: f64) -> f64 {
        let excess = |omega: f64| self.at(shaft, omega).power - self.rated_power;
        let mut low = best;
        // It ends, since no power is given beyond the fastest ratio.
        while excess(STRIDE * low) > 0.0 {
            low *= STRIDE;
        }
        root(excess, low, STRIDE * low, 1e-7 * low).unwrap_or(low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::units::RPM;
    use approx::assert_relative_eq;

    const DRIVE: Drive =
        Drive { control: Control::Variable, rated_power: 8.0, efficiency: 0.5, generator: None };

    fn shaft(torque: &dyn Fn(f64) -> f64) -> Shaft<'_> {
        Shaft { torque, unit_rate: 1.0, speed: 1.0 }
    }

    #[test]
    fn a_falling_line_of_torque_peaks_at_half_of_runaway() {
        let shaft = shaft(&|omega| 10.0 - omega);
        for near in [1.0, 5.5, 20.0] {
            assert_relative_eq!(DRIVE.best(shaft, near).power, 12.5, max_relative = 1e-4);
        }
        assert_relative_eq!(DRIVE.shedding(shaft, 5.0), 8.0, max_relative = 1e-6);
    }

    #[test]
    fn a_rotor_hangs_at_the_first_of_its_balances() {
        // Against a load of 2 it balances at 1, 3 and 6; the middle one is unstable.
        let shaft = shaft(&|omega| 2.0 - 0.1 * (omega - 1.0) * (omega - 3.0) * (omega - 6.0));
        let steady = |torque: f64| Load::new(vec![[0.0, torque], [20.0 / RPM, torque]]);
        let found = DRIVE.balanced(shaft, &steady(2.0), 0.05);
        assert_relative_eq!(found.omega, 1.0, max_relative = 1e-6);
        assert_relative_eq!(found.power, 1.0, max_relative = 1e-6);
        assert!(DRIVE.balanced(shaft, &steady(1.5), 0.05).omega > 6.0);
        assert_eq!(DRIVE.balanced(shaft, &steady(3.9), 0.05).omega, 0.0);
    }
}
