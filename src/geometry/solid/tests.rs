//! Runners against closed forms, symmetries and their own refusals.

use super::*;
use crate::hydro::design;
use crate::{Error, Result, Rotor, Spec};
use approx::assert_relative_eq;
use std::f64::consts::PI;

/// A 200 mm rotor on a hub of 40 mm by 60 mm.
const DESIGN: &str = r#"
    flow.speed = 1
    rotor = { blades = 3, diameter = 0.2, tsr = 3 }
    hub = { diameter = 0.04, length = 0.06 }
    blade = { alpha = 6, cl = 1.1, stations = 8 }
"#;
const HUB_VOLUME: f64 = PI * 400.0 * 60.0;

/// That design, changed by `settings`, which are separated by semicolons.
fn rotor(settings: &str) -> Result<(Rotor, Spec)> {
    let settings = settings.split(';').map(str::trim).filter(|setting| !setting.is_empty());
    let spec = Spec::parse(DESIGN, "test.toml")?.with(settings)?;
    Ok((design::rotor(&spec)?, spec))
}

pub(crate) fn runner(settings: &str) -> Result<Runner> {
    let (rotor, spec) = rotor(settings)?;
    Runner::loft(&rotor, &spec.model)
}

/// What `settings` add to the hub's cylinder, without the blades.
fn added_to_hub(settings: &str) -> f64 {
    let runner = runner(settings).unwrap();
    runner.volume_mm3() - runner.blade_volume_mm3() - HUB_VOLUME
}

#[test]
fn a_round_blade_has_the_volume_area_and_moment_of_its_closed_form() {
    let rod =
        runner("blade.section=circle; blade.chord=0.01; blade.twist=0; blade.axis=0.5").unwrap();
    let (section, span) = (PI * 25.0, 80.0);
    // The sliver of a trailing edge adds a thousandth of the chord, over half of it.
    assert_relative_eq!(rod.blade_volume_mm3(), 3.0 * (section + 0.05) * span, max_relative = 1e-4);
    let blades_moment = 3.0 * section * (100.0_f64.powi(3) - 20.0_f64.powi(3)) / 3.0;
    assert_relative_eq!(
        rod.axial_moment_mm5(),
        HUB_VOLUME * 200.0 + blades_moment,
        max_relative = 1e-3
    );
    // Wrapping the sections onto cylinders tilts the rod's sides a little.
    let area = 2.0 * PI * 20.0 * (20.0 + 60.0) + 3.0 * PI * 10.0 * span;
    assert_relative_eq!(rod.area_mm2(), area, max_relative = 2e-3);
}

#[test]
fn the_faces_hold_the_integral_of_the_sections() {
    let blend =
        r#"blade.section=[[0.2,"circle"],[0.5,"naca4424"],[1,"goe449"]]; blade.max_chord=0.025"#;
    for settings in ["", "model.fillet=2mm; model.trailing_edge=0.6mm", blend] {
        let runner = runner(settings).unwrap();
        assert_relative_eq!(
            runner.blade_volume_mm3(),
            runner.section_volume_mm3(),
            max_relative = 2e-4
        );
    }
}

#[test]
fn hub_features_have_the_volumes_of_their_closed_forms() {
    let segment =
        |r: f64, half_angle: f64| r * r * (half_angle - half_angle.sin() * half_angle.cos());
    let keyway = 3.0 * (6.4 - (25.0_f64 - 2.25).sqrt()) - segment(5.0, 0.3_f64.asin());
    let frustum = PI * 400.0 * 30.0 / 3.0 * (1.0 - 0.25_f64.powi(3));
    for (settings, expected) in [
        ("model.bore=10mm", -60.0 * PI * 25.0),
        ("model.bore=10mm; model.clearance=0.2mm", -60.0 * PI * 5.2 * 5.2),
        ("model.bore=10mm; model.bore_shape=hex", -60.0 * 100.0 * 0.75_f64.sqrt()),
        ("model.bore=10mm; model.bore_shape=d", -60.0 * (PI * 25.0 - segment(5.0, 0.8_f64.acos()))),
        ("model.bore=10mm; model.bore_shape=keyway", -60.0 * (PI * 25.0 + keyway)),
        ("hub.nose=elliptic; hub.nose_length=25mm", 2.0 / 3.0 * PI * 400.0 * 25.0),
        ("hub.tail=cone; rotor.blades=1; blade.max_chord=0.04", PI * 400.0 * 30.0 / 3.0),
        ("model.shaft_diameter=10mm; model.shaft_length=50mm", PI * 25.0 * 50.0),
        (
            "hub.tail=cone; model.shaft_diameter=10mm; model.shaft_length=50mm",
            frustum + PI * 25.0 * 50.0,
        ),
        ("hub.nose=cone; model.bore=8mm", frustum - PI * 16.0 * (60.0 + 22.5)),
    ] {
        assert_relative_eq!(added_to_hub(settings), expected, max_relative = 1e-6);
    }
}

