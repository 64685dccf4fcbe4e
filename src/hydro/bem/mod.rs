//! Performance by blade element momentum theory.
//!
//! Every element is solved inside a bracket, so every point has an answer, from rest to past
//! runaway. An answer depends on its own operating point only: not on the other points, their
//! order or the number of threads. The flow is steady, and may have yaw and shear. The drag of the
//! hub, and the blockage by a surface or a bed, are left out.
//!
//! ```
//! # fn main() -> hydroloft::Result<()> {
//! use hydroloft::{Spec, bem::Analysis, design};
//!
//! let rotor = design::rotor(&Spec::read("examples/hk10.toml")?)?;
//! let analysis = Analysis::of(&rotor);
//! let duty = analysis.at(analysis.design_point())?;
//! assert!(duty.power > 10e3 && duty.cp < 16.0 / 27.0);
//! # Ok(()) }
//! ```

mod annulus;
mod band;
mod blade;
mod branch;
mod cascade;
mod coupling;
mod coverage;
mod high_induction;
mod inflow;
mod lift;
mod performance;
mod prandtl;
mod search;
mod sector;
mod stall_edge;
mod stream;
mod summary;
mod tables;
mod turn;
mod wake;

pub(crate) use annulus::Annulus;
pub(crate) use blade::{Blade, strips};
pub(crate) use branch::Branches;
pub(crate) use coupling::Coupling;
pub(crate) use coverage::Coverage;
pub use performance::{Curve, Element, OperatingPoint, Performance};
pub(crate) use prandtl::prandtl;
pub(crate) use stream::{Scale, Stream};
pub use summary::Summary;
pub(crate) use tables::TableCache;

use crate::base::numeric::extent;
use crate::base::parallel;
use crate::base::units::{RPM, rounded};
use crate::hydro::duct::Response;
use crate::hydro::rotor::{Polars, Rotor};
use crate::input::spec::{Flow, HighInduction};
use crate::{Angle, Code, Diagnostic, Error, Model, Result};
use sector::{SECTORS, Sector};
use tables::Tables;
use wake::Wake;

/// The most power that a bare rotor can take from a stream.
pub(crate) const BETZ_LIMIT: f64 = 16.0 / 27.0;

/// The flow speeds and the greatest tip speed ratio of an operating point.
const SPEEDS: std::ops::RangeInclusive<f64> = 1e-4..=1e3;
const GREATEST_TSR: f64 = 1e3;
/// The greatest yaw at which the analysis was set beside measurements, in degrees.
const MEASURED_YAW: f64 = 30.0;

/// A rotor in a fluid, ready to be run at any operating point.
#[derive(Clone, Copy, Debug)]
pub struct Analysis<'a> {
    rotor: &'a Rotor,
    scale: f64,
    flow: Flow,
    /// The flow speed of the design or of the test, whatever `flow` has been changed to.
    usual_speed: f64,
    /// The least trailing edge, in metres at prototype size.
    edge: f64,
}

impl<'a> Analysis<'a> {
    /// The prototype in its design's fluid.
    pub fn of(rotor: &'a Rotor) -> Self {
        let flow = *rotor.flow();
        Self { rotor, scale: 1.0, flow, usual_speed: flow.speed, edge: 0.0 }
    }

    /// The model as it is built, with its thickened trailing edges, in the conditions of its test.
    /// Results are SI, at model size.
    pub fn of_model(rotor: &'a Rotor, model: &Model) -> Self {
        let edge = model.trailing_edge.map_or(0.0, |edge| edge.0) / model.mm_per_metre();
        Self { rotor, scale: model.scale, flow: model.flow, usual_speed: model.flow.speed, edge }
    }

    /// The same rotor and fluid at another flow speed.
    pub(crate) fn at_speed(self, speed: f64) -> Self {
        Self { flow: Flow { speed, ..self.flow }, ..self }
    }

    /// The same without yaw and shear: the flow that a blade is shaped for.
    pub(crate) fn head_on(self) -> Self {
        Self { flow: Flow { yaw: Angle::default(), shear: None, ..self.flow }, ..self }
    }

    /// The design's tip speed ratio, in this analysis's flow.
    pub fn design_point(&self) -> OperatingPoint {
        self.at_tsr(self.rotor.tsr())
    }

    /// The operating point of a tip speed ratio, in this analysis's flow.
    pub fn at_tsr(&self, tsr: f64) -> OperatingPoint {
        OperatingPoint::new(self.flow.speed, tsr * self.flow.speed / self.tip_radius())
    }

    /// The performance at one point, with its elements. [`Self::spanwise`] also gives the warnings.
    pub fn at(&self, point: OperatingPoint) -> Result<Performance> {
        Ok(self.spanwise(&[point])?.points.swap_remove(0))
    }

