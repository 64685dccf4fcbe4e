//! A blade table's ends, against the diameters that the design states.
//!
//! Programs list a blade at the middles of its elements, so that it stops short of the hub and the
//! tip. Such a table is carried on to them. Any other difference is an error.

use super::{BladeRow, BladeTable, stated_radius};
use crate::base::units::rounded;
use crate::{Angle, Code, Diagnostic, Error, Result, Spec};

/// A stated radius agrees with the table's to within this share of the tip's.
const AGREEMENT: f64 = 1e-3;
/// An end is carried on by one row's spacing at most, and by this share of the span: half an
/// element of a blade that has four.
const LONGEST_REACH: f64 = 0.17;

/// The chord of a pointed tip, as a share of the row's before it.
const POINTED_TIP: f64 = 0.25;

pub(super) fn reach(spec: &Spec, table: &mut BladeTable) -> Result<()> {
    let rows = &mut table.rows;
    let (count, hub) = (rows.len(), spec.hub.diameter.map(|diameter| diameter / 2.0));
    let (root, tip) = (rows[0].r, rows[count - 1].r);
    let mut reached = Vec::new();
    for (key, stated, end, next) in
        [("rotor.diameter", stated_radius(spec), count - 1, count - 2), ("hub.diameter", hub, 0, 1)]
    {
        let (end_row, next_row) = (&rows[end], &rows[next]);
        let Some(r) = stated.filter(|r| (r - end_row.r).abs() > AGREEMENT * tip) else { continue };
        let steps = (r - end_row.r) / (end_row.r - next_row.r);
        if !(0.0..=1.01).contains(&steps) || (r - end_row.r).abs() > LONGEST_REACH * (tip - root) {
            return Err(disagreement(key, r, end_row.r, hub));
        }
        reached.push(format!("from r = {} to {} m", rounded(end_row.r, 4), rounded(r, 4)));
        let row = beyond(end_row, next_row, r, steps);
        rows.insert(if end == 0 { 0 } else { count }, row);
    }
    if !reached.is_empty() {
        let cause = format!(
            "the blade table stops short, as one at its elements' middles does, and is carried on \
             {}",
            reached.join(" and ")
        );
        let remedy = match hub {
            Some(_) => "add rows at the hub and the tip to shape the ends yourself",
            None => {
                "add a row at the tip to shape it yourself, and set hub.diameter if the root \
                 stops short too"
            }
        };
        table.warnings.push(Diagnostic::new(Code::Assumed, cause, remedy).key("blade.table"));
    }
    Ok(())
}

/// Gives a tip without a chord, as OpenProp's tables have, one that can be made.
pub(super) fn blunt_tip(rows: &mut [BladeRow]) -> Option<Diagnostic> {
    let [.., before, tip] = rows else { return None };
    if tip.chord != 0.0 || before.chord <= 0.0 {
        return None;
    }
    tip.chord = POINTED_TIP * before.chord;
    let chord = rounded(1e3 * tip.chord, 3);
    let cause = format!("the blade table's tip has no chord, and is given one of {chord} mm");
    Some(
        Diagnostic::new(Code::Assumed, cause, "give the tip a chord of your own")
            .key("blade.table"),
    )
}

/// The row at `r`, so many `steps` on along the line from `next` through `end`.
fn beyond(end: &BladeRow, next: &BladeRow, r: f64, steps: f64) -> BladeRow {
    let on = |end: f64, next: f64| end + steps * (end - next);
    let both = |value: fn(&BladeRow) -> Option<f64>| Some(on(value(end)?, value(next)?));
    BladeRow {
        r,
        chord: on(end.chord, next.chord).clamp(end.chord / 2.0, end.chord * 1.5),
        twist: Angle::from_degrees(on(end.twist.degrees(), next.twist.degrees())),
        section: None,
        section_r: r,
        sweep: both(|row| row.sweep.map(Angle::degrees)).map(Angle::from_degrees),
        rake: both(|row| row.rake),
        axis: end.axis,
        line: end.line,
    }
}

fn disagreement(key: &str, stated: f64, found: f64, hub: Option<f64>) -> Error {
    let is_near = |a: f64, b: f64| (a / b - 1.0).abs() < 0.01;
    let remedy = if is_near(found, 2.0 * stated) {
        format!("{key} is a diameter, and the table holds radii: check both")
    } else if hub.is_some_and(|hub| is_near(found + hub, stated)) {
        "the table seems to count from the hub: add the hub's radius to each r".into()
    } else if is_near(found, 1.0) {
        "if the table gives shares of the radius, head them r/R and c/R".into()
    } else if (found < stated) == (key == "rotor.diameter") {
        format!("add a row at r = {} m, or correct {key} or the table's unit", rounded(stated, 5))
    } else {
        format!(
            "end the table at r = {} m, or correct {key} or the table's unit",
            rounded(stated, 5)
        )
    };
    let [stated, found] = [stated, found].map(|radius| rounded(2.0 * radius, 5));
    Error::input(format!("{key} is {stated} m, but the blade table makes it {found} m"), remedy)
        .key(key)
}
