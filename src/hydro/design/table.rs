//! A blade that is given as a table. The flow at its stations comes from the analysis.

use super::analysed::ChordAndTwist;
use super::limits;
use crate::base::numeric::Pchip;
use crate::hydro::rotor::{self, Foils, Layout, Rotor};
use crate::input::blade;
use crate::input::spec::Blade;
use crate::{Angle, Diagnostic, Error, Result, Section, Spec};
use std::path::Path;

pub(super) fn rotor(spec: &Spec, path: &Path) -> Result<Rotor> {
    let blade = &spec.blade;
    let table = blade::read(spec, path, |name| Section::named(name).is_ok())
        .map_err(|error| error.key("blade.table"))?;
    let (Some(root), Some(tip)) = (table.rows.first(), table.rows.last()) else {
        return Err(Error::internal("a blade table without rows was read"));
    };

    let named: Vec<(f64, String)> =
        table.rows.iter().filter_map(|row| Some((row.section_r, row.section.clone()?))).collect();
    let foils = if named.is_empty() {
        super::unit_foils(spec)?.scaled(tip.r)
    } else {
        let mut files = table.sections.clone();
        for (name, given) in &spec.sections {
            let files = files.entry(name.clone()).or_default();
            files.coordinates = given.coordinates.clone().or(files.coordinates.take());
            if !given.polars.is_empty() {
                files.polars.clone_from(&given.polars);
            }
        }
        Foils::open(spec.context(), &named, &files, spec.folder())
            .map_err(|error| error.key("blade.table"))?
    };
    let layout = Layout::new(spec, root.r, tip.r, foils)?;

    let shapes = overruled(blade, &layout, &table.rows);
    let (stations, mut warnings) = super::analysed::stations(&layout, &shapes)?;
    warnings.extend(table.warnings);
    if spec.gives("blade.section") && !blade.sections.iter().all(|(_, name)| layout.foils.has(name))
    {
        let why = "on a blade table that names its sections";
        warnings.push(Diagnostic::idle("blade.section", why, "remove one of the two"));
    }
    let column = |value: fn(&blade::BladeRow) -> Option<f64>| -> Vec<_> {
        table.rows.iter().filter_map(|row| Some((row.r, value(row)?))).collect()
    };
    let columns = rotor::Columns {
        sweep: column(|row| row.sweep.map(Angle::degrees)),
        rake: column(|row| row.rake),
        axis: column(|row| row.axis),
    };
    let keyed = [
        ("blade.sweep", &columns.sweep),
        ("blade.rake", &columns.rake),
        ("blade.axis", &columns.axis),
    ];
    for (key, _) in keyed.iter().filter(|(key, column)| spec.gives(key) && !column.is_empty()) {
        let why = "on a blade table that has such a column";
        warnings.push(Diagnostic::idle(key, why, "remove one of the two"));
    }
    Ok(super::finish(spec, layout, stations, warnings)?.with_columns(&columns))
}

/// The table's rows as the design's keys leave them, with more where a list needs them.
fn overruled(blade: &Blade, layout: &Layout, rows: &[blade::BladeRow]) -> Vec<ChordAndTwist> {
    let chords = Pchip::new(rows.iter().map(|row| (row.r, row.chord)));
    let twists = Pchip::new(rows.iter().map(|row| (row.r, row.twist.degrees())));
    let shape = |r: f64| {
        let (chord, twist) = match rows.binary_search_by(|row| row.r.total_cmp(&r)) {
            Ok(index) => (rows[index].chord, rows[index].twist),
            Err(_) => (chords.at(r), Angle::from_degrees(twists.at(r))),
        };
        (r, limits::chord(blade, layout, r, chord), limits::twist(blade, layout, r, twist))
    };
    let listed = |r: f64| [shape(r).1, shape(r).2.degrees()];
    let radii = limits::refined(blade, layout, rows.iter().map(|row| row.r).collect(), listed);
    radii.into_iter().map(shape).collect()
}
