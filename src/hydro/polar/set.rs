//! One section's polars, arranged for the inner loop of the blade element method.

use super::stall::recoverable;
use super::{Origin, Point, Polar};
use crate::Angle;
use crate::base::numeric::sort_rising;
use std::f64::consts::{PI, TAU};

/// Equal slices of the circle, each of which knows its first segment: a look-up needs no search.
const SLICES: usize = 1024;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Coefficients {
    pub(crate) cl: f64,
    pub(crate) cd: f64,
}

/// Lift and drag at any angle and Reynolds number: linear in the angle, linear in log Re between
/// polars, and the nearest polar's outside them.
#[derive(Clone, Debug)]
pub(crate) struct PolarSet {
    /// Never empty, and in rising order of Reynolds number.
    tables: Vec<Lookup>,
    /// The angles, in radians, that all of them reach without their extension.
    shared_range: (f64, f64),
}

/// A [`PolarSet`] at one Reynolds number, for many look-ups without a logarithm each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AtReynolds<'a> {
    below: &'a Lookup,
    above: &'a Lookup,
    share: f64,
}

#[derive(Clone, Debug)]
struct Lookup {
    polar: Polar,
    log_reynolds: f64,
    /// In radians.
    zero_lift: f64,
    /// Of the points that are not extended, in radians.
    range: (f64, f64),
    segments: Vec<Segment>,
    first_segments: Vec<u32>,
}

/// The straight piece that ends at the angle `end`: of lift, of drag, and of what rotation could
/// add to each.
#[derive(Clone, Copy, Debug)]
struct Segment {
    end: f64,
    value: [f64; 4],
    slope: [f64; 4],
}

impl PolarSet {
    /// Extends each polar to the full circle. Of several at one Reynolds number the first counts,
    /// and the others only where they reach beyond it.
    pub(crate) fn new(mut polars: Vec<Polar>) -> Self {
        polars.retain(|polar| !polar.points.is_empty());
        if polars.is_empty() {
            polars.push(Polar::new(None, vec![Point::default()]));
        }
        sort_rising(&mut polars, |polar| polar.reynolds.unwrap_or(0.0));
        let runs = polars.chunk_by(|a, b| a.reynolds == b.reynolds);
        let tables: Vec<Lookup> = runs.map(|same| Lookup::new(&merged(same))).collect();
        let shared_range = tables.iter().fold((-PI, PI), |shared, table| {
            (table.range.0.max(shared.0), table.range.1.min(shared.1))
        });
        Self { tables, shared_range }
    }

    /// The polars over the full circle.
    pub(crate) fn polars(&self) -> impl Iterator<Item = &Polar> {
        self.tables.iter().map(|table| &table.polar)
    }

    pub(crate) fn at_reynolds(&self, reynolds: f64) -> AtReynolds<'_> {
        self.at_log_reynolds(reynolds.ln())
    }

    #[inline]
    pub(crate) fn at_log_reynolds(&self, log: f64) -> AtReynolds<'_> {
        let next = self.tables.iter().take_while(|table| table.log_reynolds <= log).count();
        let below = &self.tables[next.saturating_sub(1)];
        match self.tables.get(next) {
            Some(above) if next > 0 && below.log_reynolds < log => {
                let share = (log - below.log_reynolds) / (above.log_reynolds - below.log_reynolds);
                AtReynolds { below, above, share }
            }
            _ => AtReynolds { below, above: below, share: 0.0 },
        }
    }

    /// The angles, in radians, that the polars reach at every Reynolds number without extension.
    pub(crate) fn shared_range(&self) -> (f64, f64) {
        self.shared_range
    }

    /// Whether `alpha` lies within the data, and not in their extension round the circle.
    #[inline]
    pub(crate) fn covers(&self, alpha: f64, reynolds: f64) -> bool {
        let within = |(first, last): (f64, f64)| {
            (first - 1e-9..=last + 1e-9).contains(&alpha) || last - first > 1.99 * PI
        };
        within(self.shared_range) || within(self.range_at(reynolds))
    }

    // Inlined, its logarithm is taken whether it is needed or not.
    #[inline(never)]
    fn range_at(&self, reynolds: f64) -> (f64, f64) {
        self.at_reynolds(reynolds).range()
    }

    /// `alpha` is in radians, and may lie outside ±π.
    pub(crate) fn at(&self, alpha: f64, reynolds: f64) -> Coefficients {
        self.at_reynolds(reynolds).at(alpha)
    }

    /// The least pressure coefficient, from the nearest angle that has one. `None` if none has.
    pub(crate) fn cpmin(&self, alpha: f64, reynolds: f64) -> Option<f64> {
        let AtReynolds { below, above, share } = self.at_reynolds(reynolds);
        match (below.cpmin(alpha), above.cpmin(alpha)) {
            (Some(below), Some(above)) => Some(below + share * (above - below)),
            (below, above) => below.or(above),
        }
    }

    /// The least and greatest Reynolds number. `None` if the one polar serves for all.
    pub(crate) fn reynolds_range(&self) -> Option<(f64, f64)> {
        self.tables[0].polar.reynolds.zip(self.tables[self.tables.len() - 1].polar.reynolds)
    }

    /// The angle of zero lift in radians, or 0 for a body that has no lift.
    pub(crate) fn zero_lift(&self, reynolds: f64) -> f64 {
        let AtReynolds { below, above, share } = self.at_reynolds(reynolds);
        (1.0 - share) * below.zero_lift + share * above.zero_lift
    }
}

