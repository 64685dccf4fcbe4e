//! An AeroDyn v15 blade file. Its columns are found by name, since releases add to them.

use super::shape;
use crate::TableRead;
use crate::base::units::Dimension;
use crate::input::blade::node::{self, Node};
use crate::input::blade::{BladeTable, MOST_ROWS};
use crate::input::spec::SectionFiles;
use crate::input::text::{self, Field, Line, Sheet, Table, Wanted, number};
use crate::{Angle, Code, Diagnostic, Error, Result, Spec};
use std::path::{Path, PathBuf};

/// Marks the files that hydroloft writes, whose offsets are a design's sweep, rake and axis.
pub(crate) const OWN_TITLE: &str = "Written by hydroloft for OpenFAST";

const SPAN: Field = Field::new(&["BlSpn"], Dimension::Length);
const CHORD: Field = Field::new(&["BlChord"], Dimension::Length);
const TWIST: Field = Field::new(&["BlTwist"], Dimension::Angle);
const AIRFOIL: Field = Field::new(&["BlAFID"], Dimension::Ratio);
const OFFSETS: [Field; 2] =
    [Field::new(&["BlCrvAC"], Dimension::Length), Field::new(&["BlSwpAC"], Dimension::Length)];

pub(crate) fn is_blade_file(text: &str) -> bool {
    text.lines().take(100).any(|line| line.to_ascii_lowercase().contains("blspn"))
}

pub(crate) fn parse(spec: &Spec, sheet: &Sheet, path: &Path) -> Result<BladeTable> {
    let (context, airfoils) = (spec.context(), &spec.blade.airfoils);
    let hub_radius = spec.hub.diameter.map(|diameter| diameter / 2.0).ok_or_else(|| {
        let cause = "an AeroDyn blade file counts its spans from the hub, and gives no hub";
        let remedy = "set hub.diameter to twice OpenFAST's HubRad, or run `hydroloft import` on \
                      the .fst";
        Error::input(cause, remedy).key("hub.diameter")
    })?;
    let (mut nodes, account) = nodes(sheet, path, airfoils.len(), "blade.airfoils")?;
    context.note_table("", &account);
    nodes.iter_mut().for_each(|node| node.r += hub_radius);
    let (mut blade, names) = (BladeTable::default(), names(airfoils));
    let mut centres = vec![None; airfoils.len()];
    for id in nodes.iter().flat_map(|node| node.section) {
        let file = &airfoils[id];
        if !blade.sections.contains_key(&names[id]) {
            let has_shape = shape::has_shape(context, &text::read(context, file)?, file);
            let (coordinates, polars) = (has_shape.then(|| file.clone()), vec![file.clone()]);
            blade
                .sections
                .insert(names[id].clone(), SectionFiles { coordinates, polars, columns: vec![] });
            centres[id] = shape::centre(context, file);
        }
    }
    if sheet.text.contains(OWN_TITLE) {
        node::find_axis(&mut nodes, &centres);
    } else {
        blade.warnings = straighten(spec, &mut nodes);
    }
    blade.rows = node::rows(&nodes, |id| names[id].clone());
    Ok(blade)
}

/// Leaves the axis to the design's keys, so that a stored design keeps its blade.
fn straighten(spec: &Spec, nodes: &mut [Node]) -> Vec<Diagnostic> {
    let tip_radius = nodes.last().map_or(0.0, |tip| tip.r);
    let warning = |column: &str, key: &str, offset: fn(&Node) -> f64| {
        // A smaller offset only says where on the chord the axis lies.
        let is_bent = |node: &Node| offset(node).abs() > (0.01 * tip_radius).max(node.chord / 2.0);
        (nodes.iter().any(is_bent) && !spec.gives(key)).then(|| {
            let what = format!("{column} bends the blade, and is left out of a blade.table");
            let remedy = format!("run `hydroloft import` on the .fst to keep it, or set {key}");
            Diagnostic::new(Code::LeftOut, what, remedy).key(key)
        })
    };
    let rake = warning("BlCrvAC", "blade.rake", |node| node.downstream);
    let sweep = warning("BlSwpAC", "blade.sweep", |node| node.back);
    nodes.iter_mut().for_each(|node| (node.downstream, node.back) = (0.0, 0.0));
    rake.into_iter().chain(sweep).collect()
}

