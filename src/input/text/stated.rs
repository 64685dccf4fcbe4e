//! Units that a title or a note states for a table: "All dimensions in mm".

use super::field::Field;
use super::heading::{dimensions_of, narrowed, words};

/// A note on one of these says nothing of the columns.
#[rustfmt::skip]
const OTHER_THINGS: [&str; 14] = [
    "diameter", "depth", "width", "height", "thickness", "gap", "bore", "hub", "shaft", "level",
    "tolerance", "accuracy", "resolution", "range",
];
/// What stands before a unit in a sentence.
const LEADS: [&str; 9] = ["in", "en", "em", "unit", "units", "einheit", "(", "単位", "单位"];

/// One unit in a line of prose.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Stated {
    /// The words before it, back to the unit before.
    subject: Vec<String>,
    pub(super) unit: String,
}

impl Stated {
    /// Each unit that a line states. One with a number beside it belongs to that number.
    pub(super) fn all_in(line: &str) -> Vec<Self> {
        let mut spaced = String::new();
        for c in line.chars().take(400).map(narrowed) {
            match c {
                '(' | '[' => spaced += " ( ",
                ')' | ']' | ',' | ';' | ':' | '=' | '"' | '#' | '|' => spaced.push(' '),
                c => spaced.push(c),
            }
        }
        let parts: Vec<&str> = spaced.split_whitespace().collect();
        let is_number = |part: Option<&&str>| part.is_some_and(|p| super::number(p).is_some());
        let (mut found, mut start) = (Vec::new(), 0);
        for (at, lead) in parts.iter().enumerate() {
            if at < start || !LEADS.contains(&lead.to_lowercase().as_str()) {
                continue;
            }
            // "cubic feet per second" is longer than "feet".
            let unit = (at + 2..=parts.len().min(at + 5)).rev().find_map(|end| {
                let unit = parts[at + 1..end].join(" ").trim_end_matches('.').to_owned();
                let is_unit = dimensions_of(&unit).next().is_some() && !is_number(Some(&&*unit));
                let leads_on = unit == "in" && *lead != "(" && end < parts.len();
                (is_unit && !leads_on).then_some((unit, end))
            });
            let Some((unit, end)) = unit else { continue };
            if !is_number(parts.get(end)) {
                found.push(Self { subject: words(&parts[start..at].join(" ")), unit });
            }
            start = end;
        }
        found
    }

    /// The unit that the latest of `stated` gives to `field`, one of `fields`.
    pub(super) fn unit_of<'a>(
        stated: &'a [Self],
        field: &Field,
        fields: &[Field],
    ) -> Option<&'a str> {
        let fitting = || stated.iter().rev().filter(|one| field.convert(1.0, &one.unit).is_some());
        let is_general = |one: &&Self| {
            let end = &one.subject[one.subject.len().saturating_sub(2)..];
            let mut akin = fields.iter().filter(|other| other.dimension == field.dimension);
            !akin.any(|other| other.is_mentioned(end))
                && !end.iter().any(|word| OTHER_THINGS.contains(&word.as_str()))
        };
        let named = fitting().find(|one| field.is_mentioned(&one.subject));
        named.or_else(|| fitting().find(is_general)).map(|one| one.unit.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::units::Dimension;

    #[test]
    fn a_unit_goes_to_the_columns_that_its_sentence_means() {
        let fields = [
            Field::new(&["r", "radius"], Dimension::Length),
            Field::new(&["chord"], Dimension::Length),
            Field::new(&["twist"], Dimension::Angle),
        ];
        for (line, expected) in [
            ("Blade 7, all dimensions in mm.", ["mm", "mm", ""]),
            ("# Units: cm", ["cm", "cm", ""]),
            ("Blade geometry [in]", ["in", "in", ""]),
            ("r and chord in inches, twist in radians", ["inches", "inches", "radians"]),
            ("Radius in m; chord in mm", ["m", "mm", ""]),
            ("chord in mm", ["", "mm", ""]),
            ("Radius (mm),250", ["", "", ""]),
            ("Hub diameter in mm", ["", "", ""]),
            ("A 500 mm rotor, made in May (2 blades)", ["", "", ""]),
        ] {
            let stated = Stated::all_in(line);
            let found = fields.map(|field| Stated::unit_of(&stated, &field, &fields).unwrap_or(""));
            assert_eq!(found, expected, "{line}");
        }
    }
}
