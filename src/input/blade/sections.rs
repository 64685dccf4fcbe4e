//! A blade table's column of sections, by its heading or else by the names in it.

use super::BladeRow;
use super::csv::Reader;
use crate::input::spec::{SectionFiles, spelling};
use crate::input::text::{Field, number, plain_name};
use crate::{Code, Result, Spec};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[rustfmt::skip]
pub(super) const SECTION: Field = Field::text(&[
    "section", "airfoil", "aerofoil", "hydrofoil", "foil", "profile", "perfil", "profil", "profilo",
    "профиль", "翼型",
]).but_not(&["thickness", "area", "no", "number", "polar"]);

const PLACES: [&str; 8] = ["hub", "root", "inner", "mid", "middle", "mean", "outer", "tip"];

/// So many of a column's different cells are tried as names.
const TRIED: usize = 4;

impl Reader<'_> {
    /// `None` for a row that lies in a blend.
    pub(super) fn section_names(&mut self, path: &Path) -> Result<Vec<Option<String>>> {
        let headed = self.table.column(&SECTION)?;
        let headed = headed.as_ref().map(|column| (column.index(), column.heading()));
        let others = self.table.unused().into_iter().take(50);
        let names_of = |index: usize| -> Result<Vec<Option<String>>> {
            let column = self.table.column_at(index, &SECTION)?;
            let cells = self.rows.iter().map(|row| column.text(row));
            Ok(cells
                .map(|name| (!["", "-", "–", "—"].contains(&&*name)).then(|| name.into()))
                .collect())
        };
        for (index, heading) in headed.into_iter().chain(others) {
            let names = names_of(index)?;
            let mut distinct: Vec<_> = names.iter().flatten().collect();
            distinct.dedup();
            let known =
                distinct.iter().take(TRIED).filter(|name| self.is_known(name, path)).count();
            let is_headed = headed.is_some_and(|headed| headed.0 == index);
            if known > 0 && (is_headed || 2 * known > distinct.len().min(TRIED)) {
                if !is_headed {
                    let cause = format!("the column \"{heading}\" is taken as the sections");
                    self.warn(Code::Assumed, &cause, "head it `section`");
                }
                self.used.push(index);
                return Ok(names);
            }
        }
        let names = headed.map(|headed| names_of(headed.0)).transpose()?;
        // "Section" may only count the rows. Other unknown names are refused when they are opened.
        let is_count = |names: &Vec<Option<String>>| {
            let numbers: Option<Vec<f64>> =
                names.iter().map(|name| number(name.as_ref()?)).collect();
            numbers.is_some_and(|all| all.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1.0))
        };
        let is_place = |name: &Option<String>| {
            name.as_ref()
                .is_none_or(|name| number(name).is_some() || PLACES.contains(&&*plain_name(name)))
        };
        let mut names = names.filter(|names| !is_count(names));
        let is_section = headed.is_some_and(|headed| plain_name(headed.1) == "section");
        let has_words =
            |names: &[Option<String>]| names.iter().flatten().any(|name| number(name).is_none());
        if names
            .take_if(|names| is_section && names.iter().all(is_place) && has_words(names))
            .is_some()
        {
            let cause = "its column of sections names places on the blade, and is not used";
            self.warn(Code::LeftOut, cause, "head it `station`, or define each as [sections.NAME]");
        }
        self.used.extend(headed.filter(|_| names.is_some()).map(|headed| headed.0));
        Ok(names.unwrap_or_else(|| vec![None; self.rows.len()]))
    }

    fn is_known(&self, name: &str, path: &Path) -> bool {
        self.spec.sections.keys().any(|known| spelling(known) == spelling(name))
            || name.len() < 200
                && name.contains(char::is_alphabetic)
                && (file_beside(self.spec, path, name).is_some()
                    || self.spec.context().is_file(&self.spec.folder().join(name))
                    || (self.is_built_in)(name))
    }
}

/// The coordinate files that rows name, where they lie beside the table.
pub(super) fn files_beside(
    spec: &Spec,
    path: &Path,
    rows: &[BladeRow],
) -> BTreeMap<String, SectionFiles> {
    let found = rows.iter().filter_map(|row| {
        let name = row.section.clone()?;
        let coordinates = Some(file_beside(spec, path, &name)?);
        Some((name, SectionFiles { coordinates, ..SectionFiles::default() }))
    });
    found.collect()
}

/// A path that was typed on Windows leads to the same file elsewhere.
fn file_beside(spec: &Spec, path: &Path, name: &str) -> Option<PathBuf> {
    let spellings = [name.to_owned(), name.replace('\\', "/")];
    spellings
        .map(|name| path.with_file_name(name))
        .into_iter()
        .find(|file| spec.context().is_file(file))
}
