//! `clearance`: the tips must stay off the river's bed, and off the duct.

use nalgebra::{Point3, Rotation3, Unit, Vector3};

use super::{Check, Measure};
use crate::base::numeric::evenly;
use crate::base::units::{at_least, rounded};
use crate::geometry::solid::{Split, TRAVEL};
use crate::verdict::structure::Loads;
use crate::{Code, Model, Rotor, Runner};

/// `None` if the design has no drawn duct, and lacks one of the two depths. If it has both a duct
/// and the depths, the tighter gap is reported.
pub(crate) fn clearance(
    rotor: &Rotor,
    model: &Model,
    runner: &Runner,
    loads: &Loads,
) -> Option<Check> {
    let both = over_bed(rotor).into_iter().chain(in_duct(rotor, model, runner, loads));
    both.reduce(|one, other| if other.usage > one.usage { other } else { one })
}

/// Of the prototype.
fn over_bed(rotor: &Rotor) -> Option<Check> {
    let height = rotor.flow().water_depth? - rotor.flow().depth?;
    let radius = super::cavitation::outer_radius(rotor);
    let measure = Measure::at_most(radius, height, "m");
    let [radius, height] = [radius, height].map(|one| rounded(one, 3));
    let found = format!(
        "the axis stands {height} m above the bed, and the \
     turbine reaches {radius} m from it"
    );
    let remedy = "lower flow.depth, which raises the axis, or lower rotor.diameter";
    Some(Check::of(Code::Clearance, measure, found, ("flow.depth", remedy)))
}

/// The tip as it is bent in each load case, turned to each end of a round joint's travel, and off
/// centre by the bore's play. The bending is multiplied by the safety factor, since plastics creep.
fn in_duct(rotor: &Rotor, model: &Model, runner: &Runner, loads: &Loads) -> Option<Check> {
    let (duct, blade, per_metre) = (rotor.duct()?, runner.blade(), model.mm_per_metre());
    let (tip, play) = (blade.tip_radius_mm(), model.bore.map_or(0.0, |bore| bore.clearance.0));
    let outline =
        blade.outline(tip, 13).into_iter().map(|point| Point3::from(blade.wrap(tip, point)));
    let pitched = |point: Point3<f64>| -> Vec<Point3<f64>> {
        let Some((split, (swivel, _))) = runner.split().zip(runner.split().and_then(Split::swivel))
        else {
            return vec![point];
        };
        let (origin, axis) = swivel.axis();
        let (origin, axis) =
            (Point3::new(0.0, 0.0, origin.z), Vector3::new(axis.x, split.hand() * axis.y, 0.0));
        let turn = |degrees: f64| {
            Rotation3::from_axis_angle(&Unit::new_normalize(axis), degrees.to_radians())
        };
        evenly(-TRAVEL, TRAVEL, 3)
            .map(|degrees| origin + turn(degrees) * (point - origin))
            .collect()
    };
    let bends = loads.all().map(|case| Vector3::from(case.bending.tip_move) * model.safety_factor);
    let bends: Vec<_> = bends.chain([Vector3::zeros()]).collect();
    let mut worst = (Measure::at_most(play, duct.gap() * per_metre, "mm"), 0.0, 0.0);
    for point in outline.flat_map(pitched) {
        let radius = point.coords.xy().norm();
        for bend in &bends {
            let (by_pitch, by_bending) = (radius - tip, bend.xy().dot(&point.coords.xy()) / radius);
            let gap = duct.gap_at((point.z + bend.z) / per_metre) * per_metre;
            let measure = Measure::at_most(play + by_pitch + by_bending, gap, "mm");
            if measure.usage > worst.0.usage {
                worst = (measure, by_pitch, by_bending);
            }
        }
    }
    let (measure, by_pitch, by_bending) = worst;
    let [moved, gap, play, by_pitch, by_bending] =
        [measure.value, measure.limit, play, by_pitch, by_bending]
            .map(|mm| format!("{:.2}", mm.max(0.0)));
    let found = format!(
        "a tip can move {moved} mm toward the duct, where the gap is {gap} mm: {play} by \
         the bore's play, {by_pitch} by its pitch, and {by_bending} by bending with the \
         safety factor"
    );
    let enough = duct.gap() * 1e3 + 1.1 * (measure.value - measure.limit).max(0.0) / model.scale;
    let remedy = format!("raise diffuser.gap to \"{} mm\"", at_least(enough, 2));
    Some(Check::of(Code::Clearance, measure, found, ("diffuser.gap", &remedy)))
}
