//! NACA sections: a thickness form laid off normal to a mean line (NACA Report 824).

use std::f64::consts::PI;

use super::curve::{Curve, INTERVALS, knots, station};
use super::six_series::SixSeries;

/// A mean line's height and slope at one station.
pub(super) struct MeanLine {
    pub(super) height: f64,
    pub(super) slope: f64,
}

impl MeanLine {
    /// The point `offset` from the line at `x`: positive on the suction side.
    pub(super) fn lay_off(&self, x: f64, offset: f64) -> [f64; 2] {
        let (sin, cos) = self.slope.atan().sin_cos();
        [x - offset * sin, self.height + offset * cos]
    }
}

/// The usual spelling and the shape of a designation, which is what follows "NACA".
/// An error says what is wrong with it.
pub(super) fn designated(designation: &str) -> Result<(String, Curve), String> {
    if let Some(section) = SixSeries::parse(designation) {
        return Ok((section.name(), section.curve()?));
    }
    let digits: Option<Vec<u32>> =
        designation.chars().filter(|c| !" -_".contains(*c)).map(|c| c.to_digit(10)).collect();
    let digits = digits.unwrap_or_default();
    let curve = match digits[..] {
        [camber, crest, tens, units] => {
            if camber > 0 && crest == 0 {
                return Err("its second digit, the place of the camber, cannot be 0".into());
            }
            let (camber, crest) = (f64::from(camber) / 100.0, f64::from(crest) / 10.0);
            thickened(10 * tens + units, |x| four_digit_line(camber, crest, x))
        }
        [lift, crest, reflex, tens, units] => {
            let line = FiveDigitLine::new(lift, crest, reflex)
                .ok_or("its second and third digits must be 10 to 50, or 21 to 51 if reflexed")?;
            thickened(10 * tens + units, |x| line.at(x))
        }
        _ => Err("the families are four-digit (4415), five-digit (23012) \
             and the 63, 64 and 65 series (63-415)"
            .into()),
    }?;
    Ok((format!("NACA {}", digits.iter().map(u32::to_string).collect::<String>()), curve))
}

fn thickened(per_cent: u32, line: impl Fn(f64) -> MeanLine) -> Result<Curve, String> {
    if per_cent == 0 {
        return Err("its last two digits, the thickness, cannot be 00".into());
    }
    let points: Vec<[f64; 2]> = knots()
        .map(|t| {
            let x = station(t);
            let form = 0.2969 * x.sqrt() - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015)));
            let side = (PI * t).cos().signum();
            line(x).lay_off(x, side * 5.0 * f64::from(per_cent) / 100.0 * form)
        })
        .collect();
    // Thickness laid off beyond the mean line's centre of curvature folds the pressure side.
    if points[INTERVALS / 2 + 1..].windows(2).any(|pair| pair[1][0] <= pair[0][0]) {
        return Err("it is so thick and so cambered that its pressure side folds over".into());
    }
    Ok(Curve::through(points))
}

fn four_digit_line(camber: f64, crest: f64, x: f64) -> MeanLine {
    let reach = if x < crest { crest } else { 1.0 - crest };
    let from_crest = (x - crest) / reach;
    MeanLine {
        height: camber * (1.0 - from_crest * from_crest),
        slope: -2.0 * camber * from_crest / reach,
    }
}

/// A cubic up to `joint`; behind it a straight line or, if reflexed, a second cubic.
struct FiveDigitLine {
    joint: f64,
    k1: f64,
    k2_over_k1: f64,
}

impl FiveDigitLine {
    fn new(lift: u32, crest: u32, reflex: u32) -> Option<Self> {
        // The published constants for a design lift of 0.3, which is a first digit of 2.
        let (joint, k1, k2_over_k1) = match (crest, reflex) {
            (1, 0) => (0.0580, 361.4, 0.0),
            (2, 0) => (0.1260, 51.64, 0.0),
            (3, 0) => (0.2025, 15.957, 0.0),
            (4, 0) => (0.2900, 6.643, 0.0),
            (5, 0) => (0.3910, 3.230, 0.0),
            (2, 1) => (0.1300, 51.99, 0.000764),
            (3, 1) => (0.2170, 15.793, 0.00677),
            #[expect(clippy::approx_constant, reason = "a tabulated value, not 1/π")]
            (4, 1) => (0.3180, 6.520, 0.0303),
            (5, 1) => (0.4410, 3.191, 0.1355),
            _ => return None,
        };
        Some(Self { joint, k1: k1 * f64::from(lift) / 2.0, k2_over_k1 })
    }

    fn at(&self, x: f64) -> MeanLine {
        let Self { joint, k1, k2_over_k1 } = *self;
        let cubic = if x < joint { 1.0 } else { k2_over_k1 };
        let linear = k2_over_k1 * (1.0 - joint).powi(3) + joint.powi(3);
        MeanLine {
            height: k1 / 6.0 * (cubic * (x - joint).powi(3) - linear * x + joint.powi(3)),
            slope: k1 / 6.0 * (3.0 * cubic * (x - joint).powi(2) - linear),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Thin-airfoil theory's design lift and quarter-chord moment.
    fn lift_and_moment(line: &FiveDigitLine) -> (f64, f64) {
        let harmonic = |n: f64| {
            let angles = (0..2000).map(|i| PI * (f64::from(i) + 0.5) / 2000.0);
            angles.map(|a| line.at((1.0 - a.cos()) / 2.0).slope * (n * a).cos()).sum::<f64>()
                / 1000.0
        };
        (PI * harmonic(1.0), PI / 4.0 * (harmonic(2.0) - harmonic(1.0)))
    }

    #[test]
    fn five_digit_lines_mean_what_their_digits_say() {
        for (crest, reflex) in (1..=5).map(|p| (p, 0)).chain((2..=5).map(|p| (p, 1))) {
            let line = FiveDigitLine::new(2, crest, reflex).unwrap();
            let (lift, moment) = lift_and_moment(&line);
            assert!((lift - 0.3).abs() < 0.01, "{crest}{reflex}: {lift}");
            assert!(line.at(0.05 * f64::from(crest)).slope.abs() < 2e-3);
            assert!(line.at(1.0).height.abs() < 1e-12);
            assert_eq!(moment.abs() < 2e-3, reflex == 1, "{crest}{reflex}: {moment}");
        }
    }

    #[test]
    fn impossible_designations_say_why() {
        for (designation, cause) in [
            ("4400", "thickness"),
            ("4015", "second digit"),
            ("26012", "third"),
            ("9140", "folds"),
            ("441", "families"),
        ] {
            assert!(designated(designation).unwrap_err().contains(cause), "{designation}");
        }
    }
}
