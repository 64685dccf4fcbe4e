//! The conditions that the part must survive, and how each one loads a blade.

use super::bending::STRETCHES;
use super::bending::{Bending, Blade};
use super::envelope::Envelope;
use super::hub;
use super::stress::Stress;
use crate::base::numeric::evenly;
use crate::base::parallel;
use crate::hydro::bem::OperatingPoint;
use crate::hydro::bem::{Analysis, Performance, Summary};
use crate::{Model, Result, Rotor};
use serde::Serialize;

/// Tip speed ratios that are tried from rest to runaway, both included.
const RUN_UP_POINTS: usize = 9;

/// The part as it is made, in one condition.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct LoadCase {
    /// `design`, `runaway`, `parked` or `run_up`.
    pub name: &'static str,
    /// Of the flow, in m/s.
    pub speed: f64,
    /// Revolutions a minute.
    pub rpm: f64,
    /// On the whole rotor.
    pub thrust_n: f64,
    /// The greatest in a blade.
    pub stress_mpa: f64,
    /// How far a blade's tip moves.
    pub tip_deflection_mm: f64,
    #[serde(skip)]
    pub(crate) bending: Bending,
}

/// Every case of one part.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Loads {
    /// The design case in full.
    pub strength: Bending,
    /// At the design's tip speed ratio, with no load, and at rest.
    pub load_cases: [LoadCase; 3],
    /// The worst point from rest to runaway, all of which a rotor passes when its load drops off.
    /// The thrust of a slow rotor is greatest there.
    pub run_up: LoadCase,
    /// The greatest thrust, torque and rpm.
    pub envelope: Envelope,
    /// The member of the hub that is nearest to giving way in any of these.
    pub hub: Stress,
    /// At the envelope's torque, if the runner has a shaft or a bore.
    pub shaft: Option<Stress>,
    /// The greatest share of the strength that any case uses in each stretch of the span.
    #[serde(skip)]
    pub(crate) along: [f64; STRETCHES],
}

impl Loads {
    /// `extreme` is the model's curve in the fastest flow that it must survive.
    pub(crate) fn of(
        rotor: &Rotor,
        model: &Model,
        blade: &Blade,
        extreme: &Summary,
    ) -> Result<Self> {
        let usual = Analysis::of_model(rotor, model);
        let analysis = usual.at_speed(extreme.start.speed);
        // A rotor that gives no power has its peak at rest, and stays there.
        let fastest = extreme.runaway.as_ref().unwrap_or(&extreme.peak).tsr;
        let (envelope, peaks) = Envelope::of(rotor, model, &analysis, fastest)?;
        let ratios = evenly(0.0, fastest, RUN_UP_POINTS).chain([extreme.peak.tsr]).chain(peaks);
        let points: Vec<_> = ratios.map(|tsr| analysis.at_tsr(tsr)).collect();
        let (design, in_hub) = LoadCase::at("design", blade, &usual, usual.design_point())?;
        let run_up =
            parallel::try_map(&points, |&point| LoadCase::at("run_up", blade, &analysis, point))?;
        let (run_up, in_flood): (Vec<_>, Vec<_>) = run_up.into_iter().unzip();

        let (torque, thrust) = (1e3 * envelope.torque_n_m, envelope.thrust_n);
        let fastening = hub::fastening(blade.runner.printed_hub(), model, torque, thrust);
        let in_hub = in_hub.into_iter().chain(in_flood.into_iter().flatten()).chain(fastening);
        let runaway = LoadCase { name: "runaway", ..run_up[RUN_UP_POINTS - 1] };
        let parked = LoadCase { name: "parked", ..run_up[0] };
        let greatest = |stretch: usize| {
            run_up.iter().fold(design.bending.along[stretch], |most, case| {
                most.max(case.bending.along[stretch])
            })
        };
        Ok(Self {
            along: std::array::from_fn(greatest),
            strength: design.bending,
            load_cases: [design, runaway, parked],
            run_up: run_up.iter().fold(run_up[0], LoadCase::worse),
            envelope,
            hub: Stress::worst(in_hub)
                .ok_or_else(|| crate::Error::internal("a hub has no wall"))?,
            shaft: hub::shaft(model, torque),
        })
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &LoadCase> {
        self.load_cases.iter().chain([&self.run_up])
    }

    /// The case that comes nearest to breaking the part, or the first of equals.
    pub(crate) fn worst(&self) -> LoadCase {
        self.all().fold(self.load_cases[0], LoadCase::worse)
    }
}

impl LoadCase {
    /// A blade at the worst place of its turn, and the stresses in the hub all round that turn.
    fn at(
        name: &'static str,
        blade: &Blade,
        analysis: &Analysis,
        point: OperatingPoint,
    ) -> Result<(Self, Vec<Stress>)> {
        let turn = analysis.around_turn(point)?;
        let thrust_n = turn.iter().map(|place| place.thrust).sum::<f64>() / turn.len() as f64;
        let case = |place: &Performance| {
            let (bending, stresses) = blade.under(place);
            let Bending { stress_mpa, tip_deflection_mm, .. } = bending;
            (
                Self {
                    name,
                    speed: place.speed,
                    rpm: place.rpm,
                    thrust_n,
                    stress_mpa,
                    tip_deflection_mm,
                    bending,
                },
                stresses,
            )
        };
        let (cases, stresses): (Vec<_>, Vec<_>) = turn.iter().map(case).unzip();
        let in_hub = stresses.into_iter().flatten().filter(|stress| stress.member.is_of_hub());
        Ok((cases.iter().fold(cases[0], Self::worse), in_hub.collect()))
    }

    fn worse(self, other: &Self) -> Self {
        if other.bending.weakest().usage() > self.bending.weakest().usage() { *other } else { self }
    }
}