impl<'a> AtReynolds<'a> {
    /// The two polars in use, over the full circle. They may be the same.
    pub(crate) fn polars(self) -> [&'a Polar; 2] {
        [&self.below.polar, &self.above.polar]
    }

    /// All coefficients, and where they came from. Far slower than [`at`](Self::at).
    pub(crate) fn point(&self, alpha: Angle) -> Point {
        let below = self.below.polar.at(alpha);
        if self.share == 0.0 {
            below
        } else {
            below.toward(&self.above.polar.at(alpha), self.share)
        }
    }

    /// The angles of the nearer polar's own points.
    pub(crate) fn known_angles(&self) -> Vec<Angle> {
        let nearer = if self.share < 0.5 { self.below } else { self.above };
        let known = nearer.polar.points.iter().filter(|point| point.origin != Origin::Extended);
        known.map(|point| point.alpha).collect()
    }

    /// The angles, in radians, that the polars in use reach without their extension.
    pub(crate) fn range(&self) -> (f64, f64) {
        (self.below.range.0.max(self.above.range.0), self.below.range.1.min(self.above.range.1))
    }

    /// `alpha` is in radians, and may lie outside ±π.
    pub(crate) fn at(&self, alpha: f64) -> Coefficients {
        self.rotating(alpha, 0.0)
    }

    /// The same where rotation gives back a share `recovery` of the lift that stall takes.
    #[inline(always)]
    pub(crate) fn rotating(&self, alpha: f64, recovery: f64) -> Coefficients {
        let alpha = on_circle(alpha);
        let mut found = self.below.at(alpha);
        if self.share != 0.0 {
            let above = self.above.at(alpha);
            found = std::array::from_fn(|i| found[i] + self.share * (above[i] - found[i]));
        }
        Coefficients { cl: found[0] + recovery * found[2], cd: found[1] + recovery * found[3] }
    }
}

#[inline]
fn on_circle(alpha: f64) -> f64 {
    #[cold]
    #[inline(never)]
    fn wrapped(alpha: f64) -> f64 {
        (alpha + PI).rem_euclid(TAU) - PI
    }
    if alpha.abs() <= PI { alpha } else { wrapped(alpha) }
}

fn merged(same: &[Polar]) -> Polar {
    same[1..].iter().fold(same[0].clone(), |mut all, next| {
        let (low, high) = all.range();
        all.points.retain(|point| point.origin != Origin::Extended);
        all.points
            .extend(next.points.iter().filter(|point| point.alpha < low || point.alpha > high));
        Polar::new(all.reynolds, all.points)
    })
}

impl Lookup {
    fn new(polar: &Polar) -> Self {
        let polar = polar.full_circle();
        let zero_lift = zero_lift(&polar);
        let corner = |point: &Point| {
            let more = recoverable(point, zero_lift);
            (point.alpha, [point.cl, point.cd, more.cl, more.cd])
        };
        let corners: Vec<_> = polar.points.iter().map(corner).collect();
        let segment = |pair: &[(Angle, [f64; 4])]| {
            let ((start, from), (end, value)) = (pair[0], pair[1]);
            let width = (end - start).radians().max(1e-12);
            let slope = std::array::from_fn(|i| (value[i] - from[i]) / width);
            Segment { end: end.radians(), value, slope }
        };
        let mut segments: Vec<Segment> = corners.windows(2).map(segment).collect();
        // A last, level piece ends every search.
        let value = segments.last().map(|segment| segment.value).unwrap_or_default();
        segments.push(Segment { end: TAU, value, slope: [0.0; 4] });
        let mut first = 0;
        let first_of = |slice: usize| {
            let start = slice as f64 * (TAU / SLICES as f64) - PI;
            first += segments[first..].iter().take_while(|segment| segment.end < start).count();
            first as u32
        };
        let first_segments = (0..=SLICES).map(first_of).collect();
        let (reynolds, (low, high)) = (polar.reynolds.unwrap_or(1.0), polar.range());
        Self {
            polar,
            log_reynolds: reynolds.ln(),
            zero_lift,
            range: (low.radians(), high.radians()),
            segments,
            first_segments,
        }
    }

