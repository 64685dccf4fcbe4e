//! AeroDyn's main file: the blade and the airfoils that it names.

use super::deck::{Deck, words};
use super::search;
use super::source::{self, Airfoil, Source, listed};
use crate::Result;
use crate::base::world::Context;
use crate::input::aerodyn::{airfoil::tables, blade::nodes, shape};
use crate::input::blade::node::find_axis;
use crate::input::coordinates;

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
    source.nodes = nodes(&blade.sheet, &blade.path, names.len(), lister)?.0;
    source::check(&source.nodes, &blade.sheet.text, &blade.path)?;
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
            let mut notes = Vec::new();
            foil.polars = tables(&deck, main, &mut notes)?;
            for note in notes {
                source.leave_out(format!("{}: {}", foil.name, note.message), &note.remedy);
            }
            // AFTabMod 1 uses the first table alone, and 3 a property that has no meaning here.
            if main.number("AFTabMod") != Some(2.0) && foil.polars.len() > 1 {
                foil.polars.truncate(1);
                cut_short.push(foil.name.clone());
            }
            let shape = match shape::link(&deck.sheet) {
                Some(name) => search::named_file(context, &path, name),
                None => deck.positive("NumCoords").map(|_| path),
            };
            centre = shape.as_ref().and_then(|path| shape::centre(context, path));
            foil.coordinates = shape.map(|path| coordinates::read(context, &path)).transpose()?;
        }
        foil.files_nearby = search::shape_files(context, &foil.file);
        source.foils.push(foil);
        centres.push(centre);
    }
    find_axis(&mut source.nodes, &centres);

    if !cut_short.is_empty() {
        let what = format!("only the first table of {} is used", listed(&cut_short));
        source.leave_out(what, "set AFTabMod to 2 if the tables differ in Reynolds number");
    }
    let differs = |other: &usize| {
        let path = main.linked(context, &format!("ADBlFile({other})"));
        path.and_then(|path| Deck::read(context, &path))
            .is_ok_and(|it| it.sheet.text != blade.sheet.text)
    };
    if (2..=blades.unwrap_or(1.0).min(24.0) as usize).any(|other| differs(&other)) {
        source.leave_out("the blades have different files", "check that the first serves for all");
    }
    Ok(source)
}
