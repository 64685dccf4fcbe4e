//! `[blade]`: how chord and twist are found.

use super::Values;
use super::choice::choice;
use super::keys::*;
use super::{Choice, Edition, Spec, edition};
use crate::{Angle, Diagnostic, Error, Result};
use std::path::PathBuf;

pub(super) const KEYS: &[Key] = &[
    key("blade.method", Word(Method::NAMES), "'glauert'", "How chord and twist are found."),
    key(
        "blade.section",
        Sections,
        "'naca4415'",
        "A name, a coordinate file, or [[r/R, name], ...] blended along the span.",
    ),
    key("blade.stations", Count(2, 1000), "20", "Evenly spaced from the hub to the tip."),
    key(
        "blade.alpha",
        Quantity(ANGLE, -20.0, 45.0),
        "",
        "Design angle of attack. By default, one of high CL/CD that is clear of stall.",
    ),
    key(
        "blade.cl",
        Quantity(Ratio, 0.05, 4.0),
        "",
        "Design lift coefficient. By default, from the polar.",
    ),
    key(
        "blade.cd",
        Quantity(Ratio, 0.0, 2.0),
        "",
        "Design drag coefficient. By default from the polar, or 0 if both alpha and cl are given.",
    ),
    key("blade.losses", Word(Losses::NAMES), "'tip'", "Prandtl's factors in Glauert's chord."),
    key(
        "blade.induction",
        Quantity(Ratio, 0.0, 0.5),
        "0.3333333333333333",
        "Axial induction of the betz method.",
    ),
    key(
        "blade.min_chord",
        LENGTH,
        "",
        "Least chord. By default, a floor where the formula falls to zero.",
    ),
    key("blade.max_chord", LENGTH, "", "Greatest chord."),
    key(
        "blade.chord",
        Along(Length, 1e-4, 500.0),
        "",
        "A chord in place of the method's, or [[r/R, chord], ...].",
    ),
    key(
        "blade.chord_factor",
        Along(Ratio, 0.1, 10.0),
        "1",
        "Multiplies the chord before its limits. Or [[r/R, factor], ...].",
    ),
    key(
        "blade.twist",
        Along(ANGLE, -90.0, 90.0),
        "",
        "A twist in place of the method's, or [[r/R, angle], ...].",
    ),
    key(
        "blade.thickness",
        Along(Ratio, 0.02, 1.0),
        "",
        "Thickness over chord, or [[r/R, thickness], ...]. By default, each section's own.",
    ),
    key("blade.pitch", Quantity(ANGLE, -90.0, 90.0), "0", "Added to every twist."),
    key(
        "blade.design_blades",
        BLADES,
        "",
        "Shape the blade for this count. By default, rotor.blades.",
    ),
    key(
        "blade.table",
        Path,
        "",
        "For the table method: a CSV of r, chord, twist, or an AeroDyn blade file.",
    ),
    key(
        "blade.columns",
        Columns,
        "",
        "The blade table's columns, if their headings are not known.",
    ),
    key("blade.airfoils", Paths, "", "An AeroDyn blade's airfoil files, in the order of BlAFID."),
    key(
        "blade.axis",
        Along(Ratio, 0.0, 1.0),
        "0.3",
        "The share of the chord ahead of the blade's axis, or [[r/R, share], ...].",
    ),
    key(
        "blade.sweep",
        Along(ANGLE, -180.0, 180.0),
        "0",
        "The angle about the rotor's axis by which the tip is set back, against the rotation. \
         It grows with the square of the distance from the hub. Or [[r/R, angle], ...].",
    ),
    key(
        "blade.rake",
        Along(Length, -100.0, 100.0),
        "0",
        "The length by which the tip is moved downstream, growing as the sweep does. \
         Or [[r/R, length], ...].",
    ),
];

choice! {
    /// How chord and twist are found.
    Method {
        Glauert = "glauert",
        Betz = "betz",
        NoInduction = "no-induction",
        Optimal = "optimal",
        Energy = "energy",
        Table = "table",
    }
}

choice! {
    /// Prandtl's factors in Glauert's chord.
    Losses { None = "none", Tip = "tip", TipAndHub = "tip+hub" }
}

