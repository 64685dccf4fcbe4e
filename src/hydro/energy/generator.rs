//! What a generator takes from the rotor's shaft, and what it delivers.

use std::f64::consts::{PI, SQRT_2};
use std::sync::Arc;

use super::bridge;
use super::drive::Working;
use crate::base::numeric::{Pchip, evenly};
use crate::base::units::RPM;
use crate::input::spec::Generator;

/// The circuit is solved at so many rates, up to this multiple of the rate at which it cuts in.
const ROWS: usize = 64;
const HIGHEST: f64 = 1e3;
/// The first row lies this share above the cut-in.
const FIRST: f64 = 2e-3;

impl Generator {
    /// Of one phase, in ohms, at the generator's own `rate` in radians a second.
    pub(super) fn reactance(&self, rate: f64) -> f64 {
        0.5 * self.poles as f64 * rate * self.inductance
    }

    /// The peak between two lines without load, which the bridge passes on, at the rotor's `rpm`.
    pub(crate) fn open_circuit_volts(&self, rpm: f64) -> f64 {
        SQRT_2 * self.constant * self.ratio * rpm
    }

    /// What the rotor must give at rest to overcome the cogging.
    pub(super) fn starting_torque(&self) -> f64 {
        self.cogging * self.ratio / self.efficiency
    }

    /// The generator behind a bridge and a lossless converter, which holds the rotor at `omega`
    /// against `torque`. Each phase carries blocks of 120°, in phase with its terminals' voltage.
    /// The power is negative if the generator cannot hold that torque.
    pub(super) fn converting(&self, omega: f64, torque: f64) -> Working {
        let (rate, taken) = (self.ratio * omega, self.efficiency * omega * torque);
        if taken <= 0.0 {
            return Working { omega, power: taken, ..Working::default() };
        }
        // The power is 3 I √(E² − (IX)²), which is at most 3E²/2X.
        let volts = self.constant * rate / RPM / 3.0_f64.sqrt();
        let share = taken * self.reactance(rate) / (1.5 * volts * volts);
        let cos_squared = 0.5 * (1.0 + (1.0 - share * share).max(0.0).sqrt());
        let current = taken / (3.0 * volts * cos_squared.sqrt()) * PI / 6.0_f64.sqrt();
        let heat = 2.0 * self.resistance * current * current;
        let lost = heat + current * (2.0 * self.diode_drop + self.line_resistance * current);
        let power = if share > 1.0 { taken * (1.0 / share - 1.0) } else { taken - lost };
        Working { omega, power, current, heat }
    }
}

/// A generator on a battery, with its circuit solved at every rate.
#[derive(Clone, Debug)]
pub(crate) struct Charger {
    generator: Generator,
    battery: f64,
    /// The generator's rate at which its peak voltage reaches that of the battery and two diodes.
    cut_in: f64,
    /// The current, the heat and the loss in the cable, against the rate over `cut_in`.
    curves: Arc<[Pchip; 3]>,
}

impl Charger {
    pub(super) fn new(generator: Generator, battery: f64) -> Self {
        let volts = battery + 2.0 * generator.diode_drop;
        let cut_in = volts / (SQRT_2 * generator.constant) * RPM;
        let multiples = evenly(FIRST.ln(), HIGHEST.ln(), ROWS).map(|log| 1.0 + log.exp());
        let solved = multiples.map(|x| (x, bridge::steady(&generator, volts, x * cut_in)));
        let rows: Vec<_> = [(1.0, bridge::Means::default())].into_iter().chain(solved).collect();
        let curve = |field: fn(&bridge::Means) -> f64| {
            Pchip::new(rows.iter().map(|(x, means)| (*x, field(means))))
        };
        let curves = [curve(|row| row.current), curve(|row| row.heat), curve(|row| row.cable)];
        Self { generator, battery, cut_in, curves: Arc::new(curves) }
    }

    /// The same through other gears.
    pub(super) fn geared(&self, ratio: f64) -> Self {
        Self { generator: Generator { ratio, ..self.generator }, ..self.clone() }
    }

    /// The rotor's rate at which charging begins.
    pub(super) fn cut_in(&self) -> f64 {
        self.cut_in / self.generator.ratio
    }

    /// What is delivered at the rotor's rate `omega`, and the torque that it takes from the rotor.
    pub(super) fn at(&self, omega: f64) -> (Working, f64) {
        let multiple = omega / self.cut_in();
        if multiple <= 1.0 {
            return (Working { omega, ..Working::default() }, 0.0);
        }
        let [current, heat, cable] =
            self.curves.each_ref().map(|curve| curve.at(multiple.min(HIGHEST)).max(0.0));
        let power = self.battery * current;
        let taken = power + 2.0 * self.generator.diode_drop * current + heat + cable;
        (Working { omega, power, current, heat }, taken / (omega * self.generator.efficiency))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const AIR_CORED: Generator = Generator {
        constant: 0.12,
        resistance: 0.9,
        inductance: 0.0,
        poles: 0,
        cogging: 0.0,
        max_current: None,
        ratio: 1.0,
        efficiency: 1.0,
        diode_drop: 0.8,
        line_resistance: 0.0,
    };
    const IRON_CORED: Generator =
        Generator { inductance: 0.009, poles: 12, line_resistance: 0.15, ..AIR_CORED };

    #[test]
    fn the_circuit_agrees_with_ngspice() {
        // Torque, current and heat from ngspice 39, on a battery of 26 V.
        for (generator, rpm, wanted) in [
            (AIR_CORED, 200.0, [4.187, 2.675, 13.82]),
            (AIR_CORED, 900.0, [110.1, 73.62, 8347.0]),
            (IRON_CORED, 200.0, [2.473, 1.684, 4.86]),
            (IRON_CORED, 450.0, [11.72, 11.77, 206.2]),
            (IRON_CORED, 1400.0, [5.857, 15.99, 378.7]),
        ] {
            let (found, torque) = Charger::new(generator, 26.0).at(rpm * RPM);
            for (found, wanted) in [torque, found.current, found.heat].into_iter().zip(wanted) {
                assert!((found / wanted - 1.0).abs() < 0.03, "{rpm} rpm: {found}, not {wanted}");
            }
        }
    }

    #[test]
    fn a_converter_at_the_battery_s_point_gives_about_what_the_battery_gets() {
        for generator in [AIR_CORED, IRON_CORED] {
            let (charging, torque) = Charger::new(generator, 26.0).at(250.0 * RPM);
            let converted = generator.converting(250.0 * RPM, torque);
            // The currents differ in shape, and so in the heat that they make.
            let ratio = converted.power / charging.power;
            assert!((0.95..1.05).contains(&ratio), "{ratio}");
        }
        assert!(IRON_CORED.converting(450.0 * RPM, 20.0).power < 0.0);
    }
}
