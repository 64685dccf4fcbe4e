//! Rows to the points of a polar.

use super::block::PolarRow;
use super::columns::Columns;
use super::gather::REMEDY;
use crate::base::numeric::sort_rising;
use crate::input::polar::{Origin, Point, Polar};
use crate::input::text::lines;
use crate::{Angle, Code, Diagnostic, Result};

/// No section has a lift, drag or moment coefficient beyond this.
const LARGEST_COEFFICIENT: f64 = 10.0;
/// In reversed flow, a drag down to this is taken as none.
const LEAST_DRAG: f64 = -0.2;
/// Two lifts at one angle agree to within this.
const SAME_LIFT: f64 = 0.01;

/// A row without lift or drag is an angle that did not converge, and is left out.
pub(super) fn points(
    rows: &[&PolarRow],
    columns: &Columns,
    degrees_per_unit: f64,
    notes: &mut Vec<Diagnostic>,
) -> Result<Vec<Point>> {
    let (mut points, mut pulling) = (Vec::new(), Vec::new());
    for row in rows {
        let Some([alpha, cl, cd]) = columns.values(row) else { continue };
        let degrees = alpha * degrees_per_unit;
        if !(-180.5..=360.5).contains(&degrees) {
            return Err(row.error(format!("{degrees} is no angle of attack in degrees"), REMEDY));
        }
        // Viterna's equations can leave a small negative drag where the flow comes from behind.
        let is_artefact = (90.0..270.0).contains(&degrees.abs()) && (LEAST_DRAG..0.0).contains(&cd);
        pulling.extend(is_artefact.then_some(row.line));
        let cd = if is_artefact { 0.0 } else { cd };
        if cl.abs() > LARGEST_COEFFICIENT || !(0.0..=LARGEST_COEFFICIENT).contains(&cd) {
            let error =
                row.error(format!("no section has a lift of {cl} with a drag of {cd}"), REMEDY);
            return Err(error.hint("head a multiple as one, as in `cd (x100)`"));
        }
        let degrees = if degrees > 180.5 { degrees - 360.0 } else { degrees.clamp(-180.0, 180.0) };
        let optional = |column: Option<usize>| row.value(column?).filter(|value| value.abs() < 1e6);
        let (cm, cpmin) =
            (optional(columns.cm).map(|cm| cm * columns.sizes[2]), optional(columns.cpmin));
        let alpha = Angle::from_degrees(degrees + 0.0);
        points.push((*row, Point { alpha, cl, cd, cm, cpmin, origin: Origin::Given }));
    }
    if !pulling.is_empty() {
        let cause = format!("{} taken without drag, in place of a negative one", lines(&pulling));
        notes.push(Diagnostic::new(Code::Assumed, cause, "give a drag of 0 or more"));
    }
    if points.is_empty() {
        return Err(rows[0].error("no row from here on has both a lift and a drag", REMEDY));
    }
    sort_rising(&mut points, |point| point.1.alpha.degrees());
    // A few repeats are restarts of a sweep, or hysteresis. Many are another polar.
    let conflicts = points.windows(2).filter(|pair| {
        pair[0].1.alpha == pair[1].1.alpha && (pair[0].1.cl - pair[1].1.cl).abs() > SAME_LIFT
    });
    let conflicts: Vec<_> = conflicts.map(|pair| (pair[0].0.line, pair[1].0)).collect();
    if let Some((first, row)) = conflicts.get(points.len() / 3) {
        let cause = format!(
            "this angle has another lift on line {first}, and so have many others, as in a table \
             of several sections or Reynolds numbers"
        );
        let remedy = "keep one section, and put a line such as `Re = 200000` above each polar";
        return Err(row.error(cause, remedy));
    } else if !conflicts.is_empty() {
        let repeats: Vec<_> = conflicts.iter().map(|(_, row)| row.line).collect();
        let cause = format!("{} not used, since an earlier row has that angle", lines(&repeats));
        notes.push(Diagnostic::new(Code::LeftOut, cause, "keep one row for each angle"));
    }
    // Programs that did not compute Cpmin write zeros for it.
    let has_cpmin = points.iter().any(|(_, point)| point.cpmin.is_some_and(|cpmin| cpmin != 0.0));
    let point =
        |(_, point): (_, Point)| Point { cpmin: point.cpmin.filter(|_| has_cpmin), ..point };
    Ok(points.into_iter().map(point).collect())
}

/// Adds `more` to `polar`, if it carries that on to other angles. False if it is another polar.
pub(super) fn join(polar: &mut Polar, more: &Polar) -> bool {
    let ((low, high), (from, to)) = (polar.range(), more.range());
    let joins =
        more.reynolds.is_none_or(|_| more.reynolds == polar.reynolds) && (from > high || to < low);
    if joins {
        *polar = Polar::new(polar.reynolds, [&polar.points[..], &more.points].concat());
    }
    joins
}
