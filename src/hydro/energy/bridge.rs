//! A three-phase generator that charges a battery through six diodes, solved in time.
//!
//! Each phase is a sine voltage behind a resistance and an inductance. A diode has a constant drop.
//! Losses in the iron and in the bearings are left out.

use std::f64::consts::{FRAC_PI_3, TAU};

use crate::base::units::RPM;
use crate::input::spec::Generator;

/// The currents repeat after a sixth of a period, in the next phase and with the other sign. That
/// sixth is solved in so many steps of the backward Euler method.
const STEPS: usize = 120;
/// The currents have settled once a sixth changes them by less than this share.
const SETTLED: f64 = 1e-5;
const MOST_SIXTHS: usize = 200;

/// The direct current, and the watts that are lost in the windings and in the cable.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Means {
    pub(super) current: f64,
    pub(super) heat: f64,
    pub(super) cable: f64,
}

/// The steady state at a generator's `rate` in radians a second. `volts` is that of the battery
/// and two diodes.
pub(super) fn steady(generator: &Generator, volts: f64, rate: f64) -> Means {
    let peak = generator.constant * rate / RPM * (2.0_f64 / 3.0).sqrt();
    let step_angle = FRAC_PI_3 / STEPS as f64;
    let inertia = generator.reactance(rate) / step_angle;
    let source = |step: usize| {
        [0.0, 1.0, 2.0].map(|phase| peak * (step as f64 * step_angle - phase * TAU / 3.0).sin())
    };
    let sources: Vec<[f64; 3]> = (1..=STEPS).map(source).collect();
    let (mut start, mut means) = ([0.0; 3], Means::default());
    for _ in 0..MOST_SIXTHS {
        let mut now = start;
        means = Means::default();
        for source in &sources {
            let driving = [0, 1, 2].map(|phase| source[phase] + inertia * now[phase]);
            now =
                currents(driving, generator.resistance + inertia, volts, generator.line_resistance);
            let direct: f64 = now.iter().map(|current| current.max(0.0)).sum();
            let squares: f64 = now.iter().map(|current| current * current).sum();
            means.current += direct / STEPS as f64;
            means.heat += generator.resistance * squares / STEPS as f64;
            means.cable += generator.line_resistance * direct * direct / STEPS as f64;
        }
        let next = [-now[2], -now[0], -now[1]];
        let change: f64 = (0..3).map(|phase| (next[phase] - start[phase]).abs()).sum();
        if inertia == 0.0 || change <= SETTLED * means.current {
            break;
        }
        // The next start is the mean of the last two. That removes a direct current which the
        // resistance alone would damp only slowly.
        start = [0, 1, 2].map(|phase| 0.5 * (start[phase] + next[phase]));
    }
    means
}

/// The currents from three voltages, each behind `ohms`, into `volts` behind `line_ohms`.
fn currents(driving: [f64; 3], ohms: f64, volts: f64, line_ohms: f64) -> [f64; 3] {
    let mut order = [0, 1, 2];
    order.sort_by(|&a, &b| driving[a].total_cmp(&driving[b]));
    let [low, middle, high] = order.map(|phase| driving[phase]);
    let of_two = ((high - low - volts) / (2.0 * ohms + line_ohms)).max(0.0);
    let offset = middle - 0.5 * (high + low);
    // The middle phase conducts once it passes the voltage of either rail.
    let found = if 2.0 * offset.abs() <= volts + line_ohms * of_two {
        [-of_two, 0.0, of_two]
    } else {
        let direct = (0.75 * (high - low) + 0.5 * offset.abs() - volts) / (1.5 * ohms + line_ohms);
        if offset > 0.0 {
            let own = 0.5 * (direct - (high - middle) / ohms);
            [-direct, own, direct - own]
        } else {
            let own = 0.5 * (direct - (middle - low) / ohms);
            [own - direct, -own, direct]
        }
    };
    let mut currents = [0.0; 3];
    order.into_iter().zip(found).for_each(|(phase, current)| currents[phase] = current);
    currents
}
