//! The extension of a polar to ±180°, after Viterna and Janetzke (1982).

use super::{Origin, Point, Polar};
use crate::Angle;

/// Viterna's 1.11 + 0.018 × aspect ratio, for a typical blade's aspect ratio of 10.
const BROADSIDE_DRAG: f64 = 1.29;
/// A section that flies tail first makes about this share of its lift: a typical value.
const REVERSED_LIFT: f64 = 0.7;
const REVERSED_STALL: f64 = 15.0;
/// Viterna's lift goes as 1/sin α, so a table that ends nearer to zero is first led out to here.
const EARLIEST_STALL: f64 = 10.0;
/// And its constants go as 1/cos² α, so they are not fitted to a table that ends beyond this.
const LATEST_STALL: f64 = 70.0;
/// Less lift than this at every angle is a cylinder's, whose drag does not depend on the angle.
const NO_LIFT: f64 = 0.02;

impl Polar {
    /// The polar from −180° to 180°, with each angle once. Its own points stay as they are, the new
    /// ones join them without a jump and are marked [`Origin::Extended`].
    pub fn full_circle(&self) -> Self {
        let mut known = self.points.clone();
        known.dedup_by_key(|point| point.alpha);
        let (Some(&first), Some(&last)) = (known.first(), known.last()) else {
            return self.clone();
        };
        // A symmetric section's table often leaves out the negative half.
        if first.alpha.degrees() == 0.0 && first.cl.abs() < 1e-3 && last.alpha > first.alpha {
            known = mirrored(&known[1..]).chain(known.iter().copied()).collect();
        }
        let below = extension(&mirrored(&known).collect::<Vec<_>>());
        let above = extension(&known);
        Self {
            reynolds: self.reynolds,
            points: mirrored(&below).chain(known).chain(above).collect(),
        }
    }
}

/// The points of the section turned over.
fn mirrored(points: &[Point]) -> impl Iterator<Item = Point> {
    points.iter().rev().map(|point| Point {
        alpha: Angle::from_degrees(0.0 - point.alpha.degrees()),
        cl: 0.0 - point.cl,
        cm: point.cm.map(|cm| -cm),
        origin: Origin::Extended,
        ..*point
    })
}

/// The points after the last of `known`, up to 180°.
fn extension(known: &[Point]) -> Vec<Point> {
    let last = known[known.len() - 1];
    let end = last.alpha.degrees();
    let most = |value: fn(&Point) -> f64| known.iter().map(value).fold(f64::MIN, f64::max);
    let (most_lift, least_drag) = (most(|point| point.cl.abs()), -most(|point| -point.cd));
    let broadside = most(|point| point.cd).max(BROADSIDE_DRAG);
    let reversed =
        Reversed { lift: REVERSED_LIFT * most_lift.min(1.2), drag: 2.0 * least_drag, broadside };
    // Both ends of the circle are one angle.
    let seam = match known[0] {
        first if first.alpha.degrees() <= -180.0 => [first.cl, first.cd],
        _ if most_lift < NO_LIFT => [0.0, least_drag],
        _ => reversed.at(180.0),
    };
    let run_out = |degrees: f64| {
        let beyond = degrees - end;
        [last.cl + end_slope(known) * beyond, last.cd + 1e-4 * beyond * beyond]
    };
    let stall = end.max(EARLIEST_STALL);
    let viterna = if end <= LATEST_STALL {
        Viterna::through(stall, run_out(stall), broadside)
    } else {
        Viterna { broadside, lift: 0.0, drag: 0.0 }
    };
    let model = |degrees: f64| match degrees {
        _ if most_lift < NO_LIFT => [0.0, last.cd],
        _ if degrees < stall => run_out(degrees),
        _ if degrees <= 90.0 => viterna.at(degrees),
        _ => reversed.at(degrees),
    };
    // Whatever the model misses at either end fades out toward the other.
    let (start_model, seam_model) = (model(end), model(180.0));
    let angles =
        (-179..=180).filter(|degrees: &i32| degrees.abs() <= 45 || degrees % 5 == 0).map(f64::from);
    let points = angles.filter(|&degrees| degrees > end).map(|degrees| {
        let share = (degrees - end) / (180.0 - end);
        let [cl, cd] = [0, 1].map(|i| {
            model(degrees)[i]
                + (1.0 - share) * ([last.cl, last.cd][i] - start_model[i])
                + share * (seam[i] - seam_model[i])
        });
        Point {
            alpha: Angle::from_degrees(degrees),
            cl,
            cd: cd.max(least_drag),
            cm: None,
            cpmin: None,
            origin: Origin::Extended,
        }
    });
    points.collect()
}

