//! How a generator on a battery matches the rotor, and the gear ratio that gives the most.

use super::curve::{Machine, RUN_UP_STEP};
use super::drive::Shaft;
use super::generator::Charger;
use super::load::Load;
use super::{Control, Drive, PowerPoint};
use crate::base::numeric::{Pchip, evenly};
use crate::base::parallel;
use crate::base::units::{RPM, rounded};
use crate::input::spec::GEAR_RATIOS;

/// The rotor's torque in each flow is found at so many rates, up to this multiple of its peak's.
const RATES: usize = 61;
const REACH: f64 = 3.0;
/// So many gear ratios are tried on those curves. They lie about 3% apart.
const RATIOS: usize = 256;
/// The chart shows the rotor in so many flows.
const SHOWN: usize = 5;

/// Torques at the rotor's shaft, each as points of rpm and N·m.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Matching {
    /// The rotor's, each with its flow speed.
    pub(crate) rotor: Vec<(f64, Vec<[f64; 2]>)>,
    pub(crate) generator: Vec<[f64; 2]>,
}

/// The best gear ratio, if any charges the battery, and the curves at the present one.
pub(super) fn matched(
    machine: Machine,
    charger: &Charger,
    curve: &[PowerPoint],
) -> (Option<f64>, Matching) {
    let top = |speed: f64| REACH * machine.peak_tsr * speed / machine.rotor.tip_radius();
    let flows: Vec<&PowerPoint> = curve.iter().filter(|point| point.speed > 0.0).collect();
    let torques = parallel::map(&flows, |flow| {
        let rates = evenly(0.0, top(flow.speed), RATES);
        machine.in_flow(flow.speed, |shaft| {
            Pchip::new(rates.map(|omega| (omega, (shaft.torque)(omega))))
        })
    });
    let mean_power = |ratio: f64, is_exact: bool| -> f64 {
        let load = Load::Battery(charger.geared(ratio));
        let mut drive = Drive { control: Control::Load(load.clone()), ..machine.drive.clone() };
        drive.generator.iter_mut().for_each(|generator| generator.ratio = ratio);
        let in_flow = |(flow, table): (&&PowerPoint, &Pchip)| {
            let tabled = |omega: f64| if omega < top(flow.speed) { table.at(omega) } else { 0.0 };
            let working = machine.in_flow(flow.speed, |shaft| {
                let shaft = if is_exact { shaft } else { Shaft { torque: &tabled, ..shaft } };
                drive.balanced(shaft, &load, RUN_UP_STEP)
            });
            flow.share * drive.limited(working.power).0
        };
        flows.iter().zip(&torques).map(in_flow).sum()
    };
    let best_of = |ratios: Vec<f64>, is_exact: bool| {
        let powers = parallel::map(&ratios, |&ratio| mean_power(ratio, is_exact));
        let giving = ratios.into_iter().zip(powers).filter(|one| one.1 > 0.0);
        giving.max_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    };
    let round =
        |ratio: f64| rounded(ratio, 3).parse().unwrap_or(ratio).clamp(GEAR_RATIOS.0, GEAR_RATIOS.1);
    let all = evenly(GEAR_RATIOS.0.ln(), GEAR_RATIOS.1.ln(), RATIOS).map(f64::exp);
    // Just above the best ratio the generator may stall the rotor, so the full analysis decides.
    let best = best_of(all.collect(), false).and_then(|near| {
        best_of([0.97, 0.985, 1.0, 1.015].map(|by| round(by * near)).into(), true)
    });

    let shown = (0..flows.len()).rev().step_by(flows.len().div_ceil(SHOWN).max(1)).rev();
    let of_rotor = |index: usize| {
        let rates = evenly(0.0, top(flows[index].speed), RATES);
        let points = rates.map(|omega| [omega / RPM, torques[index].at(omega)]);
        (flows[index].speed, points.filter(|point| point[1] >= 0.0).collect::<Vec<_>>())
    };
    let rotor: Vec<_> = shown.map(of_rotor).collect();
    let most = |axis: usize| {
        rotor.iter().flat_map(|one| &one.1).fold(0.0, |most: f64, point| most.max(point[axis]))
    };
    let generator = evenly(0.0, most(0), 2 * RATES).map(|rpm| [rpm, charger.at(rpm * RPM).1]);
    let generator = generator.take_while(|point| point[1] <= 1.1 * most(1)).collect();
    (best, Matching { rotor, generator })
}