    #[inline]
    fn at(&self, alpha: f64) -> [f64; 4] {
        let mut index =
            self.first_segments[((alpha + PI) * (SLICES as f64 / TAU)) as u32 as usize] as usize;
        while self.segments[index].end < alpha {
            index += 1;
        }
        let Segment { end, value, slope } = self.segments[index];
        std::array::from_fn(|i| value[i] + slope[i] * (alpha - end))
    }

    fn cpmin(&self, alpha: f64) -> Option<f64> {
        let alpha = Angle::from_radians(on_circle(alpha));
        self.polar.at(alpha).cpmin.or_else(|| {
            let distance = |point: &&Point| (point.alpha - alpha).degrees().abs();
            let known = self.polar.points.iter().filter(|point| point.cpmin.is_some());
            known.min_by(|a, b| distance(a).total_cmp(&distance(b)))?.cpmin
        })
    }
}

/// Where the lift rises through zero, nearest to α = 0.
fn zero_lift(polar: &Polar) -> f64 {
    let rising = polar.points.windows(2).filter(|pair| pair[0].cl < 0.0 && pair[1].cl >= 0.0);
    let roots = rising.map(|pair| {
        let share = pair[0].cl / (pair[0].cl - pair[1].cl);
        crate::base::numeric::lerp(pair[0].alpha.radians(), pair[1].alpha.radians(), share)
    });
    let near = roots.filter(|root| root.abs() < PI / 6.0);
    near.min_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    fn linear(reynolds: f64, slope: f64) -> Polar {
        let rows = [-10.0, -3.1, 0.0, 0.01, 0.02, 7.0, 14.0]
            .map(|degrees| [degrees, slope * (degrees + 2.0), 0.01]);
        Polar::of_rows(Some(reynolds), &rows)
    }

    #[test]
    fn the_look_up_equals_the_polar_all_round() {
        let full = linear(1e5, 0.1).full_circle();
        let set = PolarSet::new(vec![linear(1e5, 0.1)]);
        for step in -3600..=3600 {
            let alpha = Angle::from_degrees(f64::from(step) / 20.0);
            assert_abs_diff_eq!(
                set.at(alpha.radians(), 3e6).cl,
                full.at(alpha).cl,
                epsilon = 1e-12
            );
            assert_abs_diff_eq!(
                set.at(alpha.radians() - TAU, 0.0).cd,
                full.at(alpha).cd,
                epsilon = 1e-12
            );
        }
    }

    #[test]
    fn polars_blend_in_the_logarithm_and_hold_outside() {
        let set = PolarSet::new(vec![linear(1e7, 0.11), linear(1e5, 0.09)]);
        for (reynolds, cl) in [(1e4, 0.18), (1e5, 0.18), (1e6, 0.2), (1e9, 0.22)] {
            assert_abs_diff_eq!(set.at(0.0, reynolds).cl, cl, epsilon = 1e-12);
        }
        assert_abs_diff_eq!(set.zero_lift(1e6).to_degrees(), -2.0, epsilon = 1e-9);
        assert_eq!(set.reynolds_range(), Some((1e5, 1e7)));
        assert_eq!(set.at_reynolds(1e6).range(), ((-10f64).to_radians(), 14f64.to_radians()));
    }

    #[test]
    fn two_sweeps_at_one_reynolds_number_join() {
        let up = Polar::of_rows(Some(1e5), &[[0.0, 0.3, 0.01], [10.0, 1.3, 0.02]]);
        let down = Polar::of_rows(Some(1e5), &[[0.0, 0.31, 0.01], [-8.0, -0.5, 0.02]]);
        let set = PolarSet::new(vec![up, down]);
        assert_abs_diff_eq!(set.at(-4f64.to_radians(), 1e5).cl, -0.1, epsilon = 1e-12);
    }
}
