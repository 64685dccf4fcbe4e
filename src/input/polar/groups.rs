//! Parts a block whose columns give each row's Reynolds number or section.

use super::block::{Block, PolarRow};
use super::{MOST_POLARS, reynolds, too_many};
use crate::input::text::plain_name;
use crate::{Diagnostic, Result};

/// The rows of one polar.
pub(super) struct Group<'a> {
    pub(super) reynolds: Option<f64>,
    pub(super) section: Option<String>,
    pub(super) rows: Vec<&'a PolarRow<'a>>,
}

impl Block<'_> {
    /// The rows of each Reynolds number and section, where columns give those.
    pub(super) fn groups(
        &self,
        stated: Option<f64>,
        notes: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Group<'_>>> {
        let cells = |column: Option<usize>| {
            self.rows.iter().map(move |row| row.cells.get(column?).filter(|cell| !cell.is_empty()))
        };
        let column = self.headings.as_ref().and_then(|headings| headings.reynolds);
        let given = cells(column.map(|column| column.0)).map(|cell| cell.map_or("", AsRef::as_ref));
        let given =
            reynolds::column(&given.collect::<Vec<_>>(), column.map_or(1.0, |one| one.1), notes);
        let names = cells(self.headings.as_ref().and_then(|headings| headings.section));
        let mut groups: Vec<Group> = Vec::new();
        // A value may stand only in the first of its rows.
        let (mut reynolds, mut section) = (stated, None);
        for ((row, given), name) in self.rows.iter().zip(given).zip(names) {
            (reynolds, section) =
                (given.or(reynolds), name.map(|name| plain_name(name)).or(section));
            match groups.iter().position(|one| one.reynolds == reynolds && one.section == section) {
                Some(group) => groups[group].rows.push(row),
                None if groups.len() < 5 * MOST_POLARS => {
                    groups.push(Group { reynolds, section: section.clone(), rows: vec![row] });
                }
                None => return Err(too_many().at_line(row.line, row.content)),
            }
        }
        // A wind tunnel logs the Reynolds number of each point, and it drifts through the sweep.
        let known = || groups.iter().filter_map(|group| group.reynolds);
        let is_narrow = known().fold(0.0, f64::max) < 1.105 * known().fold(f64::MAX, f64::min);
        let is_drifting = is_narrow || 3 * groups.len() > self.rows.len() && self.rows.len() > 9;
        if groups.len() > 2 && groups.iter().all(|one| one.reynolds.is_some()) && is_drifting {
            return Ok(sweeps(groups));
        }
        Ok(groups)
    }
}

/// Joins the groups whose Reynolds numbers lie within 10%, at their mean.
fn sweeps(mut groups: Vec<Group>) -> Vec<Group> {
    let reynolds = |group: &Group| group.reynolds.unwrap_or(0.0);
    groups.sort_by(|a, b| a.section.cmp(&b.section).then(reynolds(a).total_cmp(&reynolds(b))));
    let (mut sweeps, mut rest) = (Vec::new(), &groups[..]);
    while let Some(first) = rest.first() {
        let is_near =
            |one: &&Group| one.section == first.section && reynolds(one) <= 1.105 * reynolds(first);
        let near;
        (near, rest) = rest.split_at(rest.iter().take_while(is_near).count().max(1));
        let mean = near.iter().map(reynolds).sum::<f64>() / near.len() as f64;
        let mut rows: Vec<_> = near.iter().flat_map(|one| one.rows.clone()).collect();
        rows.sort_by_key(|row| row.line);
        sweeps.push(Group { reynolds: Some(mean.round()), section: first.section.clone(), rows });
    }
    sweeps
}
