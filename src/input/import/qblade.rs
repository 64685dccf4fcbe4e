//! QBlade's blades: the `.bld` of CE and IH with its `.plr` and `.afl` files, and the table that
//! 0.96 exports.
//!
//! Radii count from the rotor's axis. The first offset lies in the rotor's plane, toward the
//! trailing edge, and the second downstream, whether a version calls them x and y or y and x.

use super::deck::Deck;
use super::search;
use super::source::{self, Airfoil, MOST_NODES, Source};
use crate::base::world::Context;
use crate::input::blade::node::Node;
use crate::input::coordinates;
use crate::input::polar;
use crate::input::text::{number, plain_name};
use crate::{Angle, Error, Result};

/// The width of a column of 0.96's table.
const COLUMN_WIDTH: usize = 26;

/// A `.bld`.
pub(super) fn blade(context: &Context, deck: &Deck, hub_radius: Option<f64>) -> Result<Source> {
    if let Some(kind) = deck.phrase("ROTORTYPE").filter(|kind| !kind.eq_ignore_ascii_case("HAWT")) {
        let cause = format!("this rotor's type is {kind}, and hydroloft's are axial turbines");
        return Err(Error::input(cause, "import a blade of the type HAWT").in_file(&deck.path));
    }
    let is_heading = |(_, line): &(usize, &str)| line.to_uppercase().contains("POLAR_FILE");
    let (start, headings) =
        deck.lines().find(is_heading).ok_or_else(|| deck.lacks("POLAR_FILE"))?;
    let headings = headings.split_whitespace().filter_map(|word| word.split('[').next());
    let headings = headings.map(plain_name).filter(|name| !name.is_empty());
    let headings: Vec<String> = headings.take_while(|name| name != "polarfile").collect();

    let (mut source, names) = stations(deck, start, &headings, hub_radius, str::trim)?;
    source.name = deck.phrase("OBJECTNAME").map(str::to_owned);
    source.blades = deck.number("NUMBLADES");
    let files = search::shape_files(context, &deck.path);
    for name in names {
        source
            .foils
            .push(Airfoil { files_nearby: files.clone(), ..polar_file(context, deck, name)? });
    }
    Ok(source)
}

/// The table of 0.96, which names sections and polars, and holds neither.
pub(super) fn table(context: &Context, deck: &Deck, hub_radius: Option<f64>) -> Result<Source> {
    let heading = deck.lines().find(|(_, line)| line.contains("Radial Position"));
    let (start, _) = heading.ok_or_else(|| deck.lacks("Radial Position"))?;
    let headings = ["pos", "chord", "twist", "offsetx", "paxis"].map(String::from);
    let (mut source, names) = stations(deck, start, &headings, hub_radius, airfoil_name)?;
    let files = search::shape_files(context, &deck.path);
    for name in names {
        let file = search::beside(&deck.path, &format!("{name}.dat"));
        let files_nearby = files.clone();
        source.foils.push(Airfoil { name: name.into(), file, files_nearby, ..Airfoil::default() });
    }
    Ok(source)
}

/// The rows after line `start`, and the different names that `name_in` finds after their numbers.
fn stations<'a>(
    deck: &'a Deck,
    start: usize,
    headings: &[String],
    hub_radius: Option<f64>,
    name_in: fn(&str) -> &str,
) -> Result<(Source, Vec<&'a str>)> {
    let place = |names: &[&str]| headings.iter().position(|it| names.contains(&it.as_str()));
    let [Some(r), Some(chord), Some(twist)] = ["pos", "chord", "twist"].map(|name| place(&[name]))
    else {
        let cause = "these headings do not name all of POS, CHORD and TWIST";
        return Err(deck.error(start, cause, "export the blade from QBlade again"));
    };
    let mut offsets = (0..headings.len()).filter(|&i| headings[i].starts_with("offset"));
    let (back, downstream) = (offsets.next(), offsets.next());
    let axis = place(&["paxis", "taxis", "paxisy"]);
    let known = [Some(r), Some(chord), Some(twist), back, downstream, axis];

    let (mut source, mut names, mut unknown) = (Source::default(), Vec::new(), Vec::new());
    let is_rule = |line: &str| line.starts_with("---");
    let lines = deck.lines().skip_while(|(line, content)| *line <= start || is_rule(content));
    for (line, content) in lines.take_while(|(_, line)| !is_rule(line)).take(MOST_NODES + 1) {
        let (values, rest) = row(content, headings.len()).ok_or_else(|| {
            let cause = format!("this row is not {} numbers and a name", headings.len());
            deck.error(line, cause, "mend or remove it")
        })?;
        let value = |column: Option<usize>| column.map(|column| values[column]);
        source.nodes.push(Node {
            r: values[r],
            chord: values[chord],
            twist: Angle::from_degrees(values[twist]),
            back: value(back).unwrap_or(0.0),
            downstream: value(downstream).unwrap_or(0.0),
            axis: value(axis),
            section: Some(source::index_of(&mut names, name_in(rest))?),
            line,
        });
        let is_lost = |i: &usize| values[*i] != 0.0 && !known.contains(&Some(*i));
        unknown.extend((0..values.len()).filter(is_lost));
    }
    source::check(&source.nodes, &deck.sheet.text, &deck.path)?;

    // The heading says per cent, and QBlade writes shares. Other programs go by the heading.
    if source.nodes.iter().all(|node| node.axis.is_some_and(|axis| axis > 2.0)) {
        source.nodes.iter_mut().for_each(|node| node.axis = node.axis.map(|axis| axis / 100.0));
    }
    for column in (0..headings.len()).filter(|column| unknown.contains(column)) {
        let what = format!("column {} of the blade's table is left out", column + 1);
        source.leave_out(what, "compare the solid with QBlade's");
    }
    if hub_radius.is_some() || source.nodes[0].r < 1e-6 {
        source.cut_hub(hub_radius);
    }
    Ok((source, names))
}

