//! The tables of an AeroDyn airfoil file, as AeroDyn's main file says to read them.

use crate::input::import::deck::{Deck, words};
use crate::input::polar::{Point, Polar};
use crate::input::text::number;
use crate::{Angle, Result};

const MOST_TABLES: usize = 200;
const COLUMNS: [(&str, f64); 5] = [
    ("InCol_Alfa", 1.0),
    ("InCol_Cl", 2.0),
    ("InCol_Cd", 3.0),
    ("InCol_Cm", 0.0),
    ("InCol_Cpmin", 0.0),
];

/// An airfoil file's tables, whose columns the main file names.
pub(crate) fn tables(deck: &Deck, main: &Deck) -> Result<Vec<Polar>> {
    let columns = COLUMNS.map(|(key, usual)| main.number(key).unwrap_or(usual) as usize);
    let most = deck.positive("NumTabs").map_or(usize::MAX, |count| count as usize);
    let starts: Vec<_> = deck.all("NumAlf").take(most).collect();
    if let Some((line, _)) = starts.get(MOST_TABLES) {
        let cause = format!("an airfoil file has {MOST_TABLES} tables at most");
        return Err(deck.error(*line, cause, "keep fewer"));
    } else if starts.is_empty() {
        return Err(deck.lacks("NumAlf").hint("it must be in the format of AeroDyn 15"));
    }
    let stated: Vec<_> = deck.all("Re").collect();
    let table = |&(start, count): &(usize, &str)| {
        let count = (number(count).unwrap_or(0.0) as usize).max(1);
        let rows = deck.lines().skip_while(|(line, _)| *line <= start).take(count);
        let points = rows.map(|(line, row)| {
            let cause =
                "this row lacks the angle, lift or drag that the main file's InCol lines name";
            point(row, columns).ok_or_else(|| deck.error(line, cause, "mend the row, or NumAlf"))
        });
        let points = points.collect::<Result<Vec<_>>>()?;
        if points.len() < count {
            let cause = format!("the table ends after {} rows", points.len());
            return Err(deck.error(start, cause, "copy the file again, or mend NumAlf"));
        }
        let above = stated.iter().rfind(|(line, _)| *line < start);
        let millions = above.and_then(|(_, value)| number(value)).filter(|value| *value > 0.0);
        // Some files give the whole number.
        Ok(Polar::new(millions.map(|re| if re < 1e3 { re * 1e6 } else { re }), points))
    };
    starts.iter().map(table).collect()
}

fn point(row: &str, columns: [usize; 5]) -> Option<Point> {
    let value = |column: usize| number(words(row).nth(column.checked_sub(1)?)?);
    let [alpha, cl, cd, cm, cpmin] = columns.map(value);
    let alpha = Angle::from_degrees(alpha?);
    Some(Point { alpha, cl: cl?, cd: cd?, cm, cpmin, ..Point::default() })
}
