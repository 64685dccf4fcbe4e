//! The lines of a polar file that say something of the rows to come.

use super::columns::Headings;
use super::gather::Gatherer;
use super::reynolds;
use crate::base::units::Dimension;
use crate::input::aerodyn::airfoil::Keyword;
use crate::input::text::{Cell, Line, number, plain_name, split_unit};
use crate::{Code, Diagnostic};

impl<'a> Gatherer<'a> {
    /// Takes note of a line that says something about the rows to come. False if it says nothing.
    pub(super) fn take_statement(&mut self, line: Line<'a>, cells: &[Cell]) -> bool {
        let content = line.text;
        let mut words = line.uncommented().text.split([' ', '\t', ',', ';']);
        let leading = words.find(|word| !word.is_empty()).and_then(number);
        if let Some(law) = ["sqrt(CL)", "CL"]
            .into_iter()
            .find(|law| content.contains(&format!("Reynolds number ~ 1/{law}")))
        {
            self.close();
            let cause = format!(
                "in this polar of XFOIL's type 2 or 3 the Reynolds number varies as 1/{law}. The \
                 stated one holds only at a lift of 1, but is taken for all angles"
            );
            let remedy = "compute a polar of type 1, at a fixed Reynolds number";
            self.current.notes.push(Diagnostic::new(Code::Implausible, cause, remedy));
        } else if let Some(keyword) = Keyword::of(line) {
            self.take_keyword(keyword, line.number);
        } else if plain_name(content) == "averagereynolds" {
            // The UIUC wind tunnel's files give the number on the line after the second.
            self.close();
        } else if let Some(headings) = Headings::of(line).filter(|_| leading.is_none()) {
            // Headings that a printed page repeats start nothing new.
            if self.current.headings.as_ref() != Some(&headings) {
                self.go_on();
                (self.current.headings, self.above) = (Some(headings), Some(line));
                (self.heading_line, self.current.alpha_unit) = (self.above, String::new());
            }
        } else if let Some(values) = reynolds::stated(content).filter(|_| !self.is_aerodyn) {
            self.close();
            (self.current.reynolds, self.current.continues) = (values, false);
            self.current.reynolds_row =
                cells.iter().filter_map(|cell| reynolds::of_label(cell)).collect();
        } else {
            return self.take_note(line, cells);
        }
        true
    }

    pub(super) fn take_keyword(&mut self, keyword: Keyword, line: usize) {
        self.is_aerodyn |= !matches!(keyword, Keyword::End);
        if !matches!(keyword, Keyword::Tables) {
            self.close();
        }
        match keyword {
            Keyword::Reynolds(values) => {
                (self.current.reynolds, self.current.headings) = (values, None);
                self.heading_line = None;
            }
            Keyword::Rows(count) => self.current.promised_rows = Some((count, line)),
            Keyword::Tables | Keyword::End => {}
        }
    }

    /// A units row, or a Reynolds number on a line of its own as in CCBlade's files.
    fn take_note(&mut self, line: Line, cells: &[Cell]) -> bool {
        if let [cell] = cells
            && self.current.rows.is_empty()
            && let Some(value) =
                cell.number().filter(|value| *value >= 2e4 && self.current.reynolds.is_empty())
        {
            self.current.reynolds = vec![value];
            return true;
        }
        let units = line.unmarked().loose_cells();
        let place = self
            .current
            .headings
            .as_ref()
            .and_then(|headings| headings.polars.first())
            .map_or(0, |columns| columns.alpha);
        let unit = units.get(place).map_or("", |cell| match split_unit(cell) {
            ("", unit) => unit,
            _ => cell,
        });
        let is_unit = !unit.is_empty() && Dimension::Angle.convert(1.0, unit).is_some();
        if is_unit && unit != self.current.alpha_unit {
            self.go_on();
            self.current.alpha_unit = unit.to_owned();
        }
        if is_unit && let Some(headings) = &mut self.current.headings {
            headings.scale_by(&units);
        }
        is_unit
    }
}