/// A row's `count` numbers, and the text after them.
fn row(mut rest: &str, count: usize) -> Option<(Vec<f64>, &str)> {
    let mut values = Vec::new();
    for _ in 0..count {
        rest = rest.trim_start();
        let (word, after) = rest.split_at(rest.find(char::is_whitespace)?);
        values.push(number(word)?);
        rest = after;
    }
    Some((values, rest))
}

/// The first of the two names that end a row of 0.96. Both hold spaces, and one space may part
/// them.
fn airfoil_name(columns: &str) -> &str {
    let names = columns.trim();
    let is_lined_up = columns.starts_with("  ");
    let by_width = columns.split_at_checked(COLUMN_WIDTH).filter(|it| it.1.starts_with(' '));
    (names.split_once('\t').or(names.split_once("  ")))
        .or(by_width.filter(|_| is_lined_up))
        .or(names.split_once(" T1_Re"))
        .map_or(names, |(airfoil, _)| airfoil.trim())
}

/// The polars in a `.plr`, and the shape that it names. Either may be missing.
fn polar_file(context: &Context, deck: &Deck, name: &str) -> Result<Airfoil> {
    let Some(file) = search::named_file(context, &deck.path, name) else {
        let file = search::beside(&deck.path, name);
        return Ok(Airfoil {
            name: repeated_start(search::stem(name)).into(),
            file,
            ..Airfoil::default()
        });
    };
    let deck = Deck::read(context, &file)?;
    let polars = polar::of_sheet(&deck.sheet, None, &mut Vec::new())
        .map_err(|error| error.in_file(&file))?;
    let shape_name = deck.phrase("FOILNAME");
    let shape = shape_name.and_then(|name| search::named_file(context, &file, name));
    Ok(Airfoil {
        name: search::stem(shape_name.unwrap_or(name)).into(),
        coordinates: shape.map(|path| coordinates::read(context, &path)).transpose()?,
        polars,
        file,
        ..Airfoil::default()
    })
}

/// QBlade names a polar's file by its section and then by the polar, whose name starts with the
/// section's too.
fn repeated_start(stem: &str) -> &str {
    let splits = stem.match_indices('_').map(|(at, _)| (&stem[..at], &stem[at + 1..]));
    let repeats = splits.take(40).filter(|(start, rest)| rest.starts_with(start));
    repeats.last().map_or(stem, |(start, _)| start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_section_is_told_from_its_polar() {
        for columns in [
            "                 NACA 4412 T1_Re1.000_M0.00_N9.0 360 M",
            "                 NACA 4412 a polar with a name that is long",
            "                 NACA 4412                     short",
            "\tNACA 4412\tmy polar",
            " NACA 4412 T1_Re1.000",
        ] {
            assert_eq!(airfoil_name(columns), "NACA 4412", "{columns}");
        }
        assert_eq!(repeated_start("NACA_4812_NACA_4812_Re0.055_M0.00"), "NACA_4812");
        assert_eq!(repeated_start("a_b_blend_a_b_blend_Polar"), "a_b_blend");
    }
}
