use super::*;
use crate::Millimetres;
use approx::assert_relative_eq;

const LEAST: &str = "[flow]\nspeed = 2\n\n[rotor]\nblades = 3\ndiameter = 1\ntsr = 4\n";

fn parse(more: &str) -> Result<Spec> {
    Spec::parse(&format!("{LEAST}{more}"), "folder/river.toml")
}

fn with(settings: &[&str]) -> Result<Spec> {
    parse("").unwrap().with(settings)
}

#[test]
fn four_numbers_are_enough() {
    let spec = parse("").unwrap();
    assert_eq!(spec.name, "river");
    assert_relative_eq!(spec.flow.density, 998.2, max_relative = 1e-4);
    assert_eq!(
        (spec.blade.stations, spec.blade.design_blades, spec.blade.induction),
        (20, 3, 1.0 / 3.0)
    );
    assert_eq!(spec.model.flow, spec.flow);
    assert_eq!(spec.model.tolerance_for(1.0), Millimetres(0.1));
    assert!(spec.diagnostics().is_empty());
}

#[test]
fn every_stated_default_is_toml() {
    for key in keys::all().filter(|key| !key.default.is_empty()) {
        assert!(key.default.parse::<toml::Value>().is_ok(), "{}", key.name);
    }
}

#[test]
fn settings_override_drop_and_unset() {
    let spec =
        with(&["rotor.rpm=2 Hz", "model.bore=5 mm", "model.scale=1:10", "name=007"]).unwrap();
    assert_eq!(spec.rotor.rate, Rate::Rpm(120.0));
    assert_eq!(spec.model.bore.unwrap().diameter, Millimetres(5.0));
    assert_eq!((spec.model.scale, spec.name()), (0.1, "007"));
    assert_eq!(spec.with(["model.bore=default"]).unwrap().model.bore, None);
}

#[test]
fn a_scale_that_reads_as_a_time_of_day_is_a_scale() {
    assert_eq!(with(&["model.scale=10:20"]).unwrap().model.scale, 0.5);
}

#[test]
fn letter_case_matters_only_in_names() {
    let spec =
        parse("Rotation = 'Anti-Clockwise'\n[Sections.'My.Foil']\nPolars = 'a/B.csv'\n").unwrap();
    assert_eq!(spec.rotor.rotation, Rotation::Counterclockwise);
    assert_eq!(spec.sections["My.Foil"].polars, [Path::new("folder/a/B.csv")]);
}

#[test]
fn a_model_in_its_own_fluid_has_that_fluids_properties() {
    let spec = with(&["flow.density=997", "model.fluid=air", "model.speed=12"]).unwrap();
    assert_relative_eq!(spec.model.flow.density, 1.204, max_relative = 1e-3);
    assert_eq!((spec.model.flow.speed, spec.flow.density), (12.0, 997.0));
    assert_eq!(with(&["flow.density=997", "model.speed=1"]).unwrap().model.flow.density, 997.0);
}

#[test]
fn errors_point_at_the_line_and_give_the_remedy() {
    for (more, line, remedy) in [
        ("[hub]\ndiamter = 0.2", 9, "hub.diameter"),
        ("[hub]\ndiameter = 200", 9, "\"200 mm\""),
        ("[hub]\ndiameter = 20 cm", 9, "\"20 cm\""),
        ("[hub]\ndiameter = 0,2", 9, "0.2"),
        ("[hub]\nnose = “cone”", 9, "curly"),
        ("[hub]\nnose = 'round'", 9, "\"elliptic\""),
        ("[blade]\n\ntable = \"data\\table.csv\"", 10, "forward slashes"),
        ("[blade]\ntable = \"C:\\Users\\blade.csv\"", 9, "forward slashes"),
        ("[blade]\nsection = [[0.5, 'a'], [0.2, 'b']]", 9, "from the hub to the tip"),
        ("[blade]\ncl = nan", 9, "a number"),
        ("[model]\nsplit = True", 9, "lower case"),
        ("bore = '5 mm'", 8, "model.bore"),
        ("rpm = 100", 7, "remove one"),
        ("blades = 4", 8, "once"),
        ("My first turbine", 8, "#"),
    ] {
        let error = parse(more).unwrap_err();
        assert_eq!(
            (error.file(), error.line()),
            (Some(Path::new("folder/river.toml")), Some(line)),
            "{error}"
        );
        assert!(error.remedy().contains(remedy), "{error}");
    }
}

#[test]
fn keys_that_disagree_are_refused() {
    for (settings, key) in [
        (&["rotor.blades=2.5"][..], "rotor.blades"),
        (&["flow.speed=default"], "flow.speed"),
        (&["flow.temperature=-10"], "flow.temperature"),
        (&["rotor.rpm=9000"], "rotor.rpm"),
        (&["blade.method=table"], "blade.method"),
        (&["blade.min_chord=0.2", "blade.max_chord=0.1"], "blade.min_chord"),
        (&["model.shaft_length=0.1"], "model.shaft_length"),
        (&["model.bore=5 mm", "model.shaft_length=0.1", "model.shaft_diameter=5 mm"], "model.bore"),
        (&["flow.max_speed=1"], "flow.max_speed"),
        (&["model.scale=1:0"], "model.scale"),
    ] {
        assert_eq!(with(settings).unwrap_err().design_key(), Some(key));
    }
}

#[test]
fn a_key_without_effect_is_warned_of() {
    for (settings, keys) in [
        (&["model.bore_shape=hex"][..], &["model.bore_shape"][..]),
        (&["blade.method=betz", "blade.losses=none", "blade.induction=0.3"], &["blade.losses"]),
        (&["blade.table=a.csv", "blade.cl=1", "blade.stations=9"], &["blade.cl", "blade.stations"]),
        (&["flow.max_speed=3", "model.speed=1", "model.scale=0.1"], &["flow.max_speed"]),
        (&["flow.max_speed=3", "model.speed=1"], &[]),
    ] {
        let found = with(settings).unwrap().diagnostics();
        assert_eq!(found.iter().flat_map(|found| &found.key).collect::<Vec<_>>(), keys);
    }
}

#[test]
fn a_table_s_blade_is_reported_as_a_table() {
    let keys = serde_json::json!(with(&["blade.table=a.csv"]).unwrap().values);
    assert_eq!(keys["blade.method"], "table");
}

#[test]
fn only_a_related_key_is_offered_for_a_misspelt_one() {
    for (written, offered) in [
        ("rotor.diamter", Some("rotor.diameter")),
        ("blades.section", Some("blade.section")),
        ("rotor.speed", Some("flow.speed")),
        ("flow.water_speed", Some("flow.speed")),
        ("sections.a.polar", Some("sections.a.polars")),
        ("blade.steep", Some("blade.sweep")),
        ("rotor.colour", None),
    ] {
        assert_eq!(keys::nearest(written).as_deref(), offered, "{written}");
    }
}
