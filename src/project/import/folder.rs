//! The blade table, the sections and the polars that stand beside an imported design.

use super::shapes::{self, Foil};
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::hydro::section::Section;
use crate::input::blade::{BladeRow, node};
use crate::input::import::source::{Source, index_of, listed};
use crate::input::polar::{self, Point, Polar};
use crate::input::text::{is_missing, plain_name};
use crate::output::export::folder::{File, folder_name};
use crate::{Code, Diagnostic, Error, Result};

pub(super) const TABLE: &str = "blade.csv";
const FIGURES: usize = 8;
const LONGEST_NAME: usize = 40;

pub(super) fn shape_path(foil: &Foil) -> String {
    format!("sections/{}.dat", foil.name)
}

pub(super) fn polars_path(foil: &Foil) -> String {
    format!("polars/{}.csv", foil.name)
}

/// Drops the sections that no station has. Refuses those with neither a shape nor polars, warns of
/// those that lack one, and gives each a name of its own that is safe in any file and as a file's.
pub(super) fn settle_foils(context: &Context, source: &mut Source) -> Result<Vec<Foil>> {
    let mut used: Vec<usize> = Vec::new();
    for section in source.nodes.iter_mut().flat_map(|node| &mut node.section) {
        *section = index_of(&mut used, *section)?;
    }
    let complete =
        |&index: &usize| shapes::complete(context, std::mem::take(&mut source.foils[index]));
    let mut foils: Vec<Foil> = used.iter().map(complete).collect();

    let mut empty = foils.iter().filter(|it| it.shape.is_none() && it.polars.is_empty());
    if let Some(foil) = empty.next() {
        let others = match empty.count() {
            0 => String::new(),
            count => format!(", and nor have {count} more"),
        };
        let cause = format!("the section {} has neither polars nor a shape{others}", foil.name);
        let remedy = "supply this file, or put the section's coordinates beside the blade's file, \
                      under the section's name";
        return Err(Error::input(cause, remedy).in_file(&foil.file));
    }
    for index in 0..foils.len() {
        let (earlier, rest) = foils.split_at_mut(index);
        rest[0].name = safe_name(&rest[0].name, earlier);
    }

    let mut warn = |find: fn(&Foil) -> Option<String>, what: &str, remedy: &str| {
        let names: Vec<String> = foils.iter().filter_map(find).collect();
        if !names.is_empty() {
            let message = format!("{what} {}", listed(&names));
            source.diagnostics.push(Diagnostic::new(Code::Assumed, message, remedy));
        }
    };
    warn(
        |foil| foil.polars.is_empty().then(|| foil.name.clone()),
        "polars are computed from the shape, since none were found, for",
        "list your own under sections.NAME.polars if you have them",
    );
    warn(
        |foil| {
            let shape = foil.shape.as_ref().filter(|_| foil.is_guessed)?;
            Some(format!("{} for {}", shape.name(), foil.name))
        },
        "shapes are assumed where the source has no coordinates:",
        "check the files in sections/ before you print",
    );
    warn(
        |foil| foil.shape.is_none().then(|| foil.name.clone()),
        "the rotor can be analysed but not built, since no shape was found for",
        "give each its coordinate file as sections.NAME.coordinates",
    );
    Ok(foils)
}

fn safe_name(name: &str, earlier: &[Foil]) -> String {
    let keep = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
    let mut name: String = name.chars().take(LONGEST_NAME).map(keep).collect();
    if !name.starts_with(char::is_alphabetic) || is_missing(&name) {
        name.insert_str(0, "foil_");
    }
    let name = folder_name(&name);
    let is_free = |name: &String| earlier.iter().all(|it| plain_name(&it.name) != plain_name(name));
    let mut numbered = (2..).map(|count| format!("{name}_{count}"));
    if is_free(&name) { name.clone() } else { numbered.find(is_free).unwrap_or_default() }
}

pub(super) fn files(source: &Source, foils: &[Foil]) -> Result<Vec<File>> {
    let mut files = vec![(TABLE.to_owned(), table(source, foils))];
    for foil in foils {
        files.extend(foil.shape.as_ref().map(|shape| (shape_path(foil), outline(foil, shape))));
        if !foil.polars.is_empty() {
            let text = polars(&foil.polars);
            // If the design would refuse these polars, the error must name the file that they came
            // from.
            polar::parse(&text).map_err(|error| {
                let cause = format!("in the polars of {}, {}", foil.name, error.cause());
                Error::input(cause, "mend the table, or the numbers of its columns")
                    .in_file(&foil.file)
            })?;
            files.push((polars_path(foil), text));
        }
    }
    Ok(files.into_iter().map(|(path, text)| (path, text.into_bytes())).collect())
}

/// A heading, and a row's cell under it.
type Column<'a, T> = (&'a str, &'a dyn Fn(&T) -> Option<String>);

/// A CSV of those columns that hold anything.
fn csv<T>(columns: &[Column<T>], rows: &[T]) -> String {
    let used = || columns.iter().filter(|(_, cell)| rows.iter().any(|row| cell(row).is_some()));
    let line = |cells: Vec<String>| cells.join(",") + "\n";
    let row = |row| line(used().map(|(_, cell)| cell(row).unwrap_or_default()).collect());
    line(used().map(|(heading, _)| heading.to_string()).collect())
        + &rows.iter().map(row).collect::<String>()
}

fn cell(value: impl Into<Option<f64>>) -> Option<String> {
    value.into().map(|value| rounded(value, FIGURES))
}

fn table(source: &Source, foils: &[Foil]) -> String {
    let rows = node::rows(&source.nodes, |i| foils[i].name.clone());
    csv::<BladeRow>(
        &[
            ("r (m)", &|row| cell(row.r)),
            ("chord (m)", &|row| cell(row.chord)),
            ("twist (deg)", &|row| cell(row.twist.degrees())),
            ("sweep (deg)", &|row| cell(row.sweep?.degrees())),
            ("rake (m)", &|row| cell(row.rake)),
            ("axis", &|row| cell(row.axis)),
            ("section", &|row| row.section.clone()),
        ],
        &rows,
    )
}

fn outline(foil: &Foil, shape: &Section) -> String {
    let points = shape.points().into_iter().map(|[x, y]| format!("{x:.8} {y:11.8}\n"));
    format!("{}\n{}", foil.name, points.collect::<String>())
}

fn polars(polars: &[Polar]) -> String {
    let rows = polars.iter().flat_map(|it| it.points.iter().map(|point| (it.reynolds, *point)));
    csv::<(Option<f64>, Point)>(
        &[
            ("re", &|(reynolds, _)| cell(*reynolds)),
            ("alpha (deg)", &|(_, point)| cell(point.alpha.degrees())),
            ("cl", &|(_, point)| cell(point.cl)),
            ("cd", &|(_, point)| cell(point.cd)),
            ("cm", &|(_, point)| cell(point.cm)),
            ("cpmin", &|(_, point)| cell(point.cpmin)),
        ],
        &rows.collect::<Vec<_>>(),
    )
}
