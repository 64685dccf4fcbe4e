//! Meshes of awkward runners: closed, clear of themselves, and within their tolerance.

mod defects;

use super::*;
use crate::geometry::solid::brep::{Integrals, MetricSpace};
use crate::geometry::solid::tests::runner;
use crate::verdict::check::watertight;
use defects::{crossing, largest_gap, smallest_angles};

const AWKWARD: [&str; 17] = [
    "rotor.blades=1; rotor.tsr=2; hub.length=default; hub.nose=elliptic; hub.tail=cone",
    "rotor.blades=2; rotor.rotation=counterclockwise; hub.length=default; model.fillet=1.5mm",
    "rotor.blades=24; hub.nose=cone; hub.tail=elliptic; model.shaft_diameter=6mm; \
     model.shaft_length=30mm",
    "blade.section=goe417a; model.fillet=0.05mm",
    "blade.section=s1223; blade.min_chord=0.1mm; blade.stations=60",
    "blade.twist=0; blade.chord=0.03; model.bore=38mm",
    "blade.twist=-30; model.bore=10mm; model.bore_shape=keyway; hub.nose=elliptic",
    "blade.twist=89; rotor.blades=1; blade.chord=0.03; model.fillet=3mm",
    "blade.section=[[0.25,'circle'],[0.5,'naca4418']]; blade.chord=0.02; model.fillet=4mm",
    "model.tolerance=20mm; model.bore=30mm; model.bore_shape=hex",
    "model.split=true; model.fillet=2mm; hub.nose=elliptic; hub.tail=cone; model.bore=6mm; \
     model.bore_shape=d",
    "model.split=true; rotor.blades=1; blade.max_chord=0.04; model.shaft_diameter=6mm; \
     model.shaft_length=30mm",
    "blade.sweep=120; blade.rake=-0.03; model.fillet=2mm",
    "blade.sweep=[[0.2,0],[0.5,-20],[1,30]]; blade.axis=[[0.2,0.5],[0.4,0.25]]; model.fillet=1mm",
    "model.split=true; model.joint=round; hub.nose=elliptic; hub.tail=cone; model.bore=6mm",
    "model.split=true; model.joint=round; blade.rake=[[0.2,0.004],[1,0.03]]; rotor.blades=1",
    "model.split=true; model.scale=2; model.bed=[0.09,0.09,0.09]; blade.sweep=40; blade.rake=0.02",
];

#[test]
fn awkward_runners_and_their_parts_are_sound() {
    for settings in AWKWARD {
        let runner = runner(&format!("model.tolerance=0.1mm; {settings}")).unwrap();
        let parts = runner.split().into_iter().flat_map(|split| &split.parts);
        let parts = parts.map(|part| &part.body);
        for body in parts.chain([runner.body()]) {
            let mesh = Mesh::of_body(body, runner.tolerance(), None).unwrap();
            assert!(watertight(&mesh).is_ok(), "{settings}");
            assert_eq!(crossing(&mesh), None, "{settings}");
            let solid = Integrals::of(&body.boundary).1;
            let allowed = solid.area * runner.tolerance().0.min(body.coarsest_tolerance);
            assert!((mesh.volume_mm3() - solid.volume).abs() < allowed, "{settings}");
        }
    }
}

#[test]
fn the_mesh_uses_its_tolerance_and_no_more() {
    let runner = runner("model.fillet=2mm; hub.nose=elliptic; hub.tail=cone").unwrap();
    let [coarse, fine] =
        [0.04, 0.004].map(|tolerance| Mesh::of(&runner, Millimetres(tolerance)).unwrap());
    let gap = largest_gap(runner.body(), &coarse, 23);
    assert!((0.025..=0.04).contains(&gap), "{gap}");
    assert!(fine.triangles().len() < 10 * coarse.triangles().len());
}

#[test]
fn no_edge_is_longer_than_asked_and_few_triangles_are_needles() {
    let runner = runner("hub.nose=cone; model.bore=8mm; model.bore_shape=keyway").unwrap();
    let mesh = Mesh::of_body(runner.body(), Millimetres(0.05), Some(Millimetres(2.0))).unwrap();
    for triangle in mesh.triangles() {
        let [a, b, c] = mesh.corners(triangle).map(Point3::from);
        assert!(a.distance(b).max(b.distance(c)).max(c.distance(a)) <= 2.0);
    }
    let angles = smallest_angles(&mesh);
    assert!(angles[angles.len() / 10] > 10.0, "{}", angles[angles.len() / 10]);
}

#[test]
fn too_fine_a_mesh_is_refused_with_its_key() {
    let runner = runner("").unwrap();
    let key = |tolerance, max_edge: Option<f64>| {
        let error = Mesh::of_body(runner.body(), Millimetres(tolerance), max_edge.map(Millimetres))
            .unwrap_err();
        error.design_key().map(String::from)
    };
    assert_eq!(key(1e-9, None).as_deref(), Some("model.tolerance"));
    assert_eq!(key(0.02, Some(0.01)).as_deref(), Some("cfd.max_edge"));
    assert_eq!(key(f64::NAN, None), None);
}