#[test]
fn a_fillet_on_a_square_root_is_a_quarter_circle() {
    let rod =
        "blade.section=circle; blade.chord=0.01; blade.twist=0; blade.axis=0.5; hub.diameter=0.16";
    let [bare, blended] =
        ["", "model.fillet=1mm"].map(|fillet| runner(&format!("{rod}; {fillet}")).unwrap());
    // Pappus: the spandrel's area, times the path of its centroid.
    let expected = (1.0 - PI / 4.0) * 2.0 * PI * (5.0 + 0.2234);
    assert_relative_eq!(
        (blended.volume_mm3() - bare.volume_mm3()) / 3.0,
        expected,
        max_relative = 0.02
    );
}

#[test]
fn mirroring_changes_no_number_and_scaling_cubes_the_volume() {
    let [plain, mirrored, tripled] = ["", "rotor.rotation=counterclockwise", "model.scale=3"]
        .map(|settings| runner(settings).unwrap());
    assert_eq!(
        (plain.volume_mm3(), plain.area_mm2()),
        (mirrored.volume_mm3(), mirrored.area_mm2())
    );
    assert_relative_eq!(tripled.volume_mm3(), 27.0 * plain.volume_mm3(), max_relative = 1e-8);
}

#[test]
fn sweep_and_rake_move_sections_and_keep_the_volume() {
    let [straight, bent] =
        ["", "blade.sweep=40; blade.rake=0.02"].map(|keys| runner(keys).unwrap());
    assert_relative_eq!(bent.volume_mm3(), straight.volume_mm3(), max_relative = 1e-4);
    assert_relative_eq!(bent.axial_moment_mm5(), straight.axial_moment_mm5(), max_relative = 1e-4);
    // Half way along the span, a quarter of the tip's.
    let [before, after] = [straight, bent].map(|runner| runner.blade().outline(60.0, 5)[2]);
    assert_relative_eq!(after[0] - before[0], -60.0 * PI / 18.0, max_relative = 1e-9);
    assert_relative_eq!(after[1] - before[1], 5.0, max_relative = 1e-9);
}

#[test]
fn a_blade_that_leans_too_far_is_refused_with_its_key() {
    for (key, value) in [("blade.sweep", "[[0.5,0],[0.51,60]]"), ("blade.rake", "0.5")] {
        assert_eq!(runner(&format!("{key}={value}")).unwrap_err().design_key(), Some(key));
    }
}

#[test]
fn the_trailing_edge_is_as_thick_as_asked_and_is_no_bulb() {
    for section in ["naca4415", "goe417a", "s1223", "naca0003"] {
        let settings =
            format!("blade.section={section}; model.scale=0.5; model.trailing_edge=0.4mm");
        let (rotor, spec) = rotor(&settings).unwrap();
        let blade = BladeShape::new(&rotor, &spec.model).unwrap();
        for r in [10.0, 30.0, 50.0] {
            assert_relative_eq!(blade.trailing_edge_mm(r), 0.4, max_relative = 0.02);
            let outline = blade.outline(r, 41);
            let thickness = |i: usize| {
                (outline[i][0] - outline[40 - i][0]).hypot(outline[i][1] - outline[40 - i][1])
            };
            assert!((1..12).all(|i| thickness(i) > 0.39), "{section} at {r}");
        }
    }
}

#[test]
fn the_parts_add_up_to_the_runner_less_their_gaps_and_pins() {
    let runner =
        runner("model.split=true; model.scale=3; hub.nose=elliptic; model.bore=12mm").unwrap();
    let (hub, blade) = runner.parts().unwrap();
    let volume = |part: &Body| brep::Integrals::of(&part.boundary).1.volume;
    let (pin, length) = runner.pin_mm().unwrap();
    let holes = 3.0 * PI / 4.0 * (pin + 0.15).powi(2) * length;
    let gaps = runner.volume_mm3() - volume(hub) - 3.0 * volume(blade) - holes;
    // A gap of 0.15 mm around three pegs that are smaller than the hub's radius of 60 mm.
    assert!(gaps > 0.0 && gaps < 3.0 * 0.15 * 5.0 * 60.0 * 60.0, "{gaps}");
}