/// The aerodynamic centres, with radii from the blade's root. Each has one of the `airfoils` that
/// `lister` names.
pub(crate) fn nodes(
    sheet: &Sheet,
    path: &Path,
    airfoils: usize,
    lister: &str,
) -> Result<(Vec<Node>, TableRead)> {
    let (counted, promised) = counted_part(sheet);
    let fields = [SPAN, CHORD, TWIST, AIRFOIL, OFFSETS[0], OFFSETS[1]];
    let table = Table::of(vec![counted], path, &Wanted::of(&fields))?;
    let rows = table.rows();
    if let Some(count) = promised.filter(|count| *count > rows.len()) {
        let cause = format!("the table ends after {} rows, but NumBlNds is {count}", rows.len());
        let remedy = "the file is cut short: copy it again, or mend NumBlNds";
        return Err(table.error(&rows[rows.len() - 1], cause, remedy));
    }
    let (span, chord) = (table.required(&SPAN)?, table.required(&CHORD)?);
    let (twist, airfoil) = (table.required(&TWIST)?, table.required(&AIRFOIL)?);
    let (downstream, back) = (table.column(&OFFSETS[0])?, table.column(&OFFSETS[1])?);
    let node = |row: &text::Row| {
        let id = airfoil.number(row)?;
        if id.fract() != 0.0 || !(1.0..=airfoils as f64).contains(&id) {
            let cause = format!("BlAFID is {id}, and {lister} lists {airfoils} files");
            let remedy = format!("list the airfoil files in {lister}, in the order of BlAFID");
            return Err(table.error(row, cause, &remedy));
        }
        Ok(Node {
            r: span.number(row)?,
            chord: chord.number(row)?,
            twist: Angle::from_degrees(twist.number(row)?),
            downstream: downstream.as_ref().map_or(Ok(0.0), |column| column.number(row))?,
            back: back.as_ref().map_or(Ok(0.0), |column| column.number(row))?,
            axis: None,
            section: Some(id as usize - 1),
            line: row.line,
        })
    };
    let used = [&span, &chord, &twist, &airfoil].into_iter().chain(&downstream).chain(&back);
    let account = table.account(rows.len(), used.map(|column| column.account()).collect());
    Ok((rows.iter().map(node).collect::<Result<_>>()?, account))
}

/// The sheet up to the last of the rows that `NumBlNds` counts, which is all that AeroDyn reads,
/// and that count. Remarks after `!` on those rows are taken off.
fn counted_part(sheet: &Sheet) -> (Sheet, Option<usize>) {
    let leading = |line: &str| {
        line.split([' ', '\t', ',', ';']).find(|word| !word.is_empty()).and_then(number)
    };
    let (mut kept, mut promised, mut rows) = (Vec::new(), None, 0);
    for line in sheet.lines().take(10 * MOST_ROWS) {
        kept.push(match leading(line.text) {
            Some(count) if line.text.to_ascii_lowercase().contains("numblnds") => {
                promised = Some(count as usize);
                Line::of("")
            }
            Some(_) if promised.is_some() => {
                rows += 1;
                line.uncommented()
            }
            _ => line,
        });
        if promised == Some(rows) && rows > 0 {
            break;
        }
    }
    (sheet.with_lines(kept.into_iter()), promised)
}

/// Each file's stem, with its BlAFID if another file has the same.
fn names(airfoils: &[PathBuf]) -> Vec<String> {
    let name = |(index, path): (usize, &PathBuf)| {
        let stem = path.file_stem().unwrap_or_default();
        let is_shared =
            airfoils.iter().any(|other| other != path && other.file_stem() == Some(stem));
        if is_shared {
            format!("{} ({})", stem.display(), index + 1)
        } else {
            stem.display().to_string()
        }
    };
    airfoils.iter().enumerate().map(name).collect()
}
