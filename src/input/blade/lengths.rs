//! A blade table's radii and chords, as lengths or as shares of the rotor's size.

use super::csv::{PARTS, Reader};
use super::{fair, stated_radius};
use crate::base::units::{Dimension, rounded};
use crate::input::spec::Fluid;
use crate::input::text::{self, Column, Field};
use crate::{Code, Error, Result};

#[rustfmt::skip]
pub(super) const RADIUS: Field = Field::new(&[
    "r", "radius", "radial position", "radial distance", "radial station", "radial location",
    "r nodes", "radio", "raio", "rayon", "raggio", "радиус", "半径",
], Dimension::Length).vague(&["position", "pos", "station"]).but_not(PARTS);
#[rustfmt::skip]
pub(super) const CHORD: Field = Field::new(&[
    "chord", "c", "chord length", "cuerda", "corde", "corda", "sehne", "sehnenlänge",
    "profiltiefe", "blatttiefe", "хорда", "翼弦長", "弦長", "弦长",
], Dimension::Length).vague(&["width", "blade width"]).but_not(PARTS);
pub(super) const RADIUS_SHARE: Field = Field::new(
    &[
        "r/R",
        "r_R",
        "radius/R",
        "r/Rtip",
        "relative radius",
        "normalized radius",
        "normalised radius",
    ],
    Dimension::Ratio,
);
pub(super) const CHORD_OVER_RADIUS: Field =
    Field::new(&["c/R", "c_R", "chord/R", "chord/radius", "c/Rtip"], Dimension::Ratio);
pub(super) const CHORD_OVER_DIAMETER: Field =
    Field::new(&["c/D", "chord/D", "chord/diameter"], Dimension::Ratio);

/// No turbine has a radius beyond this, in metres.
const LARGEST_RADIUS: f64 = 200.0;
/// None in water has one beyond this, and none in air such a chord.
const LARGEST_IN_WATER: f64 = 15.0;

impl<'a> Reader<'a> {
    /// Puts the rows in order, sets the radii, and gives the chords.
    pub(super) fn radii_and_chords(&mut self) -> Result<Vec<f64>> {
        let (r, is_share) = self.length_or_share(&RADIUS, &[&RADIUS_SHARE])?;
        let (chord, share) =
            self.length_or_share(&CHORD, &[&CHORD_OVER_RADIUS, &CHORD_OVER_DIAMETER])?;
        let is_blank = |row: &&text::Row| {
            [&r, &chord].iter().all(|column| matches!(column.reading(row), Ok(None)))
        };
        let blank: Vec<usize> =
            self.rows.iter().copied().filter(is_blank).map(|row| row.line).collect();
        if !blank.is_empty() && blank.len() < self.rows.len() {
            self.rows.retain(|row| !is_blank(row));
            let cause =
                format!("{} left out, for lack of a radius and a chord", text::lines(&blank));
            self.warn(Code::LeftOut, &cause, "fill in or remove those rows");
        }
        let mut radii = self.rows.iter().map(|row| r.number(row)).collect::<Result<Vec<_>>>()?;
        if radii.is_sorted_by(|a, b| a > b) {
            radii.reverse();
            self.rows.reverse();
        }
        let (last, stated) = (radii[radii.len() - 1], stated_radius(self.spec));
        let scale = match (is_share, stated) {
            (Some(_), None) => {
                let cause = "the table gives r/R, and rotor.diameter is not set";
                return Err(
                    Error::input(cause, "set it, to give the blade its size").key("rotor.diameter")
                );
            }
            (Some(_), Some(tip)) if r.unit().is_empty() && (50.0..=100.1).contains(&last) => {
                self.warn(Code::Assumed, "r/R is taken in per cent", "add (%) to its heading");
                tip / 100.0
            }
            (Some(_), Some(tip)) => tip,
            (None, Some(tip)) if r.unit().is_empty() => self.unit_of_radii(last, tip),
            (None, _) => 1.0,
        };
        self.radius_step = scale * r.unit_size() * fair::last_figure(&radii, r.unit_size());
        self.radii = radii.iter().map(|radius| radius * scale).collect();
        if let Some(at) = self.radii.iter().position(|radius| *radius > LARGEST_RADIUS) {
            let cause = format!("a radius of {} m is beyond any turbine's", self.radii[at]);
            return Err(self.table.error(
                self.rows[at],
                cause,
                "give the unit in the heading, as in `r (mm)`",
            ));
        }
        self.used.push(r.index());

        let tip = stated.unwrap_or(last * scale);
        self.length_unit = if is_share.is_some() { 1.0 } else { scale * r.unit_size() };
        let chords = self.values(&chord)?;
        let chord_scale = match share {
            Some(index) => tip * (index + 1) as f64,
            None if is_share.is_some() || !self.is_bare(&chord) => 1.0,
            None if r.unit().is_empty() => scale,
            None => self.unit_of_length(&chord, chords.iter().copied().fold(0.0, f64::max), 2.0),
        };
        if chord.heading().contains("c/r") && r.heading().contains('R') {
            let cause =
                format!("\"{}\" is taken as the chord over the tip's radius", chord.heading());
            self.warn(Code::Assumed, &cause, "if it is over the local radius, multiply it by r/R");
        }
        let chords: Vec<f64> = chords.iter().map(|chord| chord * chord_scale).collect();
        let largest = if self.spec.flow.fluid == Fluid::Air {
            chords.iter().copied().fold(0.0, f64::max)
        } else {
            tip
        };
        if stated.is_none() && r.unit().is_empty() && largest > LARGEST_IN_WATER {
            let cause = format!(
                "its lengths are taken in metres, which makes a rotor {} m across",
                rounded(2.0 * tip, 4)
            );
            self.warn(Code::Implausible, &cause, "give their unit in the headings, as in `r (mm)`");
        }
        Ok(chords)
    }

