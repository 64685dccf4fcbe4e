//! Polars from a section's shape alone.
//!
//! Valid input always gets an answer, and each [`Point`](super::Point) says how it was found. A
//! value depends only on the section, the [`Settings`], its angle and its Reynolds number: not on
//! what else was asked for, on the cache, or on the number of threads.
//!
//! Past the greatest lift, and below Re 1e5 where the flow has more than one state, the values are
//! a guide and no more.

mod assemble;
mod cache;
mod estimate;
mod purpose;
mod store;
#[cfg(test)]
mod tests;
mod warning;

pub(crate) use purpose::Purpose;

use super::Polar;
use super::viscous::Arithmetic;
use crate::base::parallel;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::hydro::section::Section;
use crate::{Angle, Diagnostic, Error, Result};
use assemble::{Assembler, LEAST_REACH};
use warning::SolverWarning;

const MOST_POLARS: usize = 1000;
const MOST_POINTS: usize = 2_000_000;

/// Where the boundary layer turns turbulent.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The amplification N at which it does so by itself, from 0.1 to 20. The default of 9 is for
    /// a smooth surface in quiet flow; less stands for turbulence or roughness.
    pub ncrit: f64,
    /// The x/c of a trip on both sides, if there is one.
    pub transition: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { ncrit: 9.0, transition: None }
    }
}

impl Settings {
    fn check(&self) -> Result<()> {
        if !(0.1..=20.0).contains(&self.ncrit) {
            let cause = format!("an ncrit of {} is outside 0.1 to 20", rounded(self.ncrit, 6));
            return Err(Error::input(cause, "use 9 for a smooth blade, or 3 to 5 for a rough one"));
        }
        if let Some(place) = self.transition.filter(|place| !(0.0..=1.0).contains(place)) {
            let cause = format!("a transition at {} is outside 0 to 1", rounded(place, 6));
            return Err(Error::input(
                cause,
                "give the trip's place as a share of the chord, such as 0.05",
            ));
        }
        Ok(())
    }
}

/// What [`compute`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Computed {
    /// One for each Reynolds number, in their order.
    pub polars: Vec<Polar>,
    /// Where a fallback stood in for the solver, or many points had to be filled.
    pub diagnostics: Vec<Diagnostic>,
    /// The same, each as one line.
    pub warnings: Vec<String>,
}

/// The polars of `section` at these Reynolds numbers, from 1 to 1e10, and these angles.
///
/// The work is shared among all cores, and kept in the user's cache folder for the next time.
///
/// ```
/// use hydroloft::{Angle, Section, polar};
/// let section = Section::named("naca4415")?;
/// let found = polar::compute(&section, &Default::default(), &[1e6], &[Angle::from_degrees(4.0)])?;
/// let point = found.polars[0].points[0];
/// assert!((point.cl - 0.92).abs() < 0.03 && (point.cd - 0.0078).abs() < 0.0005);
/// # Ok::<(), hydroloft::Error>(())
/// ```
pub fn compute(
    section: &Section,
    settings: &Settings,
    reynolds: &[f64],
    alphas: &[Angle],
) -> Result<Computed> {
    compute_in(&Context::disk(), section, settings, reynolds, alphas)
}

pub(crate) fn compute_in(
    context: &Context,
    section: &Section,
    settings: &Settings,
    reynolds: &[f64],
    alphas: &[Angle],
) -> Result<Computed> {
    settings.check()?;
    check_request(reynolds, alphas)?;
    let on_circle = |alpha: &Angle| match alpha.degrees() {
        degrees if degrees.abs() <= 180.0 => degrees,
        degrees => (degrees + 180.0).rem_euclid(360.0) - 180.0,
    };
    let degrees = alphas.iter().map(on_circle);
    let reach = degrees.fold([LEAST_REACH; 2], |[down, up], at| [down.max(-at), up.max(at)]);
    let assembler =
        Assembler::new(context, section, settings, Purpose::Prediction, Arithmetic::Fine);
    each(context, &assembler, reynolds, reach, |reynolds| {
        let (mut table, mut warnings) = assembler.table(reynolds, reach);
        let (low, high) = table.range();
        if low.degrees() > -reach[0] || high.degrees() < reach[1] {
            // The extension leans on both ends of the table, so it needs the whole of it.
            (table, warnings) = assembler.table(reynolds, [180.0; 2]);
            table = table.full_circle();
        }
        let point = |alpha: &Angle| super::Point {
            alpha: *alpha,
            ..table.at(Angle::from_degrees(on_circle(alpha)))
        };
        (Polar::new(Some(reynolds), alphas.iter().map(point).collect()), warnings)
    })
}

/// A rotor's polars, not yet extended, at the fixed Reynolds numbers that bracket `low` to `high`.
pub(crate) fn bracketing(
    context: &Context,
    section: &Section,
    settings: &Settings,
    low: f64,
    high: f64,
    purpose: Purpose,
) -> Result<Computed> {
    settings.check()?;
    let assembler = Assembler::new(context, section, settings, purpose, purpose.arithmetic());
    let table = |reynolds| assembler.table(reynolds, purpose.reach());
    each(context, &assembler, purpose.rungs(low, high), purpose.reach(), table)
}

/// `polar` at each Reynolds number: on all cores, if there is any solving to do.
fn each(
    context: &Context,
    assembler: &Assembler,
    reynolds: &[f64],
    reach: [f64; 2],
    polar: impl Fn(f64) -> (Polar, Vec<SolverWarning>) + Sync,
) -> Result<Computed> {
    let found: Vec<_> = if reynolds.iter().all(|&reynolds| assembler.has(reynolds, reach)) {
        reynolds.iter().map(|&reynolds| polar(reynolds)).collect()
    } else {
        let task = context.progress("computing polars", reynolds.len());
        // Two designs often want the same polars. A thread first solves those that no other has
        // begun, and only then waits for the rest.
        parallel::try_map(reynolds, |&reynolds| {
            context.check_cancelled()?;
            assembler.prepare(reynolds, reach);
            task.advance(1);
            Ok(())
        })?;
        parallel::map(reynolds, |&reynolds| polar(reynolds))
    };
    let (polars, warnings): (_, Vec<_>) = found.into_iter().unzip();
    let warnings =
        warnings.iter().zip(reynolds).flat_map(|(all, &at)| all.iter().map(move |&d| (d, at)));
    let diagnostics = warning::diagnostics(assembler.section, &warnings.collect::<Vec<_>>());
    Ok(Computed { polars, warnings: Diagnostic::lines(&diagnostics), diagnostics })
}

fn check_request(reynolds: &[f64], alphas: &[Angle]) -> Result<()> {
    if reynolds.len() > MOST_POLARS || reynolds.len() * alphas.len() > MOST_POINTS {
        return Err(Error::input(
            format!("{} polars of {} angles are too many", reynolds.len(), alphas.len()),
            format!(
                "ask for at most {MOST_POLARS} Reynolds numbers, and {MOST_POINTS} points in all"
            ),
        ));
    }
    if let Some(&wrong) = reynolds.iter().find(|reynolds| !(1.0..=1e10).contains(*reynolds)) {
        return Err(Error::input(
            format!("a Reynolds number of {} is outside 1 to 1e10", rounded(wrong, 6)),
            "give speed × chord / kinematic viscosity in full, such as 5e5",
        ));
    }
    if alphas.is_empty() || alphas.iter().any(|alpha| !alpha.degrees().is_finite()) {
        return Err(Error::input(
            "an angle of attack is missing or not finite",
            "give at least one angle",
        ));
    }
    Ok(())
}
