//! One polar: a section's coefficients at one Reynolds number.

use crate::Angle;
use crate::base::numeric::sort_rising;
use serde::Serialize;

/// Where a point's values came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// A user's file.
    #[default]
    Given,
    /// The viscous solver, converged.
    Solved,
    /// Interpolated between its neighbours.
    Filled,
    /// The simple model that stands in where the solver cannot work.
    Fallback,
    /// The extension beyond the angles that were given or solved.
    Extended,
}

/// A section's coefficients at one angle of attack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Point {
    /// The angle of attack, from the chord line.
    pub alpha: Angle,
    /// The lift coefficient.
    pub cl: f64,
    /// The drag coefficient.
    pub cd: f64,
    /// The moment coefficient about the quarter chord, positive nose up.
    pub cm: Option<f64>,
    /// The least pressure coefficient on the surface.
    pub cpmin: Option<f64>,
    /// Where these values came from.
    pub origin: Origin,
}

/// A section's coefficients at one Reynolds number.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Polar {
    /// `None` if the source states none. The polar then serves for all.
    pub reynolds: Option<f64>,
    /// In rising order of angle.
    pub points: Vec<Point>,
}

/// No blade is designed to work beyond this angle of attack, in degrees.
const WORKING_RANGE: f64 = 30.0;

impl Polar {
    /// Sorts the points by angle.
    pub(crate) fn new(reynolds: Option<f64>, mut points: Vec<Point>) -> Self {
        sort_rising(&mut points, |point| point.alpha.degrees() + 0.0);
        Self { reynolds, points }
    }

    /// The point of greatest CL/CD within ±30°. Extended points count only if there are no others.
    pub fn best(&self) -> Point {
        let merit = |point: &Point| {
            let degrees = point.alpha.degrees().abs();
            (
                point.origin != Origin::Extended,
                degrees <= WORKING_RANGE,
                point.cl / point.cd.max(1e-9),
                -degrees,
            )
        };
        self.points
            .iter()
            .copied()
            .reduce(|best, next| if merit(&next) > merit(&best) { next } else { best })
            .unwrap_or_default()
    }

    /// The least and the greatest angle that are not extended.
    pub fn range(&self) -> (Angle, Angle) {
        let mut known = self
            .points
            .iter()
            .filter(|point| point.origin != Origin::Extended)
            .map(|point| point.alpha);
        let low = known.next().unwrap_or_default();
        (low, known.next_back().unwrap_or(low))
    }

    /// The coefficients at `alpha`, linear between points. Beyond the ends they are the nearest
    /// point's: call [`full_circle`](Self::full_circle) first for better ones.
    pub fn at(&self, alpha: Angle) -> Point {
        let next = self.points.partition_point(|point| point.alpha < alpha);
        match (next.checked_sub(1).map(|i| self.points[i]), self.points.get(next).copied()) {
            (_, Some(point)) if point.alpha == alpha => point,
            (Some(below), Some(above)) => {
                let share = (alpha - below.alpha).degrees() / (above.alpha - below.alpha).degrees();
                Point { alpha, ..below.toward(&above, share) }
            }
            (end, other) => {
                Point { alpha, origin: Origin::Extended, ..end.or(other).unwrap_or_default() }
            }
        }
    }
}

impl Point {
    /// The coefficients `share` of the way to `other`, at this point's angle.
    pub(crate) fn toward(&self, other: &Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| from + share * (to - from);
        let weak = [Origin::Extended, Origin::Fallback]
            .into_iter()
            .find(|o| [self.origin, other.origin].contains(o));
        Self {
            alpha: self.alpha,
            cl: mix(self.cl, other.cl),
            cd: mix(self.cd, other.cd),
            cm: self.cm.zip(other.cm).map(|(from, to)| mix(from, to)),
            cpmin: self.cpmin.zip(other.cpmin).map(|(from, to)| mix(from, to)),
            origin: weak.unwrap_or(Origin::Filled),
        }
    }
}

#[cfg(test)]
impl Polar {
    /// A given polar from rows of degrees, CL and CD.
    pub(crate) fn of_rows(reynolds: Option<f64>, rows: &[[f64; 3]]) -> Self {
        let point = |&[alpha, cl, cd]: &[f64; 3]| Point {
            alpha: Angle::from_degrees(alpha),
            cl,
            cd,
            ..Point::default()
        };
        Self::new(reynolds, rows.iter().map(point).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_best_point_is_never_one_of_reversed_flow() {
        let polar =
            Polar::of_rows(None, &[[5.0, 0.9, 0.02], [-170.0, 0.6, 0.01], [0.0, 0.4, 0.01]]);
        assert_eq!(polar.best().alpha.degrees(), 5.0);
    }

    #[test]
    fn points_between_and_beyond_are_marked() {
        let polar = Polar::of_rows(None, &[[0.0, 0.0, 0.01], [4.0, 0.4, 0.01]]);
        let found = [0.0, 1.0, 9.0]
            .map(|degrees| polar.at(Angle::from_degrees(degrees)))
            .map(|p| (p.cl, p.origin));
        assert_eq!(found, [(0.0, Origin::Given), (0.1, Origin::Filled), (0.4, Origin::Extended)]);
    }
}
