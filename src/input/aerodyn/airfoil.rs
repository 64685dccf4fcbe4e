//! The keywords of an AeroDyn airfoil file, and what AeroDyn's main file says of its columns.
//!
//! The rows under the keywords are a polar's, and the polar reader gathers them. So a file gives
//! the same numbers whether a design names it or an import finds it.

use crate::input::import::deck::Deck;
use crate::input::polar::{self, Polar, millions};
use crate::input::text::{Line, number, plain_name, uncommented};
use crate::{Diagnostic, Result};

/// The main file's keys for the angle, lift, drag, moment and Cpmin, each with its usual value.
const COLUMNS: [(&str, f64); 5] = [
    ("InCol_Alfa", 1.0),
    ("InCol_Cl", 2.0),
    ("InCol_Cd", 3.0),
    ("InCol_Cm", 0.0),
    ("InCol_Cpmin", 0.0),
];

/// A line of AeroDyn 13 or 15 that says something of the rows to come.
pub(crate) enum Keyword {
    /// One number for each table. Version 13 puts its tables side by side.
    Reynolds(Vec<f64>),
    /// `NumAlf`.
    Rows(usize),
    /// The line that counts the tables of version 13.
    Tables,
    /// `EOT`.
    End,
}

impl Keyword {
    pub(crate) fn of(line: Line) -> Option<Self> {
        let text = uncommented(line.text);
        let label = plain_name(text.trim_start_matches(|c: char| !c.is_alphabetic()));
        let value = text.split([' ', '\t', ',', ';']).find(|w| !w.is_empty()).and_then(number);
        match (reynolds(text), value) {
            (Some(values), _) => Some(Self::Reynolds(values)),
            (_, Some(count)) if label.starts_with("numalf") => Some(Self::Rows(count as usize)),
            (_, Some(_)) if label.starts_with("numberofairfoiltables") => Some(Self::Tables),
            _ => (label == "eot").then_some(Self::End),
        }
    }
}

/// Values, and then a label. They are in millions, though some files give the whole number.
pub(crate) fn reynolds(text: &str) -> Option<Vec<f64>> {
    let spaced = uncommented(text).replace('\t', " ");
    let cells = Line::of(&spaced).loose_cells();
    let words: Vec<&str> = cells.iter().flat_map(|cell| cell.split_whitespace()).collect();
    let values: Vec<f64> = words.iter().map_while(|word| number(word)).collect();
    let label = plain_name(&words[values.len()..].concat());
    // XFOIL's "1 1 Reynolds number fixed   Mach number fixed" gives the polar's type.
    let is_reynolds = plain_name(words.get(values.len())?) == "re"
        || label.starts_with("reynolds") && !label.contains("machnumber")
        || label.starts_with("tableid") && (values.len() > 1 || label.contains("reynolds"));
    let in_units = |value: f64| if value < 1e3 { millions(value) } else { value };
    (is_reynolds && !values.is_empty()).then(|| values.into_iter().map(in_units).collect())
}

/// What AeroDyn itself reads of an airfoil file.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    /// The places of the angle, lift, drag, moment and Cpmin, counted from 0.
    pub(crate) columns: [Option<usize>; 5],
    /// `NumTabs`.
    pub(crate) tables: usize,
}

/// An airfoil file's tables, in the columns that the `main` file names.
pub(crate) fn tables(deck: &Deck, main: &Deck, notes: &mut Vec<Diagnostic>) -> Result<Vec<Polar>> {
    if deck.number("NumAlf").is_none() {
        return Err(deck.lacks("NumAlf").hint("it must be in the format of AeroDyn 15"));
    }
    let place = |(key, usual)| (main.number(key).unwrap_or(usual) as usize).checked_sub(1);
    let tables = deck.positive("NumTabs").map_or(usize::MAX, |count| count as usize);
    let layout = Layout { columns: COLUMNS.map(place), tables };
    polar::of_sheet(&deck.sheet, Some(layout), notes).map_err(|error| error.in_file(&deck.path))
}
