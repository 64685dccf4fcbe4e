//! The whole way of the load, from the blade's skin to the shaft.

use approx::assert_relative_eq;
use serde_json::Value;

use super::{Sandbox, column, example, usage};

const VILLAGE: &str = "flow = { speed = 1.4, max_speed = 2.8 }
rotor = { blades = 3, diameter = 1.1, tsr = 2.5 }
blade = { section = 'naca4424', min_chord = 0.15, alpha = 6, cl = 1.1 }
model = { material = 'petg', trailing_edge = '1.2 mm' }";
const KEYED: &str = "model.bore=25 mm; model.bore_shape=keyway";
const BOLTED: &str = "model.bore=45 mm; model.bolts=6; model.bolt=10 mm; model.bolt_circle=150 mm";
const GLASSED: &str = "model.skin=glass; model.skin_thickness=0.3 mm";

fn report(settings: &[&str]) -> Value {
    let all: Vec<&str> =
        settings.iter().flat_map(|one| one.split("; ")).filter(|one| !one.is_empty()).collect();
    Sandbox::with_design(VILLAGE).report(&all)
}

#[test]
fn the_envelope_is_the_greatest_on_the_way_to_runaway_whatever_the_test_s_speed() {
    let envelope = &report(&["model.speed=0.5"])["envelope"];
    let sweep = ["analyze", "--model", "--speed", "2.8", "--tsr", "0:6:0.05"];
    let points = &Sandbox::with_design(VILLAGE).ask_river(&sweep, &[])["points"];
    let most = |field| column(points, field).into_iter().fold(0.0, f64::max);
    let of_hub = 0.9 * 0.5 * 998.2 * 2.8 * 2.8 * std::f64::consts::PI * 0.11 * 0.11;
    assert_relative_eq!(
        envelope["thrust_n"].as_f64().unwrap(),
        most("thrust") + of_hub,
        max_relative = 0.01
    );
    assert_relative_eq!(
        envelope["torque_n_m"].as_f64().unwrap(),
        most("torque"),
        max_relative = 0.01
    );
}

#[test]
fn a_key_and_a_shaft_follow_the_textbook() {
    let keyed = report(&[KEYED]);
    let torque = 1e3 * keyed["envelope"]["torque_n_m"].as_f64().unwrap();
    let on_flank = torque / 12.5 / (3.3 * keyed["solid"]["hub_length_mm"].as_f64().unwrap());
    assert_relative_eq!(usage(&keyed, "hub"), 2.0 * on_flank / 25.0, max_relative = 1e-9);
    let in_shaft = 3.0_f64.sqrt() * 16.0 * torque / (std::f64::consts::PI * 25.0_f64.powi(3));
    assert_relative_eq!(usage(&keyed, "shaft"), 2.0 * in_shaft / 235.0, max_relative = 1e-9);
    assert!(usage(&report(&[BOLTED]), "hub") < 1.0);
}

