use crate::Sandbox;

const TURBINE: &str = include_str!("../../src/project/import/tests/files/one.yaml");

#[test]
fn an_imported_folder_builds_without_its_source_and_is_never_written_over() {
    let sandbox = Sandbox::new();
    sandbox.write("my rotor.yaml", TURBINE);
    let answer = sandbox.json(&["import", "my rotor.yaml", "--set", "rotor.blades=3"]);
    let design = answer["design"].as_str().unwrap();
    assert_eq!(answer["diagnostics"][1]["code"], "not_imported");

    let before = sandbox.read("my rotor-design/design.toml");
    assert!(sandbox.refusal(&["import", "my rotor.yaml"]).contains("holds files already"));
    assert_eq!(sandbox.read(design), before);

    std::fs::remove_file(sandbox.path("my rotor.yaml")).unwrap();
    let built = sandbox.json(&["build", design, "--formats", "csv"]);
    assert!(built["rotor"]["blades"] == 3 && built["rotor"]["diameter"] == 2.0);
}

#[test]
fn a_refused_import_leaves_no_folder() {
    let sandbox = Sandbox::new();
    sandbox.write("rotor.bld", include_str!("../../src/project/import/tests/files/rotor.bld"));
    assert!(sandbox.refusal(&["import", "rotor.bld", "-o", "mine"]).contains("my foil.plr"));
    assert!(!sandbox.path("mine").exists());
}

#[test]
fn another_tools_file_is_refused_with_the_command_to_run() {
    let sandbox = Sandbox::new();
    sandbox.write("rotor.yaml", TURBINE);
    let duty = "flow.speed = 1\nrotor = { blades = 3, tsr = 4 }";
    sandbox.write("design.toml", format!("{duty}\nblade.table = 'rotor.yaml'"));
    for file in ["rotor.yaml", "design.toml"] {
        assert!(sandbox.refusal(&["design", file]).contains("hydroloft import rotor.yaml"));
    }
}
