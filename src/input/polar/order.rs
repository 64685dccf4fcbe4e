//! The columns of a block whose headings are missing, incomplete or stale.

use super::block::Block;
use super::columns::Columns;
use super::gather::REMEDY;
use crate::Result;

impl Block<'_> {
    /// The columns as the headings name them, or else in the order that all the programs share.
    pub(super) fn columns(&self) -> Result<Vec<Columns>> {
        if let Some(given) = self.given_columns {
            return Ok(vec![given]);
        }
        let (first, count) = (&self.rows[0], self.reynolds.len().max(1));
        let width = first.cells.len();
        let named = self.headings.as_ref().map_or(&[][..], |headings| &headings.polars);
        if let Some(headings) = &self.headings
            && count == 1
            && width >= 2 * headings.width - 1
            && !first.content.contains(['.', ';', '\t', '"'])
            && first.content.contains(',')
        {
            return Err(first.error(
                "commas mark both the columns and the decimals",
                "separate the columns by semicolons",
            ));
        }
        if let Some(headings) = self.headings.as_ref().filter(|headings| width > headings.width)
            && let Some(next) = headings.reynolds.and_then(|(at, _)| first.cells.get(at + 1))
            && next.len() == 3
            && next.ends_with("00")
        {
            let cause = "commas mark both the columns and the Reynolds number's thousands";
            return Err(first.error(cause, "write it without them, as in 200000"));
        }
        let has_spare_words = self.headings.as_ref().is_some_and(|headings| headings.width > width);
        if has_spare_words
            && !first.content.contains([',', ';', '\t'])
            && named.first().is_some_and(|c| c.cd.max(c.cl) > 2)
        {
            return Err(first.error(
                "this row has fewer numbers than the headings have words",
                "give each column a heading of one word",
            ));
        }
        if named.len() >= count {
            return Ok(named.iter().map(|&columns| self.settle_fourth(columns, width)).collect());
        }
        if count == 1 {
            if self.rows.iter().all(|row| row.value(2) == Some(0.0)) {
                return Err(first.error(
                    "the third column is all zeros, as in x y z coordinates or an inviscid polar",
                    REMEDY,
                ));
            }
            // XFOIL's rows have CDp before Cm.
            let cm = if width >= 7 { 4 } else { 3 };
            let cpmin = Some(4).filter(|&column| width == 5 && self.holds_pressures(column));
            let cm = Some(cm).filter(|&cm| width == 4 || cm == 4 || cpmin.is_some());
            return Ok(vec![
                self.settle_fourth(Columns { cm, cpmin, ..Columns::at(0, 1, 2) }, width),
            ]);
        }
        // Polars side by side share the first column, or each has its own angles.
        let repeats_alpha =
            |each: usize| self.rows.iter().all(|row| row.value(0) == row.value(each));
        let (each, shared) = match (width / count, (width - 1) / count) {
            (each, _) if width % count == 0 && each >= 3 && repeats_alpha(each) => (each, false),
            (_, each) if (width - 1) % count == 0 && each >= 2 => (each, true),
            _ => {
                return Err(first.error(
                    format!("{width} columns do not divide among {count} Reynolds numbers"),
                    REMEDY,
                ));
            }
        };
        let has_moment = each + usize::from(shared) >= 4;
        let polar = |start: usize| Columns {
            cm: has_moment.then_some(start + 3),
            ..Columns::at(if shared { 0 } else { start }, start + 1, start + 2)
        };
        Ok((0..count).map(|index| polar(index * each)).collect())
    }

    /// AeroDyn's fourth column is Cm or Cpmin, and only a comment, often stale, says which.
    fn settle_fourth(&self, columns: Columns, width: usize) -> Columns {
        let has_positive =
            self.rows.iter().any(|row| row.value(3).is_some_and(|value| value > 0.0));
        match (width, columns.cm, columns.cpmin) {
            (4, Some(3), _) if self.holds_pressures(3) => {
                Columns { cm: None, cpmin: Some(3), ..columns }
            }
            (4, _, Some(3)) if has_positive && self.promised_rows.is_some() => {
                Columns { cm: Some(3), cpmin: None, ..columns }
            }
            _ => columns,
        }
    }

    /// Cpmin is always negative, and somewhere far lower than any section's Cm.
    fn holds_pressures(&self, column: usize) -> bool {
        let values = || self.rows.iter().filter_map(|row| row.value(column));
        values().all(|value| value < 0.0) && values().any(|value| value < -0.9)
    }
}