    /// The performance at each point, without elements.
    pub fn curve(&self, points: &[OperatingPoint]) -> Result<Curve> {
        self.run(points, false)
    }

    /// The performance at each point, with its elements.
    pub fn spanwise(&self, points: &[OperatingPoint]) -> Result<Curve> {
        self.run(points, true)
    }

    /// The rotor, with its elements, as if all its blades stood at one place of the turn: at 16
    /// even steps from straight up, or at just one without yaw and shear.
    pub(crate) fn around_turn(&self, point: OperatingPoint) -> Result<Vec<Performance>> {
        self.check(&point)?;
        let (polars, tables) = Tables::reaching(self, &[point])?;
        let blade = Blade { analysis: self, polars: &polars, tables };
        let count = if self.flow.is_head_on() { 1 } else { 2 * SECTORS };
        Ok(blade.around(point, count, |sector| blade.solve_in(point, sector, true).0))
    }

    /// The start, the design point, the peak and runaway, in this analysis's flow.
    pub fn summary(&self) -> Result<Summary> {
        self.check(&self.design_point())?;
        summary::summarise(self)
    }

    pub(crate) fn tip_radius(&self) -> f64 {
        self.scale * self.rotor.tip_radius()
    }

    /// [`Self::curve`] or [`Self::spanwise`], while `beside` runs on the same tables.
    pub(crate) fn run_beside<T: Send>(
        &self,
        points: &[OperatingPoint],
        spanwise: bool,
        beside: impl FnOnce() -> T + Send,
    ) -> Result<(Curve, T)> {
        if points.is_empty() {
            return Ok((Curve::new(Vec::new(), Vec::new()), beside()));
        }
        points.iter().try_for_each(|point| self.check(point))?;
        let (polars, tables) = Tables::reaching(self, points)?;
        let blade = Blade { analysis: self, polars: &polars, tables };
        let (curve, other) = rayon::join(|| self.run_on(&blade, points, spanwise), beside);
        Ok((curve?, other))
    }

    fn run(&self, points: &[OperatingPoint], spanwise: bool) -> Result<Curve> {
        Ok(self.run_beside(points, spanwise, || ())?.0)
    }

    fn run_on(&self, blade: &Blade, points: &[OperatingPoint], spanwise: bool) -> Result<Curve> {
        let solve = |&point: &OperatingPoint| {
            self.rotor.context().check_cancelled().map(|()| blade.solve(point, spanwise))
        };
        let (points, used): (Vec<_>, Vec<_>) =
            parallel::try_map(points, solve)?.into_iter().unzip();
        let mut coverage = Coverage::default();
        used.iter().for_each(|used| coverage.merge(used));
        let mut warnings = self.solver_warnings(blade.polars, &points)?;
        warnings.extend(coverage.warnings(self.rotor.layout(), blade.polars));
        warnings.extend(self.betz_warning(&points));
        warnings.extend(self.yaw_warning());
        warnings.extend(points.iter().find(|point| !point.converged).map(|point| {
            let cause = format!(
                "an element has no balance at a tip speed ratio of {:.2}, and was taken without \
                 induction",
                point.tsr,
            );
            let remedy = "check the signs of lift and drag in sections.NAME.polars";
            Diagnostic::new(Code::NoBalance, cause, remedy).about("rotor")
        }));
        Ok(Curve::new(points, warnings))
    }

    fn check(&self, &OperatingPoint { speed, omega }: &OperatingPoint) -> Result<()> {
        if !SPEEDS.contains(&speed) {
            let cause = format!("a flow speed of {} m/s cannot be analysed", rounded(speed, 4));
            return Err(Error::input(
                cause,
                format!("give {} to {} m/s", SPEEDS.start(), SPEEDS.end()),
            ));
        }
        let tsr = omega * self.tip_radius() / speed;
        if !(0.0..=GREATEST_TSR * (1.0 + 1e-9)).contains(&tsr) {
            let cause = format!("a tip speed ratio of {} cannot be analysed", rounded(tsr, 4));
            let remedy =
                format!("keep it from 0 to {GREATEST_TSR}: rpm is positive for either rotation");
            return Err(Error::input(cause, remedy));
        }
        Ok(())
    }

    /// The tip speed ratio, and V/ν for lengths of the prototype: all that coefficients depend on.
    fn similarity(&self, point: OperatingPoint) -> (f64, f64) {
        let OperatingPoint { speed, omega } = point;
        (omega * self.tip_radius() / speed, speed * self.scale / self.flow.viscosity)
    }

