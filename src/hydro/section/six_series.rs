//! The NACA 63, 64 and 65 series: tabulated thickness forms on the mean line of uniform load.
//!
//! The forms have no formula. Between the tabulated thicknesses the form is interpolated, and
//! outside them the nearest is scaled, as NACA Report 824 advises.

use std::f64::consts::PI;

use super::curve::Curve;
use super::fair::fair;
use super::naca::MeanLine;
use super::outline::Outline;

const FORMS: [(&str, &str); 3] = [
    ("63", include_str!("../../../profiles/naca63-thickness.txt")),
    ("64", include_str!("../../../profiles/naca64-thickness.txt")),
    ("65", include_str!("../../../profiles/naca65-thickness.txt")),
];

pub(super) struct SixSeries {
    series: &'static str,
    forms: &'static str,
    lift_tenths: f64,
    per_cent: f64,
}

impl SixSeries {
    /// Reads 63-415, 63415, 63(2)-415, 632-415, 63,2-415 and, for a lift of two digits, 63-(12)15.
    /// The subscript only restates the thickness, so it is dropped.
    pub(super) fn parse(designation: &str) -> Option<Self> {
        let designation = designation.trim_matches([' ', '-', '_']);
        let (series, forms) =
            FORMS.into_iter().find(|(series, _)| designation.starts_with(series))?;
        let rest = &designation[series.len()..];
        let digits = |text: &str| -> Option<String> {
            let kept = text.chars().filter(|c| !" -_,()".contains(*c) && !('₀'..='₉').contains(c));
            kept.map(|c| c.is_ascii_digit().then_some(c)).collect()
        };
        let (lift, thickness) = match rest.rsplit_once(')') {
            Some((head, tail)) if tail.len() == 2 => {
                (head.rsplit_once('(')?.1.to_owned(), digits(tail)?)
            }
            _ => {
                let digits = digits(rest).filter(|digits| matches!(digits.len(), 3 | 4))?;
                let (head, thickness) = digits.split_at(digits.len() - 2);
                (head[head.len() - 1..].to_owned(), thickness.to_owned())
            }
        };
        Some(Self {
            series,
            forms,
            lift_tenths: lift.parse().ok()?,
            per_cent: thickness.parse().ok()?,
        })
    }

    pub(super) fn name(&self) -> String {
        let lift = self.lift_tenths.to_string();
        let lift = if lift.len() == 1 { lift } else { format!("({lift})") };
        format!("NACA {}-{lift}{:02}", self.series, self.per_cent)
    }

    pub(super) fn curve(&self) -> Result<Curve, String> {
        if !(1.0..=40.0).contains(&self.per_cent) || !(0.0..=18.0).contains(&self.lift_tenths) {
            return Err(
                "this series runs from 1 to 40% thick, with a design lift from 0 to 1.8".into()
            );
        }
        let form = self.form();
        let side = |sign: f64| {
            form.iter().map(move |&[x, half]| self.mean_line(x).lay_off(x, sign * half))
        };
        let points = side(1.0).rev().chain(side(-1.0).skip(1)).collect();
        Ok(fair(&Outline::trusted(points)))
    }

    /// Stations and half thicknesses, in chords.
    fn form(&self) -> Vec<[f64; 2]> {
        let mut rows = self.forms.lines().skip(1).map(|line| {
            line.split_whitespace().filter_map(|cell| cell.parse().ok()).collect::<Vec<f64>>()
        });
        let tabulated = rows.next().unwrap_or_default();
        let above = tabulated.partition_point(|&t| t < self.per_cent).clamp(1, tabulated.len() - 1);
        let (thinner, thicker) = (tabulated[above - 1], tabulated[above]);
        let share = ((self.per_cent - thinner) / (thicker - thinner)).clamp(0.0, 1.0);
        rows.map(|row| {
            let shape = (1.0 - share) * row[above] / thinner + share * row[above + 1] / thicker;
            [row[0] / 100.0, shape * self.per_cent / 100.0]
        })
        .collect()
    }

    /// The a = 1 line. Its slope is infinite at both ends, where there is no thickness to lay off.
    fn mean_line(&self, x: f64) -> MeanLine {
        if x <= 0.0 || x >= 1.0 {
            return MeanLine { height: 0.0, slope: 0.0 };
        }
        let scale = self.lift_tenths / 10.0 / (4.0 * PI);
        MeanLine {
            height: -scale * ((1.0 - x) * (1.0 - x).ln() + x * x.ln()),
            slope: scale * ((1.0 - x) / x).ln(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_one_name() {
        for spelling in
            ["63-618", "63618", "633618", "63(3)-618", "63,3-618", "63₃-618", "63_3 618", "63-3618"]
        {
            assert_eq!(SixSeries::parse(spelling).unwrap().name(), "NACA 63-618", "{spelling}");
        }
        assert_eq!(SixSeries::parse("65(2)-(12)09").unwrap().name(), "NACA 65-(12)09");
        assert!(SixSeries::parse("6409").is_none() && SixSeries::parse("63a415").is_none());
    }
}
