//! AeroDyn's main file: the blade and the airfoils that it names.

use super::deck::{Deck, words};
use super::search;
use super::source::{self, Airfoil, Source, listed};
use crate::base::world::Context;
use crate::input::blade::aerodyn;
use crate::input::coordinates;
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

/// The first blade, with radii that count from its root. Its `blades` are compared with it.
pub(super) fn blade(context: &Context, main: &Deck, blades: Option<f64>) -> Result<Source> {
    let blade = Deck::read(context, &main.linked(context, "ADBlFile(1)")?)?;
    let (start, _) = main.all("AFNames").next().ok_or_else(|| main.lacks("AFNames"))?;
    let count = main.positive("NumAFfiles").ok_or_else(|| main.lacks("NumAFfiles"))?;
    let lines = main.lines().skip_while(|(line, _)| *line < start).take(count as usize);
    let names: Vec<&str> = lines.filter_map(|(_, line)| words(line).next()).collect();

    let mut source = Source::default();
    let mut used = Vec::new();
    let lister = "AeroDyn's main file";
    source.nodes = aerodyn::nodes(&blade.text, &blade.path, names.len(), lister)?.0;
    source::check(&source.nodes, &blade.text, &blade.path)?;
    for node in &mut source.nodes {
        node.section = node.section.map(|id| source::index_of(&mut used, names[id])).transpose()?;
    }

    let (mut centres, mut cut_short) = (Vec::new(), Vec::new());
    for name in used {
        let found = search::named_file(context, &main.path, name);
        let file = found.clone().unwrap_or_else(|| search::beside(&main.path, name));
        let mut foil = Airfoil { name: search::stem(name).into(), file, ..Airfoil::default() };
        let mut centre = None;
        if let Some(path) = found {
            let deck = Deck::read(context, &path)?;
            foil.polars = tables(&deck, main)?;
            // AFTabMod 1 uses the first table alone, and 3 a property that has no meaning here.
            if main.number("AFTabMod") != Some(2.0) && foil.polars.len() > 1 {
                foil.polars.truncate(1);
                cut_short.push(foil.name.clone());
            }
            let shape = match coordinates::aerodyn_link(&deck.text) {
                Some(name) => search::named_file(context, &path, name),
                None => deck.positive("NumCoords").map(|_| path),
            };
            centre = shape.as_ref().and_then(|path| coordinates::aerodyn_centre(context, path));
            foil.coordinates = shape.map(|path| coordinates::read(context, &path)).transpose()?;
        }
        foil.files_nearby = search::shape_files(context, &foil.file);
        source.foils.push(foil);
        centres.push(centre);
    }
    aerodyn::node::find_axis(&mut source.nodes, &centres);

    if !cut_short.is_empty() {
        let what = format!("only the first table of {} is used", listed(&cut_short));
        source.leave_out(what, "set AFTabMod to 2 if the tables differ in Reynolds number");
    }
    let differs = |other: &usize| {
        let path = main.linked(context, &format!("ADBlFile({other})"));
        path.and_then(|path| Deck::read(context, &path)).is_ok_and(|it| it.text != blade.text)
    };
    if (2..=blades.unwrap_or(1.0).min(24.0) as usize).any(|other| differs(&other)) {
        source.leave_out("the blades have different files", "check that the first serves for all");
    }
    Ok(source)
}

/// An airfoil file's tables, whose columns the main file names.
fn tables(deck: &Deck, main: &Deck) -> Result<Vec<Polar>> {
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
