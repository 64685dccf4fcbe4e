//! Which column of a polar table holds what.

use super::block::PolarRow;
use super::reynolds;
use crate::base::units::Dimension;
use crate::input::text::{Cell, Field, Line, Naming, number, plain_name};
use crate::{Code, Diagnostic};

/// With one of these, a heading names a part of the coefficient, or something derived from it.
#[rustfmt::skip]
const PARTS: &[&str] = &[
    "p", "f", "pressure", "friction", "viscous", "induced", "inviscid", "slope", "stall", "hinge",
    "flap", "zero", "0", "spanwise", "alpha",
];

const fn field(names: &'static [&'static str]) -> Field {
    Field::new(names, Dimension::Ratio).but_not(PARTS)
}

#[rustfmt::skip]
const ALPHA: Field = Field::new(&[
    "alpha", "aoa", "α", "alfa", "angle of attack", "attack angle", "angle", "a", "alph",
    "incidence", "anstellwinkel", "ángulo de ataque", "迎角", "攻角",
], Dimension::Angle).but_not(&["flap", "stall", "zero", "0", "cl", "twist"]);
#[rustfmt::skip]
const CL: Field = field(&[
    "cl", "lift coefficient", "lift coeff", "coefficient of lift", "lift", "c lift", "ca", "cz",
    "揚力係数", "升力系数",
]);
#[rustfmt::skip]
const CD: Field = field(&[
    "cd", "drag coefficient", "drag coeff", "coefficient of drag", "drag", "c drag", "cw", "cx",
    "抗力係数", "阻力系数",
]);
const CM: Field = field(&["cm", "cm 0.25", "cm c/4", "cm25", "moment coefficient", "moment"]);
const CPMIN: Field = field(&["cpmin", "min cp"]);
const REYNOLDS: Field = field(&["re", "reynolds", "reynolds number", "re c", "reynolds no"]);
const SECTION: Field =
    Field::text(&["airfoil", "aerofoil", "hydrofoil", "foil", "section", "profile"]);
/// Those that a user can name.
pub(crate) const FIELDS: [Field; 6] = [ALPHA, CL, CD, CM, CPMIN, REYNOLDS];
pub(super) const NEEDED: [Field; 3] = [ALPHA, CL, CD];

/// Words that belong to the heading before them, where only spaces part the headings.
const SECOND_WORDS: [&str; 8] =
    ["xtr", "itr", "025", "of", "attack", "coefficient", "coeff", "number"];

/// The places of one polar's columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Columns {
    pub(super) alpha: usize,
    pub(super) cl: usize,
    pub(super) cd: usize,
    pub(super) cm: Option<usize>,
    pub(super) cpmin: Option<usize>,
    /// What a 1 stands for in the columns of lift, drag and moment.
    pub(super) sizes: [f64; 3],
    /// A column of angles between the lift and the drag.
    pub(super) drag_alpha: Option<usize>,
    /// From the lift's heading.
    pub(super) reynolds: Option<f64>,
}

impl Columns {
    pub(super) fn at(alpha: usize, cl: usize, cd: usize) -> Self {
        Self {
            alpha,
            cl,
            cd,
            cm: None,
            cpmin: None,
            sizes: [1.0; 3],
            drag_alpha: None,
            reynolds: None,
        }
    }

    /// The angle as written, the lift and the drag.
    pub(super) fn values(&self, row: &PolarRow) -> Option<[f64; 3]> {
        let [alpha, cl, cd] = [self.alpha, self.cl, self.cd].map(|column| row.value(column));
        Some([alpha?, cl? * self.sizes[0], cd? * self.sizes[1]])
    }
}

/// What a row of headings says.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Headings {
    /// Several where polars stand side by side. Empty if a needed column is missing.
    pub(super) polars: Vec<Columns>,
    /// Why rows under these headings are no polar.
    pub(super) fault: Option<String>,
    /// The column, and what a 1 in it stands for.
    pub(super) reynolds: Option<(usize, f64)>,
    pub(super) section: Option<usize>,
    pub(super) alpha_unit: String,
    pub(super) width: usize,
    /// The columns whose heading is not blank.
    pub(super) filled: Vec<usize>,
    pub(super) notes: Vec<Diagnostic>,
}

impl Headings {
    /// Takes the factors in a row of units.
    pub(super) fn scale_by(&mut self, units: &[Cell]) {
        for columns in &mut self.polars {
            for (size, at) in columns.sizes.iter_mut().zip([columns.cl, columns.cd]) {
                let unit = units.get(at).map_or("", |unit| unit.trim_matches(['(', ')', '[', ']']));
                let factor = CD.named_by(&format!("cd ({unit})")).map(|naming| multiple(&naming));
                *size = factor.filter(|factor| *factor > 1.0).map_or(*size, f64::recip);
            }
        }
    }

    /// Puts the cells of a row with tabs under their headings, where tabs only line them up.
    pub(super) fn line_up(&self, cells: &mut Vec<Cell>) {
        let is_blank =
            |columns: &Columns| cells.get(columns.alpha).is_some_and(|cell| cell.is_empty());
        let count = cells.iter().filter(|cell| !cell.is_empty()).count();
        if cells.len() != self.width && count == self.filled.len() {
            let own = std::mem::replace(cells, vec![Cell::default(); self.width]);
            for (cell, &at) in own.into_iter().filter(|cell| !cell.is_empty()).zip(&self.filled) {
                cells[at] = cell;
            }
        } else if cells.len() > self.width || self.polars.len() == 1 && is_blank(&self.polars[0]) {
            cells.retain(|cell| !cell.is_empty());
        }
    }