    /// The least and the greatest Reynolds number at the prototype's radius `r`, at any thrust.
    fn reynolds_range(&self, duct: Option<&Response>, point: OperatingPoint, r: f64) -> (f64, f64) {
        let (layout, (tsr, per_metre)) = (self.rotor.layout(), self.similarity(point));
        let share = r / layout.tip_radius;
        let (least, most) = match duct {
            Some(response) => coupling::speed_up_range(response, share),
            None => (layout.speed_up(), layout.speed_up()),
        };
        let scale = Scale::new(self.rotor.chord(r), self.rotor.twist(r).radians());
        let in_sector = |sector: Sector| {
            let range = |e| sector.stream(r, tsr * share, e, per_metre).reynolds_range(scale);
            [range(least).0, range(most).1]
        };
        if self.flow.is_head_on() {
            return in_sector(Sector::HEAD_ON).into();
        }
        let sense = self.rotor.rotation().sense();
        let at = |step| Sector::at(&self.flow, sense, Wake::STRAIGHT, step as f64 / SECTORS as f64);
        extent((0..=SECTORS / 2).map(at).flat_map(in_sector)).into()
    }

    /// Polars that reach every Reynolds number of these points.
    pub(crate) fn polars(&self, points: &[OperatingPoint]) -> Result<Polars<'a>> {
        let mut polars = self.no_polars()?;
        self.cover(&mut polars, self.extremes(points))?;
        Ok(polars)
    }

    fn usual_point(&self) -> OperatingPoint {
        self.at_speed(self.usual_speed).design_point()
    }

    fn no_polars(&self) -> Result<Polars<'a>> {
        Polars::built(self.rotor, self.flow.fluid, self.similarity(self.usual_point()).1, self.edge)
    }

    /// The least and the greatest speed and rate that the polars must reach for these points.
    fn extremes(&self, points: &[OperatingPoint]) -> [OperatingPoint; 2] {
        let usual = self.usual_point();
        // The cascade's factor takes its zero-lift line from the design point.
        let is_needed = self.rotor.layout().analysis.cascade || points.is_empty();
        let extreme = |pick: fn(f64, f64) -> f64| {
            let both = |a: OperatingPoint, b: OperatingPoint| {
                OperatingPoint::new(pick(a.speed, b.speed), pick(a.omega, b.omega))
            };
            points.iter().copied().chain(is_needed.then_some(usual)).reduce(both).unwrap_or(usual)
        };
        [extreme(f64::min), extreme(f64::max)]
    }

    /// Makes `polars` reach these extremes, and tells whether they had to grow.
    fn cover(&self, polars: &mut Polars, [slowest, fastest]: [OperatingPoint; 2]) -> Result<bool> {
        let duct = polars.response().cloned();
        let range = |point, r| self.reynolds_range(duct.as_ref(), point, r);
        polars.cover_blade(self.rotor, |r| (range(slowest, r).0, range(fastest, r).1))
    }

    /// The polar solver's warnings for the best point at the lowest speed. Nearer to rest the blade
    /// is stalled, and its Reynolds number hardly matters.
    fn solver_warnings(&self, polars: &Polars, points: &[Performance]) -> Result<Vec<Diagnostic>> {
        let chosen =
            points.iter().min_by(|a, b| a.speed.total_cmp(&b.speed).then(b.cp.total_cmp(&a.cp)));
        let point = chosen.map_or(self.design_point(), |chosen| {
            OperatingPoint::new(chosen.speed, chosen.rpm * RPM)
        });
        polars.warnings(|r| self.reynolds_range(polars.response(), point, r).1)
    }

    fn yaw_warning(&self) -> Option<Diagnostic> {
        let yaw = self.flow.yaw.degrees().abs();
        let cause = if yaw > 0.0 && self.rotor.layout().area_ratio().is_some() {
            "in yaw, a diffuser is taken to speed up only the flow's axial part, though a real one \
             also turns the flow"
                .into()
        } else if yaw > MEASURED_YAW {
            format!(
                "the analysis was checked against measurements only up to {MEASURED_YAW}° of yaw"
            )
        } else {
            return None;
        };
        let remedy = "test a model at this angle, or turn the rotor into the flow";
        Some(Diagnostic::new(Code::Assumed, cause, remedy).key("flow.yaw"))
    }

    fn betz_warning(&self, points: &[Performance]) -> Option<Diagnostic> {
        let layout = self.rotor.layout();
        let most = points.iter().map(|point| point.cp).fold(0.0, f64::max);
        let remedy = match layout.analysis.high_induction {
            HighInduction::Spera => {
                "Spera's correction is generous, so set analysis.high_induction = \"buhl\""
            }
            HighInduction::Buhl => "check the drag in sections.NAME.polars",
        };
        (layout.area_ratio().is_none() && most > BETZ_LIMIT).then(|| {
            let cause = "Cp passes Betz's limit of 0.593, which no rotor without a diffuser can";
            Diagnostic::new(Code::AboveBetz, cause, remedy)
        })
    }
}
