//! The search for a design that passes.

use super::{Sandbox, column, usage};

const CREEK: &str = "# Too slender for its flood.
flow = { speed = 1.2, max_speed = 2 }
rotor = { blades = 3, diameter = 0.8, tsr = 5 }
blade = { alpha = 5, cl = 1, section = 'shapes/foil.dat' }
model.trailing_edge = '0.8 mm'
";

fn creek() -> Sandbox {
    let sandbox = Sandbox::with_design(CREEK);
    let points = sandbox.json(&["section", "naca4415"])["points"].clone();
    let rows =
        points.as_array().unwrap().iter().map(|point| format!("{} {}\n", point[0], point[1]));
    sandbox.write("shapes/foil.dat", rows.collect::<String>());
    sandbox
}

#[test]
fn it_mends_a_design_and_the_new_file_builds_from_another_folder() {
    let sandbox = creek();
    assert!(usage(&sandbox.report(&[]), "strength") > 1.0);
    let found =
        sandbox.json(&["optimize", "river.toml", "-o", "new/passing.toml", "--plot", "front.svg"]);
    let report = sandbox.json(&["build", "new/passing.toml", "--formats", "csv"]);
    assert!(found["passes"] == true && report["diagnostics"].as_array().unwrap().is_empty());
    assert_eq!(found["after"]["power"], report["performance"]["power"]);
    assert!(sandbox.read("new/passing.toml").starts_with("# Too slender"));
    for field in ["mass_g", "power"] {
        let values = column(&found["front"], field);
        assert!(values.len() >= 4 && values.is_sorted(), "{values:?}");
    }
}

#[test]
fn it_gives_the_same_bytes_on_one_core_and_writes_over_nothing() {
    let sandbox = creek();
    let words = [
        "optimize",
        "river.toml",
        "--json",
        "--vary",
        "rotor.tsr=2:5",
        "--vary",
        "rotor.blades=2:3",
    ];
    let alone = sandbox.command(&words).env("RAYON_NUM_THREADS", "1").output().unwrap().stdout;
    assert_eq!(sandbox.stdout(&words).as_bytes(), alone);
    assert!(sandbox.refusal(&["optimize", "river.toml", "-o", "river.toml"]).contains("exists"));
    assert_eq!(sandbox.read("river.toml"), CREEK);
    for wrong in
        ["rotor.tsr", "rotor.tsr=5:2", "rotor.tsr=3", "rotor.tzr=2:5", "model.material=pla:abs"]
    {
        sandbox.refusal(&["optimize", "river.toml", "--vary", wrong]);
    }
}

#[test]
fn what_cannot_pass_names_the_key_in_the_way() {
    let found = creek().ask_river(&["optimize", "--vary", "rotor.tsr=2:5"], &["flow.depth=0.3"]);
    let first = &found["diagnostics"][0];
    assert!(
        found["passes"] == false && first["code"] == "none_passes" && first["key"] == "flow.depth"
    );
}

#[test]
fn a_comparison_names_the_checks_that_fail() {
    let rows =
        &creek().ask_river(&["compare", "--vary", "model.material=pla,steel"], &[])["variants"];
    assert!(rows[0]["failed"][0] == "strength" && rows[1]["failed"][0].is_null());
}

#[test]
fn a_blade_that_passes_only_a_coarse_trial_is_not_the_end_of_the_search() {
    // Above its rating this rotor speeds up, and then cavitates at the very tip.
    let sandbox = Sandbox::with_design(
        "edition = 2\nflow = { speed = 1.5, depth = 1 }\ndrive.rated_power = 500\n\
         rotor = { blades = 3, power = 250, tsr = 3.5, efficiency = 0.7 }\n\
         hub.nose = 'elliptic'\nblade.section = 'naca4418'\nsite.record = 'speeds.csv'\n\
         model = { trailing_edge = 0.0008, fillet = 0.002, bore = 0.04, bore_shape = 'd' }",
    );
    sandbox.write("speeds.csv", "speed,days\n0.6,50\n0.9,90\n1.2,100\n1.5,80\n1.8,35\n2.1,10");
    assert_eq!(sandbox.ask_river(&["optimize"], &[])["passes"], true);
}
