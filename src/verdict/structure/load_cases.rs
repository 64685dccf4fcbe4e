//! The conditions that the part must survive, and how each one loads a blade.

use super::TestConditions;
use super::bending::{Bending, Blade};
use crate::base::numeric::evenly;
use crate::hydro::bem::{Analysis, Performance, Summary};
use crate::{Model, Result, Rotor, Runner};
use serde::Serialize;

/// Tip speed ratios that are tried from rest to runaway, both included.
const RUN_UP_POINTS: usize = 9;

/// The part as it is made, in one condition.
#[derive(Clone, Copy, Debug, Serialize)]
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
pub(crate) struct Loads {
    /// The design case in full.
    pub(crate) strength: Bending,
    /// At the design's tip speed ratio, with no load, and at rest.
    pub(crate) load_cases: [LoadCase; 3],
    /// The worst point from rest to runaway, all of which a rotor passes when its load drops off.
    /// The thrust of a slow rotor is greatest there.
    pub(crate) run_up: LoadCase,
}

impl Loads {
    /// `extreme` is the model's curve in the fastest flow that it must survive.
    pub(crate) fn of(
        rotor: &Rotor,
        model: &Model,
        runner: &Runner,
        test: &TestConditions,
        extreme: &Summary,
    ) -> Result<Self> {
        let blade = Blade::of(rotor, model, runner);
        let case = |name: &'static str, point: &Performance| {
            let bending = blade.under(point);
            LoadCase {
                name,
                speed: point.speed,
                rpm: point.rpm,
                thrust_n: point.thrust,
                stress_mpa: bending.stress_mpa,
                tip_deflection_mm: bending.tip_deflection_mm,
                bending,
            }
        };
        let analysis = Analysis::of_model(rotor, model).at_speed(extreme.start.speed);
        // A rotor that gives no power has its peak at rest, and stays there.
        let fastest = extreme.runaway.as_ref().unwrap_or(&extreme.peak).tsr;
        let ratios = evenly(0.0, fastest, RUN_UP_POINTS).chain([extreme.peak.tsr]);
        let points: Vec<_> = ratios.map(|tsr| analysis.at_tsr(tsr)).collect();
        let run_up = analysis.spanwise(&points)?.points;
        let run_up: Vec<_> = run_up.iter().map(|point| case("run_up", point)).collect();
        let design = case("design", &test.performance);
        let runaway = LoadCase { name: "runaway", ..run_up[RUN_UP_POINTS - 1] };
        let parked = LoadCase { name: "parked", ..run_up[0] };
        Ok(Self {
            strength: design.bending,
            load_cases: [design, runaway, parked],
            run_up: run_up.iter().fold(run_up[0], LoadCase::worse),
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
    fn worse(self, other: &Self) -> Self {
        if other.bending.usage() > self.bending.usage() { *other } else { self }
    }
}
