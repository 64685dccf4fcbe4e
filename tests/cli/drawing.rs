//! The drawing, the points to inspect and the assembly.

use dxf::entities::EntityType;

use super::{Sandbox, example};

const FORMATS: &str = "drawing,inspection,assembly";

#[test]
fn the_drawing_measures_the_part_at_its_true_size() {
    let sandbox = Sandbox::new();
    let name = "name=<b> & %%d 'B', v2";
    let report = sandbox.json(&[
        "build",
        &example("full-size.toml"),
        "-o",
        "out",
        "--formats",
        FORMATS,
        "--set",
        name,
    ]);
    let drawing = dxf::Drawing::load_file(sandbox.path("out/drawing.dxf")).unwrap();
    let measured = drawing.entities().filter_map(|entity| match &entity.specific {
        EntityType::RotatedDimension(one) => {
            let (from, to, (sin, cos)) = (
                &one.definition_point_2,
                &one.definition_point_3,
                one.rotation_angle.to_radians().sin_cos(),
            );
            Some((to.x - from.x) * cos + (to.y - from.y) * sin)
        }
        _ => None,
    });
    let measured: Vec<f64> = measured.collect();
    for size in [800.0, 160.0, 30.3, 110.0, report["solid"]["length_mm"].as_f64().unwrap()] {
        assert!(measured.iter().any(|found| (found - size).abs() < 1e-3), "{size}: {measured:?}");
    }
    assert!(sandbox.read("out/drawing.svg").contains("&lt;b&gt; &amp; %%d"));

    // A hub, and for each of three blades two pieces, two rods and a pin.
    assert_eq!(
        sandbox.read("out/assembly.step").matches("NEXT_ASSEMBLY_USAGE_OCCURRENCE").count(),
        16
    );
    assert_eq!(sandbox.read("out/inspection.csv").lines().count(), 1 + 3 * 7 * 8);
}

#[test]
fn the_report_of_a_drawn_duct_says_what_the_duct_does() {
    let sandbox = Sandbox::new();
    sandbox.json(&["build", &example("shrouded.toml"), "-o", "out", "--formats", "html,drawing"]);
    assert!(
        sandbox.read("out/report.html").contains("The diffuser is predicted to speed the flow up")
    );
    assert!(sandbox.read("out/drawing.dxf").contains("DUCT"));
}