/// `[blade]`. Paths are already joined to the design file's folder.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Blade {
    pub(crate) edition: Edition,
    pub(crate) method: Method,
    /// Rising r/R and the section there: a `[sections.NAME]`, a known name, or a path from
    /// `Spec::folder`. Never empty; one entry serves the whole span.
    pub(crate) sections: Vec<(f64, String)>,
    pub(crate) stations: usize,
    pub(crate) alpha: Option<Angle>,
    pub(crate) cl: Option<f64>,
    pub(crate) cd: Option<f64>,
    pub(crate) losses: Losses,
    pub(crate) induction: f64,
    pub(crate) min_chord: Option<f64>,
    pub(crate) max_chord: Option<f64>,
    pub(crate) chord: Option<super::Along>,
    pub(crate) chord_factor: super::Along,
    /// In degrees.
    pub(crate) twist: Option<super::Along>,
    /// In chords.
    pub(crate) thickness: Option<super::Along>,
    pub(crate) pitch: Angle,
    pub(crate) design_blades: usize,
    /// `Some` exactly when the method is [`Method::Table`].
    pub(crate) table: Option<PathBuf>,
    pub(crate) columns: Vec<String>,
    pub(crate) airfoils: Vec<PathBuf>,
    /// The point of the chord line that lies on the blade's axis.
    pub(crate) axis: super::Along,
    /// In degrees. One value is the tip's.
    pub(crate) sweep: super::Along,
    /// One value is the tip's.
    pub(crate) rake: super::Along,
}

impl Blade {
    /// The same without `blade.chord_factor`. A method works with this, or it would undo the
    /// factor.
    pub(crate) fn without_factor(&self) -> Self {
        Self { chord_factor: super::Along::One(1.0), ..self.clone() }
    }
}

pub(super) fn read(values: &Values) -> Result<Blade> {
    let table = values.paths("blade.table").pop();
    let method = match values.need(Values::word, "blade.method")? {
        _ if table.is_some() && !values.gives("blade.method") => Method::Table,
        Method::Table if table.is_none() => {
            let remedy = "add table = \"blade.csv\" under [blade]";
            return Err(
                Error::input("the table method needs blade.table", remedy).key("blade.method")
            );
        }
        method => method,
    };
    let (min_chord, max_chord) =
        (values.number("blade.min_chord"), values.number("blade.max_chord"));
    if min_chord.zip(max_chord).is_some_and(|(least, most)| least > most) {
        let cause = "blade.min_chord is greater than blade.max_chord";
        return Err(Error::input(cause, "lower the one or raise the other").key("blade.min_chord"));
    }
    let angle = |values: &Values, key: &str| values.number(key).map(Angle::from_degrees);
    let blades = values.need(Values::count, "rotor.blades")?;
    Ok(Blade {
        edition: edition::read(values),
        method,
        sections: values.need(Values::sections, "blade.section")?,
        stations: values.need(Values::count, "blade.stations")?,
        alpha: angle(values, "blade.alpha"),
        cl: values.number("blade.cl"),
        cd: values.number("blade.cd"),
        losses: values.need(Values::word, "blade.losses")?,
        induction: values.need(Values::number, "blade.induction")?,
        min_chord,
        max_chord,
        chord: values.along("blade.chord"),
        chord_factor: values.need(Values::along, "blade.chord_factor")?,
        twist: values.along("blade.twist"),
        thickness: values.along("blade.thickness"),
        pitch: values.need(angle, "blade.pitch")?,
        design_blades: values.count("blade.design_blades").unwrap_or(blades),
        columns: values.columns("blade.columns"),
        table: table.filter(|_| method == Method::Table),
        airfoils: values.paths("blade.airfoils"),
        axis: values.need(Values::along, "blade.axis")?,
        sweep: values.need(Values::along, "blade.sweep")?,
        rake: values.need(Values::along, "blade.rake")?,
    })
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    let method = spec.blade.method;
    let is_table = method == Method::Table;
    let is_formula = matches!(method, Method::Glauert | Method::Betz | Method::NoInduction);
    let with = match method {
        Method::Table => "on a blade table".to_owned(),
        method => format!("with blade.method = \"{method}\""),
    };
    spec.values.idle([
        ("blade.table", !is_table, "without blade.method = \"table\""),
        ("blade.columns", !is_table, "without blade.table"),
        ("blade.airfoils", !is_table, "without an AeroDyn file as blade.table"),
        ("blade.induction", method != Method::Betz, "without blade.method = \"betz\""),
        ("blade.losses", method != Method::Glauert, &with),
        ("blade.alpha", !is_formula, &with),
        ("blade.cl", !is_formula, &with),
        ("blade.cd", !is_formula, &with),
        ("blade.stations", is_table, &with),
        ("blade.design_blades", is_table, &with),
    ])
}