    /// `None` unless the line names at least two of angle, lift and drag.
    pub(super) fn of(line: Line) -> Option<Self> {
        let written = headings_in(line);
        let is_prose =
            |name: &String| number(name).is_some() || ["=", "and", "vs"].contains(&&**name);
        if written.len() < 2 || written.iter().any(is_prose) {
            return None;
        }
        let (names, stated): (Vec<_>, Vec<_>) =
            written.iter().map(|name| reynolds::in_heading(name)).unzip();
        let places = |field: &Field| -> Vec<(usize, Naming)> {
            let all =
                names.iter().enumerate().filter_map(|(i, name)| Some((i, field.named_by(name)?)));
            let mut all: Vec<_> = all.collect();
            let best = all.iter().map(|(_, one)| (one.is_part, one.rank)).min();
            all.retain(|(_, one)| Some((one.is_part, one.rank)) == best);
            all
        };
        let [mut alphas, lifts, drags] = NEEDED.map(|field| places(&field));
        // A Greek letter that went through another code page comes back as "?" or as other letters.
        if alphas.is_empty() && names[0].starts_with(|c: char| c == '?' || !c.is_ascii()) {
            alphas.push((0, Naming::default()));
        }
        let firsts = [&alphas, &lifts, &drags].map(|places| places.first());
        let mut named: Vec<_> = firsts.iter().flatten().map(|(at, _)| at).collect();
        named.sort();
        named.dedup();
        // A name among other words may be prose, unless all three have a cell of their own.
        let exact = firsts.iter().flatten().filter(|(_, one)| !one.is_part).count();
        if exact < 2 && (exact == 0 || named.len() < 3) {
            return None;
        }

        let (mut notes, mut fault) = (Vec::new(), None);
        if let Some(lacking) = firsts.iter().position(Option::is_none) {
            let what = ["the angle of attack, alpha", "the lift, cl", "the drag, cd"][lacking];
            fault = Some(format!("these headings have no column for {what}"));
        }
        for (at, one) in lifts.iter().chain(&drags) {
            if Dimension::Force.convert(1.0, &one.unit).is_some() && !one.unit.is_empty() {
                fault = Some(format!("\"{}\" is a force, and no coefficient", written[*at]));
            }
        }
        let count = lifts.len().min(drags.len());
        for (places, field) in [(&lifts, CL), (&drags, CD)].into_iter().filter(|_| count > 0) {
            if places.len() > count || places[0].1.is_part {
                let cause = format!(
                    "the column \"{}\" is taken as {}",
                    written[places[0].0], field.names[0]
                );
                notes.push(Diagnostic::new(Code::Assumed, cause, "keep one column of that name"));
            }
        }
        let [mut moments, mut pressures, mut numbers, mut sections] =
            [CM, CPMIN, REYNOLDS, SECTION].map(|field| places(&field));
        for places in [&mut moments, &mut pressures, &mut numbers, &mut sections] {
            places.retain(|(_, one)| !one.is_part);
        }
        let polars = (0..count).filter_map(|i| {
            let (cl, cd) = (&lifts[i], &drags[i]);
            // Each polar has its own angles, or shares those at its left.
            let alpha =
                alphas.iter().rfind(|alpha| alpha.0 < cl.0).or(alphas.get(i)).or(alphas.first())?;
            Some(Columns {
                cm: moments.get(i).map(|one| one.0),
                cpmin: pressures.get(i).map(|one| one.0),
                sizes: [Some(cl), Some(cd), moments.get(i)]
                    .map(|one| one.map_or(1.0, |one| 1.0 / multiple(&one.1))),
                drag_alpha: alphas
                    .iter()
                    .map(|one| one.0)
                    .find(|at| (cl.0..cd.0).contains(at) && alpha.0 < cl.0),
                reynolds: stated[cl.0],
                ..Columns::at(alpha.0, cl.0, cd.0)
            })
        });
        Some(Self {
            polars: polars.collect(),
            fault,
            reynolds: numbers.first().map(|(at, one)| (*at, multiple(one))),
            section: sections.first().map(|one| one.0),
            alpha_unit: alphas.first().map(|(_, one)| one.unit.clone()).unwrap_or_default(),
            width: names.len(),
            filled: (0..names.len()).filter(|&at| !names[at].is_empty()).collect(),
            notes,
        })
    }
}

/// The factor in a heading, as a number above 1. People write `cd x100` and `cd (x0.01)` for the
/// same thing, but only ever enlarge a coefficient, and only ever shorten a Reynolds number.
fn multiple(naming: &Naming) -> f64 {
    match naming.unit.to_lowercase().as_str() {
        "%" => 100.0,
        "k" | "thousand" | "thousands" => 1e3,
        "counts" | "count" | "cts" => 1e4,
        "m" | "mio" | "million" | "millions" => 1e6,
        _ => naming.power.map_or(1.0, |power| 10_f64.powi(power.abs())),
    }
}

fn headings_in(line: Line) -> Vec<String> {
    let (cells, line) =
        (line.unmarked().loose_cells(), line.unmarked().text.trim_start_matches(' '));
    let mut names: Vec<String> = Vec::new();
    for cell in cells.into_iter().map(|cell| cell.text.into_owned()) {
        let is_unit = ["deg", "rad", "°"].contains(&cell.as_str())
            || cell.starts_with(['x', '×', '*']) && cell.contains("10");
        match names.last_mut() {
            Some(_) if cell == "/" => {}
            Some(last) if is_unit => *last += &format!(" {cell}"),
            Some(last) if SECOND_WORDS.contains(&plain_name(&cell).as_str()) => *last += &cell,
            _ => names.push(cell),
        }
    }
    // Tabs that only line the headings up part no columns.
    let is_lined_up = line.contains("  ") || line.contains(" \t");
    if line.contains('\t') && is_lined_up {
        names.retain(|name| !name.is_empty());
    }
    names
}