/// The lift slope per degree over a table's last 2°, between none and thin-airfoil theory's.
fn end_slope(known: &[Point]) -> f64 {
    let last = known[known.len() - 1];
    let from = known
        .iter()
        .rfind(|point| (last.alpha - point.alpha).degrees() >= 2.0)
        .unwrap_or(&known[0]);
    ((last.cl - from.cl) / (last.alpha - from.alpha).degrees().max(1e-6)).clamp(0.0, 0.11)
}

/// A flat plate's lift and drag, and a part of each that dies out at 90°.
struct Viterna {
    broadside: f64,
    lift: f64,
    drag: f64,
}

impl Viterna {
    fn through(degrees: f64, [cl, cd]: [f64; 2], broadside: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self {
            broadside,
            lift: (cl - broadside * sin * cos) * sin / (cos * cos),
            drag: (cd - broadside * sin * sin) / cos,
        }
    }

    fn at(&self, degrees: f64) -> [f64; 2] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        [
            self.broadside * sin * cos + self.lift * cos * cos / sin,
            self.broadside * sin * sin + self.drag * cos,
        ]
    }
}

/// The section with its trailing edge into the flow, from 90° to 180°.
struct Reversed {
    lift: f64,
    drag: f64,
    broadside: f64,
}

impl Reversed {
    fn at(&self, degrees: f64) -> [f64; 2] {
        let from_tail = 180.0 - degrees;
        let (sin, cos) = from_tail.to_radians().sin_cos();
        let cl = if from_tail < REVERSED_STALL {
            self.lift * from_tail / REVERSED_STALL
        } else {
            Viterna::through(REVERSED_STALL, [self.lift, 0.0], self.broadside).at(from_tail)[0]
        };
        [0.0 - cl, self.broadside * sin * sin + self.drag * cos]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use approx::assert_abs_diff_eq;

    fn at(polar: &Polar, degrees: f64) -> Point {
        polar.at(Angle::from_degrees(degrees))
    }

    #[test]
    fn viternas_equations_hold_past_the_table() {
        let full =
            Polar::of_rows(None, &[[-12.0, -0.7, 0.03], [0.0, 0.4, 0.01], [20.0, 1.2, 0.15]])
                .full_circle();
        // A2 = 0.30421 and B2 = −0.00096 for this last point.
        assert_abs_diff_eq!(at(&full, 45.0).cl, 0.645 + 0.30421 * 0.5_f64.sqrt(), epsilon = 1e-4);
        assert_abs_diff_eq!(at(&full, 45.0).cd, 0.645 - 0.00096 * 0.5_f64.sqrt(), epsilon = 1e-4);
        assert_abs_diff_eq!(at(&full, -90.0).cd, BROADSIDE_DRAG, epsilon = 1e-9);
        assert_eq!(full.range(), (Angle::from_degrees(-12.0), Angle::from_degrees(20.0)));
    }

    #[test]
    fn any_range_closes_without_a_jump() {
        for (low, high) in
            [(-4, 4), (2, 12), (-15, -3), (0, 180), (-20, 89), (-180, 30), (-120, 120), (5, 5)]
        {
            let rows: Vec<_> = (low..=high)
                .map(|degrees| f64::from(degrees).to_radians())
                .map(|a| {
                    [a.to_degrees().round(), 0.2 + (2.0 * a).sin(), 0.01 + 1.8 * a.sin().powi(2)]
                })
                .collect();
            let full = Polar::of_rows(None, &rows).full_circle();
            let (first, last) = (full.points[0], full.points[full.points.len() - 1]);
            assert_eq!([first.alpha.degrees(), last.alpha.degrees()], [-180.0, 180.0]);
            assert_abs_diff_eq!(first.cl, last.cl, epsilon = 1e-9);
            assert_abs_diff_eq!(first.cd, last.cd, epsilon = 1e-9);
            for degrees in (-180..180).map(f64::from) {
                let (here, next) = (at(&full, degrees), at(&full, degrees + 1.0));
                assert!(
                    here.cd > 0.0
                        && (here.cl - next.cl).abs() < 0.12
                        && (here.cd - next.cd).abs() < 0.05,
                    "{low}..{high} at {degrees}"
                );
            }
            assert_eq!(full.full_circle(), full);
        }
    }

    #[test]
    fn a_symmetric_half_is_mirrored_and_a_cylinder_stays_one() {
        let half = Polar::of_rows(None, &[[0.0, 0.0, 0.01], [12.0, 1.1, 0.02]]).full_circle();
        assert_eq!(at(&half, -12.0).cl, -1.1);
        let cylinder = Polar::of_rows(None, &[[0.0, 0.0, 0.5]]).full_circle();
        assert!(cylinder.points.iter().all(|point| point.cl == 0.0 && point.cd == 0.5));
    }
}
