//! Numbers, tables and charts as the page's sections show them.

use maud::{Markup, html};

use crate::base::units::rounded;
use crate::hydro::bem::Performance;
use crate::hydro::energy::Energy;
use crate::input::spec::Material;
use crate::output::plot::{Chart, si_prefix};

/// In characters. With the other limits on users' text, it bounds the page's size.
pub(super) const LONGEST_NAME: usize = 200;

/// At most `longest` characters of `text`.
pub(super) fn shortened(text: &str, longest: usize) -> String {
    text.char_indices()
        .nth(longest)
        .map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// A number and its unit, which a line never parts.
pub(crate) fn amount(value: f64, unit: &str) -> String {
    format!("{}\u{a0}{unit}", rounded(value, 4).replace('-', "−"))
}

/// A predicted quantity, to the three figures that it deserves, with the SI prefix that suits it.
pub(crate) fn predicted(value: f64, unit: &str) -> String {
    let (prefix, size) = si_prefix(value);
    format!("{}\u{a0}{prefix}{unit}", rounded(value / size, 3).replace('-', "−"))
}

/// In millimetres below a metre.
pub(crate) fn length(metres: f64) -> String {
    if metres < 1.0 { amount(1e3 * metres, "mm") } else { amount(metres, "m") }
}

/// As in running text, where abbreviations are in capitals.
pub(crate) fn material(material: Material) -> String {
    let is_abbreviated = matches!(material, Material::Pla | Material::Petg | Material::Abs);
    if is_abbreviated { material.to_string().to_uppercase() } else { material.to_string() }
}

pub(crate) fn mass(grams: f64) -> String {
    match grams {
        ..1e3 => amount(grams, "g"),
        ..1e6 => amount(grams / 1e3, "kg"),
        _ => amount(grams / 1e6, "t"),
    }
}

/// A point's band, and its Cp on the exit's area if it has a duct.
pub(crate) fn likely(point: &Performance) -> String {
    let exit = point.cp_exit.map(|cp| format!("; {} on the exit's area", fixed(cp, 2)));
    let [low, high] = [point.cp_low, point.cp_high].map(|cp| fixed(cp, 2));
    format!("likely {low} to {high}{}", exit.unwrap_or_default())
}

pub(crate) fn yearly(year: &Energy) -> String {
    format!("{}\u{a0}kWh", rounded(year.energy_kwh, 3))
}

pub(crate) fn likely_yield(year: &Energy) -> String {
    format!("likely {} to {}", rounded(year.energy_low_kwh, 3), rounded(year.energy_high_kwh, 3))
}

/// With a true minus sign, and none before a zero.
pub(crate) fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_negative = value < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit));
    if is_negative { format!("−{digits}") } else { digits }
}

/// A table's column. `note` stands under the heading: a unit, or a symbol's meaning.
pub(crate) struct Column {
    heading: &'static str,
    note: String,
    cells: Vec<String>,
}

impl Column {
    pub(crate) fn text(
        heading: &'static str,
        note: &str,
        cells: impl IntoIterator<Item = String>,
    ) -> Self {
        Self { heading, note: note.into(), cells: cells.into_iter().collect() }
    }

    pub(crate) fn fixed(
        heading: &'static str,
        note: &str,
        decimals: usize,
        values: Vec<f64>,
    ) -> Self {
        Self::text(heading, note, values.into_iter().map(|value| fixed(value, decimals)))
    }

    /// All to the decimal place that gives the greatest four figures.
    pub(crate) fn figures(heading: &'static str, note: &str, values: Vec<f64>) -> Self {
        let decimals = (3.0 - greatest(&values).log10().floor()).clamp(0.0, 4.0);
        Self::fixed(heading, note, decimals as usize, values)
    }

    /// All with the SI prefix that suits the greatest.
    pub(crate) fn si(heading: &'static str, unit: &str, values: Vec<f64>) -> Self {
        let (prefix, size) = si_prefix(greatest(&values));
        Self::figures(
            heading,
            &format!("{prefix}{unit}"),
            values.into_iter().map(|value| value / size).collect(),
        )
    }
}

fn greatest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}

/// A table that scrolls sideways on a narrow screen. The first column names the rows.
pub(crate) fn columns(label: &str, columns: &[Column]) -> Markup {
    html! {
        div.wide tabindex="0" role="region" aria-label=(label) { table {
            thead { tr {
                @for column in columns {
                    th { (column.heading) small { (column.note) "\u{200b}" } }
                }
            } }
            tbody { @for (row, name) in columns[0].cells.iter().enumerate() {
                tr { th { (name) } @for column in &columns[1..] { td { (column.cells[row]) } } }
            } }
        } }
    }
}

/// A titled table of names and values. Rows without a value are left out.
pub(super) fn facts(
    title: &str,
    rows: impl IntoIterator<Item = (&'static str, Option<String>)>,
) -> Markup {
    html! {
        div { h3 { (title) } table { tbody {
            @for (name, value) in rows {
                @if let Some(value) = value { tr { th { (name) } td { (value) } } }
            }
        } } }
    }
}

/// Two abreast, or one above the other on a narrow screen.
pub(super) fn charts([left, right]: [&Chart; 2]) -> Markup {
    html! { div.pair { (left.svg()) (right.svg()) } }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_for_people() {
        assert_eq!(predicted(-11_437.0, "W"), "−11.4\u{a0}kW");
        assert_eq!([length(0.05), length(2.2)], ["50\u{a0}mm", "2.2\u{a0}m"]);
        assert_eq!([fixed(-1e-9, 2), fixed(-0.126, 2)], ["0.00", "−0.13"]);
    }

    #[test]
    fn a_column_shares_one_prefix_and_one_decimal_place() {
        let column = Column::si("Power", "W", vec![0.0, 870.0, 11_437.0]);
        assert_eq!(column.note, "kW");
        assert_eq!(column.cells, ["0.00", "0.87", "11.44"]);
    }

    #[test]
    fn text_is_cut_between_characters() {
        assert_eq!([shortened("Río", 2), shortened("Río", 3)], ["Rí…", "Río"]);
    }
}
