//! What the HTML report is given to show.

use super::{Build, Project};
use crate::hydro::bem::{Analysis, Element};
use crate::hydro::polar::{Point, Polar};
use crate::output::export::html::{Page, Plotted};
use crate::output::plot;
use crate::{Angle, Result};

/// The flow speeds of the power curves, over the design's, which comes first to keep its colour.
const SPEEDS: [f64; 3] = [1.0, 0.8, 1.2];
/// Where the polars are taken, from the hub to the tip.
const POLAR_PLACES: [f64; 3] = [0.25, 0.55, 0.85];

impl Build {
    /// What the HTML report shows.
    pub(crate) fn page(&self) -> Result<Page<'_>> {
        let Self { project, report } = self;
        Ok(Page {
            spec: project.spec(),
            rotor: project.rotor()?,
            runner: project.runner()?,
            mesh: project.mesh()?,
            parts: project.printed()?,
            summary: project.summary()?,
            plotted: project.plotted()?,
            mass: &report.solid.mass,
            test: &report.test_conditions,
            loads: &report.loads,
            energy: report.energy.as_ref(),
            checks: &report.checks,
            not_checked: &report.not_checked,
            purchases: &report.purchases,
            diagnostics: &report.diagnostics,
        })
    }
}

impl Project {
    fn plotted(&self) -> Result<Plotted> {
        let (rotor, summary) = (self.rotor()?, self.summary()?);
        let (analysis, ratios) = (Analysis::of(rotor), plot::up_to_runaway(summary));
        let at_speed = |share: &f64| {
            let analysis = analysis.at_speed(share * summary.design.speed);
            ratios.iter().map(move |&tsr| analysis.at_tsr(tsr))
        };
        let curves = analysis.curve(&SPEEDS.iter().flat_map(at_speed).collect::<Vec<_>>())?.points;

        let design_point = analysis.at(analysis.design_point())?;
        let elements = &design_point.elements;
        let nearest =
            |r: f64| elements.iter().min_by(|a, b| (a.r - r).abs().total_cmp(&(b.r - r).abs()));
        let places = POLAR_PLACES.iter().filter_map(|&share| nearest(rotor.layout().along(share)));
        let polars = places.map(|element| self.working_polar(element)).collect::<Result<_>>()?;
        Ok(Plotted { curves, design_point, polars })
    }

    /// The name, the polar and the working point of the section at an element.
    fn working_polar(&self, element: &Element) -> Result<(String, Polar, Point)> {
        let (rotor, &Element { r, reynolds, alpha, .. }) = (self.rotor()?, element);
        let polars = rotor.polars(|_| (reynolds, reynolds))?;
        let point = |alpha: Angle| {
            let found = polars.at(r).at(alpha.radians(), reynolds);
            Point { alpha, cl: found.cl, cd: found.cd, ..Point::default() }
        };
        let first = alpha.degrees().min(-5.0) as i32;
        let last = alpha.degrees().max(20.0).ceil() as i32;
        let points =
            (2 * first..=2 * last).map(|half| point(Angle::from_degrees(0.5 * f64::from(half))));
        let name = format!(
            "{}, r/R {:.2}, Re {}",
            rotor.section_name(r),
            r / rotor.tip_radius(),
            plot::power_of_ten(reynolds),
        );
        Ok((name, Polar::new(Some(reynolds), points.collect()), point(alpha)))
    }
}
