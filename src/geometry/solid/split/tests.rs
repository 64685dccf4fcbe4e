//! Joints and pieces, against the whole blade and the printer's limits.

use super::*;
use crate::geometry::solid::brep::{InnerSpace, Integrals};
use crate::geometry::solid::polygon;
use crate::geometry::solid::tests::runner;
use approx::assert_relative_eq;

/// 0.8 m across.
const FULL_SIZE: &str = "model.scale=4; blade.min_chord=0.015; model.split=true";
const BED: &str = "model.bed=[0.18, 0.18, 0.18]";

fn volume(body: &Body) -> f64 {
    Integrals::of(&body.boundary).1.volume
}

#[test]
fn the_pieces_add_up_to_the_blade_less_their_holes() {
    let runner = runner(&format!("{FULL_SIZE}; {BED}; model.split_clearance=0")).unwrap();
    let Split { parts, whole_blade, splices, .. } = runner.split().unwrap();
    let pieces: f64 = parts[1..].iter().map(|part| volume(&part.body)).sum();
    // Four holes at each cut, deeper than their rods by a quarter of the diameter.
    let holes = |cut: &Splice| PI * cut.diameter.powi(2) * (cut.depth + cut.diameter / 4.0);
    let missing = volume(whole_blade.as_ref().unwrap()) - pieces;
    assert_relative_eq!(missing, splices.iter().map(holes).sum::<f64>(), max_relative = 0.02);
}

#[test]
fn two_rods_lie_apart_and_inside_a_bent_blade() {
    let bent = "blade.sweep=30; blade.rake=0.01; rotor.rotation=counterclockwise";
    let runner = runner(&format!("{FULL_SIZE}; {BED}; {bent}")).unwrap();
    let split = runner.split().unwrap();
    assert!(split.splices.iter().all(|cut| cut.spacing() >= 2.0 * cut.diameter));
    assert_eq!(split.rods().len(), 2 * (split.parts.len() - 2));
    for rod in split.rods() {
        let [from, to] = [rod.from_mm, rod.to_mm].map(Vector3::from);
        for at in evenly(0.0, 1.0, 9).map(|share| from + (to - from) * share) {
            let r = at.truncate().magnitude();
            let outline = runner.blade().outline(r, 81).into_iter().map(Vector2::from);
            let unrolled = Vector2::new(r * at.y.atan2(at.x), at.z);
            let depth = polygon::depth(&outline.collect::<Vec<_>>(), unrolled);
            assert!(depth > 0.7 * rod.diameter_mm, "{depth} mm at r = {r} mm");
        }
    }
}

#[test]
fn a_larger_bed_takes_fewer_pieces() {
    let pieces = |side: f64| {
        let runner = runner(&format!("{FULL_SIZE}; model.bed=[{side}, {side}, {side}]")).unwrap();
        runner.to_print().count() - 1
    };
    // The blade is 364 mm long with its peg.
    assert_eq!([0.4, 0.18].map(pieces), [1, 2]);
}

#[test]
fn a_rod_that_is_too_thick_is_refused_with_one_that_fits() {
    let with = |rod: &str| runner(&format!("{FULL_SIZE}; {BED}; model.rod={rod}"));
    let error = with("30 mm").unwrap_err();
    assert_eq!(error.design_key(), Some("model.rod"));
    assert!(with(error.remedy().split('"').nth(1).unwrap()).is_ok());
}

#[test]
fn a_wider_nozzle_gets_a_coarser_scale() {
    for nozzle in [0.2, 0.4, 1.0] {
        let keys = format!("{FULL_SIZE}; model.joint=round; model.nozzle={nozzle}mm");
        let runner = runner(&keys).unwrap();
        let (swivel, _) = runner.split().unwrap().swivel().unwrap();
        assert!(swivel.mark_pitch() >= 3.0 * nozzle && swivel.step <= 5.0, "{swivel:?}");
        assert_eq!(swivel.marks().len() as f64, 30.0 / swivel.step + 1.0);
        assert!(swivel.screw >= 3.0);
    }
}