#[test]
fn each_remedy_helps_and_none_wishes_the_river_away() {
    let slender = "rotor.tsr=4; blade.section=naca4415; blade.min_chord=0.05";
    let pieces = "model.split=true; model.bed=[0.25, 0.25, 0.25]";
    let hollow = "model.infill=0.05; model.walls=0.4 mm";
    for (check, given, key, cure) in [
        (
            "strength",
            &[slender, "flow.max_speed=1.8"][..],
            "blade.thickness",
            "blade.thickness=0.25",
        ),
        ("strength", &[slender, GLASSED], "model.skin_thickness", "model.skin_thickness=1 mm"),
        ("strength", &[slender, "flow.max_speed=6"], "model.skin", GLASSED),
        ("strength", &[slender, pieces], "blade.thickness", "blade.thickness=0.25"),
        ("deflection", &[slender, "flow.speed=2.8"], "blade.thickness", "blade.thickness=0.25"),
        ("fatigue", &["model.life=1", "flow.speed=1.7"], "blade.thickness", "blade.thickness=0.35"),
        ("hub", &[KEYED], "model.bolts", BOLTED),
        ("hub", &["model.bore=210 mm"], "hub.diameter", "hub.diameter=0.28"),
        ("hub", &[BOLTED, hollow], "model.infill", "model.infill=0.5"),
        ("hub", &[BOLTED, "model.bolt=4 mm"], "model.bolt", "model.bolt=8 mm"),
        ("hub", &[slender, GLASSED], "blade.thickness", "blade.thickness=0.3"),
        ("shaft", &[KEYED], "model.bore", "model.bore=35 mm"),
        (
            "shaft",
            &["model.shaft_diameter=20 mm; model.shaft_length=0.1"],
            "model.shaft_diameter",
            "model.shaft_diameter=70 mm",
        ),
        ("clearance", &["flow.depth=1; flow.water_depth=1.4"], "flow.depth", "flow.depth=0.7"),
        (
            "clearance",
            &["diffuser.length=0.6; diffuser.gap=0.3 mm; model.bore=45 mm; model.clearance=0.3 \
         mm"],
            "diffuser.gap",
            "diffuser.gap=8 mm",
        ),
        ("cavitation", &["flow.depth=1; flow.max_speed=5"], "flow.depth", "flow.depth=20"),
    ] {
        let (before, after) = (report(given), report(&[given, &[cure]].concat()));
        let mut warnings = before["diagnostics"].as_array().unwrap().iter();
        let warning = warnings
            .find(|warning| warning["code"] == check)
            .unwrap_or_else(|| panic!("{given:?}"));
        assert_eq!(warning["key"], key, "{given:?}");
        assert!(!warning["remedy"].as_str().unwrap().contains("speed"), "{warning}");
        assert!(usage(&after, check) < 0.8 * usage(&before, check), "{given:?}");
    }
}

#[test]
fn one_blade_is_out_of_balance() {
    assert!(usage(&report(&["rotor.blades=1; rotor.tsr=6"]), "balance") > 1.0);
}

#[test]
fn bolts_that_do_not_fit_are_refused_with_a_size_that_does() {
    let sandbox = Sandbox::with_design(VILLAGE);
    for more in [
        "model.bolt_circle=218 mm",
        "model.bolt_circle=50 mm",
        "model.bolt_circle=195 mm; model.split=true; hub.nose=elliptic",
        "model.skin=glass; model.skin_thickness=40 mm; model.bolt_circle=100 mm",
    ] {
        let mut settings: Vec<&str> = BOLTED.split("; ").chain(more.split("; ")).collect();
        let sets = settings.iter().flat_map(|setting| ["--set", setting]);
        let message =
            sandbox.refusal(&Vec::from_iter(["build", "river.toml"].into_iter().chain(sets)));
        let key = if more.contains("skin") { "model.skin_thickness" } else { "model.bolt_circle" };
        let cure = format!(
            "{key}={}",
            message.split("fits is \"").nth(1).expect(&message).split('"').next().unwrap()
        );
        settings.push(&cure);
        assert!(sandbox.report(&settings)["solid"]["volume_mm3"].is_number());
    }
}

#[test]
fn a_skin_and_infill_weigh_what_their_volumes_do() {
    let [solid, glassed, hollow] = ["", GLASSED, "model.infill=0; model.walls=1 mm"]
        .map(|more| report(&[more])["solid"].clone());
    let number = |solid: &Value, field: &str| solid[field].as_f64().unwrap();
    let (area, volume) = (number(&solid, "area_mm2"), number(&solid, "volume_mm3"));
    assert_relative_eq!(number(&hollow, "mass_g"), 1.27e-3 * area, max_relative = 0.05);
    // The hub's flat ends stay bare.
    let covered = area - 2.0 * std::f64::consts::PI * 110.0 * 110.0;
    assert_relative_eq!(
        volume - number(&glassed, "printed_g") / 1.27e-3,
        0.3 * covered,
        max_relative = 0.05
    );
}

#[test]
fn the_full_size_example_passes_in_its_flood() {
    let report = Sandbox::new().json(&["build", &example("full-size.toml"), "--formats", "csv"]);
    assert!(
        report["diagnostics"].as_array().unwrap().is_empty() && report["envelope"]["speed"] == 2.5
    );
}

#[test]
fn a_large_split_runner_s_meshes_leave_room_in_their_joints() {
    let large = report(&["rotor.diameter=3; model.split=true"]);
    assert!(2.0 * large["solid"]["tolerance_mm"].as_f64().unwrap() < 0.15);
}
