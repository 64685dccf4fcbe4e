use super::cut::Cut;
use super::*;
use crate::geometry::solid::tests::runner;

fn domain(runner: &Runner) -> Domain {
    let tip = runner.blade().tip_radius_mm();
    Domain { radius_mm: 5.0 * tip, z_mm: [-4.0 * tip, 10.0 * tip] }
}

#[test]
fn the_cut_passes_between_blades_that_are_swept_or_overlap() {
    for settings in ["rotor.blades=2", "rotor.blades=6; blade.sweep=60; model.fillet=1mm"] {
        let runner = runner(settings).unwrap();
        let cut = Cut::between_blades(&runner, domain(&runner)).unwrap();
        let (blade, pitch) = (runner.blade(), runner.body().boundary.pitch());
        for step in 0..=50 {
            let r = blade.hub_radius_mm()
                + (blade.tip_radius_mm() - blade.hub_radius_mm()) * f64::from(step) / 50.0;
            for [s, z] in blade.outline(r, 75) {
                assert!((0.0..pitch).contains(&(s / r - cut.azimuth(r, z))), "{settings} at {r}");
            }
        }
    }
}

#[test]
fn each_domain_is_closed_and_has_its_faces() {
    let names = |body: &Body| {
        let faces = body.shells().iter().flat_map(|shell| shell.iter());
        faces.map(|face| face.surface().name).collect::<Vec<_>>()
    };
    let count = |body: &Body, name| names(body).iter().filter(|own| **own == name).count();
    for blades in [1, 2, 5] {
        let runner =
            runner(&format!("rotor.blades={blades}; hub.nose=elliptic; hub.tail=cone")).unwrap();
        let water = Water::new(&runner, None, domain(&runner)).unwrap();
        let ([rotor, stator], sector) = (water.sliding().unwrap(), water.sector().unwrap());
        assert_eq!(
            [&rotor, &stator, &sector].map(|body| count(body, FaceName::Tip)),
            [blades, 0, 1]
        );
        assert_eq!(
            count(&rotor, FaceName::InterfaceRotor),
            count(&stator, FaceName::InterfaceStator)
        );
        assert_eq!(count(&sector, FaceName::Periodic2), usize::from(blades > 1));
    }
}
