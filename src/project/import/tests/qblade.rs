use super::Files;
use crate::hydro::bem::Analysis;

const SHAPE: &str = include_str!("files/foil.afl");
const POLAR: &str = "alpha,cl,cd\n-10,-0.7,0.02\n12,1.5,0.02";

fn blade() -> Files {
    Files::of(&[
        ("in/rotor.bld", include_str!("files/rotor.bld")),
        ("in/Polars/my foil.plr", include_str!("files/foil.plr")),
        ("in/Airfoils/My foil.afl", SHAPE),
    ])
}

#[test]
fn a_blade_keeps_its_shape_and_its_polars_and_gets_its_best_speed() {
    let found = blade().import(&[]);
    assert_eq!((found.rotor.name(), found.rotor.blades()), ("My rotor - 2", 2));
    found.has_station(0.1, [0.12, 20.0, 0.0, 0.0, 0.4]);
    found.has_station(1.0, [0.05, 1.0, 0.0, -0.05, 0.25]);
    assert!(found.text("polars/My_foil.csv").contains("\n1000000,12,1.5,0.02,-0.1\n"));
    assert!(found.rotor.shape().is_ok());
    let peak = Analysis::of(&found.rotor).summary().unwrap().peak;
    assert!((found.rotor.tsr() - peak.tsr).abs() < 0.06);
    assert!(found.line("tsr").contains("# assumed") && found.said.contains("flow.speed = 1.5"));
}

#[test]
fn the_first_offset_sweeps_the_blade_back_under_either_name() {
    let swept = blade().with("0.0           -0.05", "0.75 -0.05");
    for files in [swept.clone(), swept.with("X_[m]  OFFSET_Y", "Y [m]  OFFSET_X")] {
        let found = files.import(&[]);
        assert!((found.rotor.tip_radius() - 1.25).abs() < 1e-7);
        found.has_station(1.25, [0.05, 1.0, 0.75_f64.atan().to_degrees(), -0.05, 0.25]);
    }
}

#[test]
fn settings_replace_what_was_assumed_and_bring_their_files() {
    let settings = [
        "flow.speed=2 m/s",
        "flow.fluid=air",
        "rotor.rpm=100",
        "hub.diameter=60 cm",
        "sections.My_foil.polars=mine.csv",
    ];
    let found = blade().and("mine.csv", POLAR).import(&settings);
    assert_eq!([found.line("speed"), found.line("tsr"), &found.said], ["\"2 m/s\"", "", ""]);
    assert_eq!((found.rotor.hub_radius(), found.text("inputs/1_mine.csv")), (0.3, POLAR));
    found.has_station(0.3, [0.11, 13.0, 0.0, -0.005, 0.35]);
    let error = blade().try_import(&["rotor.blades=0"]).unwrap_err();
    assert_eq!(error.design_key(), Some("rotor.blades"));
}

#[test]
fn a_blade_from_the_axis_to_a_point_gets_a_hub_and_a_tip() {
    let found = blade().with("0.10     0.12", "0 0.12").with("1.00     0.05", "1 0").import(&[]);
    assert_eq!([found.rotor.hub_radius(), found.rotor.chord(1.0)], [0.1, 0.005]);
    assert!(found.said.contains("hub.diameter = 0.2") && found.said.contains("no chord"));
}

#[test]
fn a_section_needs_a_shape_or_polars() {
    assert!(blade().without(".afl").import(&[]).said.contains("not built"));
    let neither = blade().without(".afl").without(".plr").refusal();
    assert!(neither.contains("my foil.plr") && neither.contains("neither"), "{neither}");
}

#[test]
fn the_old_table_finds_its_section_beside_it() {
    let table = include_str!("files/old.txt");
    let files = Files::of(&[("blade.txt", table), ("my_foil.dat", SHAPE), ("mine.csv", POLAR)]);
    let found = files.import(&["sections.My_foil.polars=mine.csv"]);
    found.has_station(1.0, [0.05, 1.0, 0.0, 0.0, 0.35]);
    assert!(found.said.contains("rotor.blades = 3") && found.rotor.shape().is_ok());
}

#[test]
fn what_is_no_axial_blade_is_refused_at_its_line() {
    for (old, new, cause) in [
        ("HAWT", "VAWT", "type is VAWT"),
        ("0.50     0.10", "0.05 0.10", "line 9: a station lies no farther"),
        ("0.50     0.10", "0.50 wide", "line 9: this row is not 6 numbers"),
    ] {
        assert!(blade().with(old, new).refusal().contains(cause), "{cause}");
    }
    let rows: String = (1..=998).map(|i| format!("{} 1 0 0 0 0.3 a.plr\n", 1 + i)).collect();
    let long = format!("{}{rows}", include_str!("files/rotor.bld"));
    assert!(Files::of(&[("long.bld", &long)]).refusal().contains("2 to 1000 stations"));
}