    /// The column of a length, or else that of one of its `shares`, with its place among them.
    fn length_or_share(
        &mut self,
        length: &Field,
        shares: &[&Field],
    ) -> Result<(Column<'a>, Option<usize>)> {
        let mut found = None;
        for (index, share) in shares.iter().enumerate() {
            let Some(column) = self.table.column(share).unwrap_or(None) else { continue };
            self.used.push(column.index());
            found = found.or(Some((column, Some(index))));
        }
        // A column R that never changes is the tip's radius, by which the shares were found.
        let varies = |column: &Column| {
            self.rows.iter().any(|row| column.text(row) != column.text(self.rows[0]))
        };
        match (self.table.required(length), found) {
            (Ok(column), Some(share)) if !varies(&column) && varies(&share.0) => Ok(share),
            (Ok(column), _) => Ok((column, None)),
            (Err(_), Some(share)) => Ok(share),
            (Err(error), None) => Err(error.hint(&format!("or give {}", shares[0].names[0]))),
        }
    }

    /// The size of the unit in which bare radii end at the stated tip.
    fn unit_of_radii(&mut self, last: f64, tip: f64) -> f64 {
        let fits = |(_, size): &(&str, f64)| (0.85..=1.001).contains(&(last * size / tip));
        let Some((unit, size)) =
            [("mm", 1e-3), ("cm", 0.01), ("inches", 0.0254)].into_iter().find(fits)
        else {
            return 1.0;
        };
        let cause = format!("its lengths are taken in {unit}, which fits rotor.diameter");
        self.warn(Code::Assumed, &cause, "give their unit in the headings, as in `r (mm)`");
        size
    }

    /// The size of the unit of a length that has none, when the radii are not in metres. It takes
    /// the radii's unit if its greatest value `most`, read as metres, would be over this `share` of
    /// the tip's radius.
    pub(super) fn unit_of_length(&mut self, column: &Column, most: f64, share: f64) -> f64 {
        if self.length_unit == 1.0 {
            return 1.0;
        }
        let is_alike = most > share * self.radii[self.radii.len() - 1];
        self.assume(column, if is_alike { "that of the radii" } else { "metres" }, "(mm)");
        if is_alike { self.length_unit } else { 1.0 }
    }
}