/// The quantity that a remedy puts in quotes.
fn offered(error: &Error) -> f64 {
    error.remedy().split('"').nth(1).unwrap().trim_end_matches(" mm").parse().unwrap()
}

#[test]
fn a_misfit_is_refused_with_the_largest_value_that_fits() {
    for (others, key, value) in [
        ("rotor.blades=12", "model.fillet", 8.0),
        ("blade.section=goe417a; rotor.blades=2; hub.length=default", "model.fillet", 2000.0),
        ("model.bore_shape=keyway", "model.bore", 38.0),
        ("model.bore_shape=hex; model.clearance=0.3mm", "model.bore", 36.0),
        ("model.split=true", "model.bore", 50.0),
        ("hub.length=25mm", "model.fillet", 8.0),
        ("model.split=true", "model.split_clearance", 5.0),
        ("model.shaft_length=50mm", "model.shaft_diameter", 41.0),
        ("", "model.trailing_edge", 400.0),
        ("blade.chord=36mm; model.scale=0.1", "model.trailing_edge", 5.0),
        ("model.bore=8mm", "model.clearance", 100.0),
        ("model.bore=8mm; model.split=true", "model.clearance", 100.0),
    ] {
        let with = |value: f64| runner(&format!("{others}; {key}={value} mm"));
        let error = with(value).unwrap_err();
        assert_eq!(error.design_key(), Some(key), "{error}");
        let largest = offered(&error);
        assert!(with(largest).is_ok() && with(1.03 * largest).is_err(), "{error}");
    }
}

#[test]
fn each_limit_that_a_remedy_gives_is_allowed() {
    for (settings, key, unit) in [
        ("rotor.diameter=0.21234; model.fillet=1um", "model.fillet", "mm"),
        ("rotor.diameter=3.1234; blade.min_chord=0.1mm", "blade.min_chord", "mm"),
        ("rotor.diameter=0.21234; diffuser.exit_diameter=0.1", "diffuser.exit_diameter", "m"),
        ("rotor.diameter=0.21234; rotor.rpm=0.1", "rotor.rpm", "rpm"),
        ("diffuser.length=9", "diffuser.length", "m"),
    ] {
        let error = runner(settings).unwrap_err();
        let limits = error.remedy().split(' ').filter(|word| word.parse::<f64>().is_ok());
        assert!(error.design_key() == Some(key) && limits.clone().count() > 0, "{error}");
        for limit in limits {
            let again = runner(&format!("{settings}; {key}={limit} {unit}")).err();
            assert_ne!(again.as_ref().and_then(Error::design_key), Some(key), "{limit}: {error}");
        }
    }
}

#[test]
fn a_root_that_wraps_too_far_is_refused_with_a_chord_that_does_not() {
    for others in ["", "model.fillet=3mm; model.trailing_edge=1mm"] {
        let wide = format!("model.split=true; rotor.blades=1; hub.length=default; {others}");
        let error = runner(&wide).unwrap_err();
        let chord = error.remedy().split('"').nth(1).unwrap();
        assert!(error.to_string().contains("wraps"), "{error}");
        runner(&format!("{wide}; blade.max_chord={chord}")).unwrap();
    }
}

#[test]
fn designed_blades_that_touch_are_told_how_to_keep_their_shape() {
    let wide = "blade.chord=default; blade.chord_factor=2.5; blade.twist=0";
    let error = runner(&format!("{wide}; rotor.blades=12")).unwrap_err();
    let count = error.remedy().split("at most ").nth(1).unwrap().split(' ').next().unwrap();
    assert!(error.remedy().contains("blade.design_blades = 12"), "{error}");
    runner(&format!("{wide}; rotor.blades={count}; blade.design_blades=12")).unwrap();
}

#[test]
fn blades_that_touch_and_a_short_hub_are_refused() {
    let crowded =
        |blades| runner(&format!("rotor.blades={blades}; blade.chord=0.03; blade.twist=0"));
    // Four chords of 30 mm fit around the hub's 126 mm, and five do not.
    assert!(crowded(9).unwrap_err().remedy().contains("at most 4 blades") && crowded(4).is_ok());
    assert_eq!(runner("hub.length=5mm").unwrap_err().design_key(), Some("hub.length"));
}

#[test]
fn a_shaft_like_a_hair_is_refused() {
    let error = runner("model.shaft_diameter=0.3mm; model.shaft_length=9m").unwrap_err();
    assert_eq!(error.remedy(), "make it at least 18.02 mm");
}
