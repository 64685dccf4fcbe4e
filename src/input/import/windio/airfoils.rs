//! A windIO airfoil as a section: its outline, and the polars of the sets that the blade asks for.

use super::schema::{Airfoil, Curve, Place, Table};
use super::{checked, invalid};
use crate::input::coordinates::{self, Coordinates, outline::centroid};
use crate::input::import::source;
use crate::input::polar::{Point, Polar};
use crate::{Angle, Error, Result};

const MOST_TABLES: usize = 200;
const MOST_SETS: usize = 10;
const MOST_ANGLES: usize = 10_000;

/// Whether the file has its airfoils' noses at x = 1, as NREL's RM1 has. One thick airfoil cannot
/// show that, so the centroids of all of them must lie in the rear half.
pub(super) fn face_backward(all: &[Airfoil]) -> bool {
    let middles = || all.iter().flat_map(|it| &it.coordinates).map(|it| centroid(&it.points())[0]);
    middles().all(|x| (0.495..1.0).contains(&x)) && middles().any(|x| x > 0.55)
}

/// The section, and whether it has sets of polars that the blade neither names nor uses.
pub(super) fn foil(
    airfoil: &Airfoil,
    place: &Place,
    degrees: f64,
    faces_backward: bool,
) -> Result<(source::Airfoil, bool)> {
    let within = |error: Error| invalid(format!("airfoil {}: {}", airfoil.name, error.cause()));
    let all = airfoil.polars.as_deref().unwrap_or_default();
    let set_of = |table: &Table| table.configuration.clone().unwrap_or_default();
    let mut names = place.configuration.clone();
    // "default" asks for no set in particular.
    if names.is_empty() || names == ["default"] && all.iter().all(|it| set_of(it) != "default") {
        names = all.first().map(set_of).into_iter().collect();
    }
    let has_others = place.configuration != names && all.iter().any(|it| set_of(it) != names[0]);
    if names.len() > MOST_SETS {
        return Err(within(invalid(format!("at most {MOST_SETS} sets of polars are blended"))));
    }

    let (mut polars, mut total) = (Vec::new(), 0.0);
    for (index, name) in names.iter().enumerate() {
        let weight = place.weight.get(index).copied().unwrap_or(1.0);
        if weight > 0.0 && weight.is_finite() {
            let chosen = all.iter().filter(|table| set_of(table) == *name);
            let set = set(chosen, name, degrees).map_err(within)?;
            total += weight;
            polars = if polars.is_empty() { set } else { blend(&polars, &set, weight / total) };
        }
    }
    let turned = |[x, y]: [f64; 2]| [if faces_backward { 1.0 - x } else { x }, y];
    let points =
        airfoil.coordinates.as_ref().map(|points| match points.x.len() == points.y.len() {
            true => coordinates::of_points(points.points().into_iter().map(turned)),
            false => Err(invalid("its x and y differ in number")),
        });
    let (name, outline) = (airfoil.name.clone(), points.transpose().map_err(within)?);
    let coordinates = outline.map(|outline| Coordinates { name: name.clone(), outline });
    Ok((source::Airfoil { name, coordinates, polars, ..Default::default() }, has_others))
}

/// One set's polars. Never none.
fn set<'a>(
    tables: impl Iterator<Item = &'a Table>,
    name: &str,
    degrees: f64,
) -> Result<Vec<Polar>> {
    let each = |table: &'a Table| table.re_sets.as_deref().unwrap_or(std::slice::from_ref(table));
    match &tables.flat_map(each).collect::<Vec<_>>()[..] {
        [] => Err(invalid(format!("it has no polars of the configuration \"{name}\""))),
        tables if tables.len() > MOST_TABLES => {
            Err(invalid(format!("it has more than the limit of {MOST_TABLES} polars")))
        }
        tables => tables.iter().map(|table| polar(table, degrees)).collect(),
    }
}

/// Each coefficient has angles of its own. The polar has those of both lift and drag.
fn polar(table: &Table, degrees: f64) -> Result<Polar> {
    let (Some(cl), Some(cd)) = (&table.cl, &table.cd) else {
        return Err(invalid("a polar lacks its lift or its drag"));
    };
    let (cl, cd) = (checked(cl, "cl")?, checked(cd, "cd")?);
    let cm = table.cm.as_ref().map(|cm| checked(cm, "cm")).transpose()?;
    let point = |angle: f64| Point {
        // Files round π.
        alpha: Angle::from_degrees((angle * degrees).clamp(-180.0, 360.0)),
        cl: linear(cl, angle),
        cd: linear(cd, angle),
        cm: cm.map(|cm| linear(cm, angle)),
        ..Point::default()
    };
    let angles = distinct(cl.grid.iter().chain(&cd.grid).copied());
    if angles.len() > MOST_ANGLES {
        return Err(invalid(format!("a polar has more than the limit of {MOST_ANGLES} angles")));
    }
    let reynolds = table.re.filter(|re| *re > 0.0 && re.is_finite());
    Ok(Polar::new(reynolds, angles.into_iter().map(point).collect()))
}

/// Each of `polars`, moved `share` of the way to the nearest in Reynolds number of `others`.
fn blend(polars: &[Polar], others: &[Polar], share: f64) -> Vec<Polar> {
    let level = |polar: &Polar| polar.reynolds.unwrap_or(1.0).ln();
    let mix = |polar: &Polar| {
        let distance = |other: &Polar| (level(other) - level(polar)).abs();
        let other = others.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let other = other.unwrap_or(polar);
        let angles = distinct(polar.points.iter().chain(&other.points).map(|p| p.alpha.degrees()));
        let point = |alpha| polar.at(alpha).toward(&other.at(alpha), share);
        Polar::new(polar.reynolds, angles.into_iter().map(Angle::from_degrees).map(point).collect())
    };
    polars.iter().map(mix).collect()
}

fn distinct(angles: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut angles: Vec<f64> = angles.collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup_by(|next, kept| *next - *kept < 1e-5);
    angles
}

fn linear(Curve { grid, values }: &Curve, at: f64) -> f64 {
    let next = grid.partition_point(|x| *x <= at);
    match (next.checked_sub(1), grid.get(next)) {
        (Some(last), Some(to)) => {
            let share = (at - grid[last]) / (to - grid[last]);
            crate::base::numeric::lerp(values[last], values[next], share)
        }
        (last, _) => values[last.unwrap_or(0)],
    }
}
