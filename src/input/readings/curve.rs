//! A curve of Cp over the tip speed ratio, from CFD or from a paper.

use super::columns::{CP, CT, TSR};
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::input::text::{Field, Table, Wanted, lines};
use crate::{Code, Diagnostic, Error, Result, TableRead};
use std::path::Path;

/// As `Allrun` writes it in `curve.csv`.
const SETTLED: Field = Field::text(&["settled"]);
const MOST_ROWS: usize = 10_000;
const GREATEST_TSR: f64 = 100.0;
/// A rotor that is driven far past runaway has a large negative Cp, but none has this much above 0.
const GREATEST_COEFFICIENT: f64 = 5.0;

pub(crate) struct GivenCurve {
    /// The tip speed ratio, Cp, and perhaps Ct.
    pub(crate) points: Vec<(f64, f64, Option<f64>)>,
    pub(crate) table: TableRead,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// `named` are the columns that the user names.
pub(crate) fn read(context: &Context, path: &Path, named: &[String]) -> Result<GivenCurve> {
    let wanted = Wanted { most_rows: MOST_ROWS, ..Wanted::of(&[TSR, CP, CT, SETTLED]) };
    let table = Table::read(context, path, &wanted.named(super::COLUMNS, named))?;
    let (tsr, cp, ct) = (table.required(&TSR)?, table.required(&CP)?, table.column(&CT)?);
    let settled = table.column(&SETTLED)?;
    let (mut points, mut lacking, mut unsettled) = (Vec::new(), Vec::new(), Vec::new());
    for row in table.rows() {
        let (Some(tsr), Some(cp)) = (tsr.reading(row)?, cp.reading(row)?) else {
            lacking.push(row.line);
            continue;
        };
        let ct = ct.as_ref().map(|column| column.reading(row)).transpose()?.flatten();
        if !(0.0..=GREATEST_TSR).contains(&tsr) {
            let cause = format!("{} is no tip speed ratio", rounded(tsr, 4));
            return Err(table.error(row, cause, format!("give 0 to {GREATEST_TSR}")));
        } else if let Some(large) =
            ct.into_iter().chain([cp]).find(|c| !(-1e3..GREATEST_COEFFICIENT).contains(c))
        {
            let cause = format!("no rotor has a coefficient of {}", rounded(large, 4));
            return Err(table.error(row, cause, "if it is in per cent, add (%) to its heading"));
        }
        let is_unsettled =
            settled.as_ref().is_some_and(|one| one.text(row).eq_ignore_ascii_case("false"));
        unsettled.extend(is_unsettled.then_some(row.line));
        points.push((tsr, cp, ct));
    }
    if points.is_empty() {
        let error = Error::input("no row has both a tip speed ratio and a Cp", "fill them in");
        return Err(table.place(error));
    }
    let mut warnings = table.diagnostics();
    for (rows, code, what, remedy) in [
        (lacking, Code::LeftOut, "left out, for lack of a value", "fill in or remove those rows"),
        (unsettled, Code::Implausible, "from a run that has not settled", "run Allrun again"),
    ] {
        let cause = format!("{} {what}", lines(&rows));
        warnings.extend((!rows.is_empty()).then(|| table.diagnostic(code, &cause, remedy)));
    }
    let used = [&tsr, &cp].into_iter().chain(&ct).map(|column| column.account()).collect();
    Ok(GivenCurve { table: table.account(points.len(), used), points, warnings })
}
