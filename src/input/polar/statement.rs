//! The lines of a polar file that say something of the rows to come.

use super::columns::Headings;
use super::reynolds;
use super::scan::Scanner;
use crate::base::units::Dimension;
use crate::input::text::{number, plain_name, split_unit, uncommented};
use crate::{Code, Diagnostic};

impl<'a> Scanner<'a> {
    /// Takes note of a line that says something about the rows to come. False if it says nothing.
    pub(super) fn take_statement(
        &mut self,
        line: usize,
        content: &'a str,
        cells: &[String],
    ) -> bool {
        let label =
            plain_name(uncommented(content).trim_start_matches(|c: char| !c.is_alphabetic()));
        let leading = uncommented(content)
            .split([' ', '\t', ',', ';'])
            .find(|word| !word.is_empty())
            .and_then(number);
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
        } else if let Some(values) = reynolds::labelled(content) {
            self.close();
            (self.current.reynolds, self.current.headings, self.is_aerodyn) = (values, None, true);
            self.heading_line = None;
        } else if let Some(count) = leading.filter(|_| label.starts_with("numalf")) {
            self.close();
            self.current.promised_rows = Some((count as usize, line));
            self.is_aerodyn = true;
        } else if leading.is_some() && label.starts_with("numberofairfoiltables") {
            self.is_aerodyn = true;
        } else if label == "eot" || plain_name(content) == "averagereynolds" {
            // The UIUC wind tunnel's files give the number on the line after the second.
            self.close();
        } else if let Some(headings) = Headings::of(content).filter(|_| leading.is_none()) {
            // Headings that a printed page repeats start nothing new.
            if self.current.headings.as_ref() != Some(&headings) {
                self.go_on();
                (self.current.headings, self.above) = (Some(headings), Some((line, content)));
                (self.heading_line, self.current.alpha_unit) = (self.above, String::new());
            }
        } else if let Some(values) = reynolds::stated(content).filter(|_| !self.is_aerodyn) {
            self.close();
            (self.current.reynolds, self.current.continues) = (values, false);
            self.current.reynolds_row =
                cells.iter().filter_map(|cell| reynolds::of_label(cell)).collect();
        } else {
            return self.take_note(content, cells);
        }
        true
    }

    /// A units row, or a Reynolds number on a line of its own as in CCBlade's files.
    fn take_note(&mut self, content: &str, cells: &[String]) -> bool {
        if let [cell] = cells
            && self.current.rows.is_empty()
            && let Some(value) =
                number(cell).filter(|value| *value >= 2e4 && self.current.reynolds.is_empty())
        {
            self.current.reynolds = vec![value];
            return true;
        }
        let units = crate::input::text::cells(content.trim_start_matches(['!', '#']));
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
