//! Requests as the page sends them.

use super::*;
use crate::{Disk, Memory, Project};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;

/// Its polar is given, so that nothing slow is solved.
const DESIGN: &str = "flow.speed = 1 # in May\nrotor = { blades = 3, diameter = 0.5, tsr = 3 }\n\
                      sections.naca4415.polars = 'polars/plain.csv'\nblade.section = 'naca4415'\n";
const POLAR: &str = "alpha,cl,cd\n-8,-0.4,0.02\n0,0.4,0.01\n6,1,0.012\n12,1.4,0.03\n16,1.3,0.1\n";

fn ask(app: &App, request: Value) -> Value {
    serde_json::from_str(&app.answer(&request.to_string(), &Cancel::default())).unwrap()
}

/// An app that has these files, and the page's account of them.
fn with_files(files: &[(&str, &str)]) -> (App, Value) {
    let app = App::new(Arc::new(Memory::default()));
    let sent = files.iter().map(|(id, text)| json!({ "id": id, "base64": STANDARD.encode(text) }));
    ask(&app, json!({ "ask": "read", "files": sent.collect::<Vec<_>>() }));
    (app, files.iter().map(|(name, _)| (name.to_string(), json!(name))).collect())
}

/// An app whose FILE lies in a folder of its own, inside the scratch folder.
fn on_disk() -> (tempfile::TempDir, App) {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("home");
    std::fs::create_dir_all(folder.join("polars")).unwrap();
    std::fs::write(folder.join("polars/plain.csv"), POLAR).unwrap();
    std::fs::write(folder.join("a.toml"), DESIGN.replace('\n', "\r\n")).unwrap();
    let app = App::at(Arc::new(Disk::default()), &folder.join("a.toml")).unwrap();
    (scratch, app)
}

fn of_file(changes: Value) -> Value {
    json!({ "path": "a.toml", "text": DESIGN, "changes": changes, "isOnDisk": true })
}

#[test]
fn the_figures_and_the_files_are_those_of_a_build() {
    let world = Arc::new(Memory::default());
    world.insert("polars/plain.csv", POLAR);
    let project = Project::parse_in(world, DESIGN, "a.toml", &["rotor.blades=4".into()]).unwrap();
    let build = project.build().unwrap();

    // A browser gives a chosen file without its folder.
    let (app, files) = with_files(&[("plain.csv", POLAR)]);
    let changes = json!({ "rotor.blades": "4" });
    let design = json!({ "path": "a.toml", "text": DESIGN, "changes": changes, "files": files });
    let reply = |stage: &str| ask(&app, json!({ "ask": stage, "design": design, "format": "stl" }));
    assert_eq!(reply("shape")["figures"]["volume"]["value"], build.report().solid.volume_mm3);
    assert_eq!(reply("performance")["figures"]["cp"]["value"], build.report().performance.cp);
    assert_eq!(reply("verdict")["diagnostics"], json!(build.diagnostics()));
    let stl = STANDARD.decode(reply("export")["base64"].as_str().unwrap()).unwrap();
    assert!(stl == build.files(&[crate::Format::Stl]).unwrap()[0].1);
}

#[test]
fn an_error_names_its_key_and_a_cancelled_request_leaves_no_trace() {
    let (_scratch, app) = on_disk();
    let refused =
        ask(&app, json!({ "ask": "shape", "design": of_file(json!({ "flow.speed": "-1" })) }));
    assert_eq!([&refused["error"]["code"], &refused["error"]["key"]], ["input", "flow.speed"]);

    let (request, cancel) =
        (json!({ "ask": "shape", "design": of_file(json!({})) }), Cancel::default());
    cancel.cancel();
    assert!(app.answer(&request.to_string(), &cancel).contains(r#""code":"cancelled""#));
    assert!(ask(&app, request)["scene"].is_object());
}

#[test]
fn a_garbled_request_is_refused() {
    let (app, _) = with_files(&[]);
    for request in [
        json!([]),
        json!({ "ask": "dance" }),
        json!({ "ask": "save" }),
        json!({ "ask": "read", "files": [{ "id": "a", "base64": "?" }] }),
        json!({ "ask": "read", "design": { "changes": { "no.key": "1" } } }),
        json!({ "ask": "read", "design": { "text": "[", "changes": { "name": "a" } } }),
        json!({ "ask": "compare", "blades": vec![3; 100] }),
    ] {
        assert_eq!(ask(&app, request.clone())["error"]["code"], "input", "{request}");
    }
    let unknown = json!({ "ask": "shape", "design": { "files": { "a.csv": "never sent" } } });
    assert_eq!(ask(&app, unknown)["lacksFiles"], true);
}

#[test]
fn only_the_folder_of_the_file_is_read_and_a_changed_table_is_noticed() {
    let (scratch, app) = on_disk();
    let cp = |changes| ask(&app, json!({ "ask": "performance", "design": of_file(changes) }));
    std::fs::write(scratch.path().join("other.csv"), POLAR).unwrap();
    let outside = cp(json!({ "sections.naca4415.polars": "../other.csv" }));
    assert!(outside.to_string().contains("outside the design's folder"), "{outside}");

    let value = || cp(json!({}))["figures"]["cp"]["value"].as_f64().unwrap();
    let before = value();
    let draggy = POLAR.replace("0.012", "0.0245").replace("0.01\n", "0.02\n");
    std::fs::write(scratch.path().join("home/polars/plain.csv"), draggy).unwrap();
    assert!(value() < before);
}

#[test]
fn saving_keeps_the_line_ends_and_spares_what_another_program_wrote() {
    let (scratch, app) = on_disk();
    let file = scratch.path().join("home/a.toml");
    let design = of_file(json!({ "flow.speed": "2 kn" }));
    let save = |over: &str| ask(&app, json!({ "ask": "save", "design": design, "over": over }));
    let expected = DESIGN.replace("speed = 1", "speed = \"2 kn\"");
    assert_eq!(save(DESIGN)["text"], expected);
    assert_eq!(std::fs::read_to_string(&file).unwrap(), expected.replace('\n', "\r\n"));

    std::fs::write(&file, "name = 'theirs'").unwrap();
    assert_eq!(save(&expected), json!({ "theirs": "name = 'theirs'\n" }));
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "name = 'theirs'");
}

#[test]
fn opening_finds_the_design_among_the_files() {
    let open = |files: &[(&str, &str)]| {
        let (app, files) = with_files(files);
        ask(&app, json!({ "ask": "open", "design": { "files": files } }))
    };
    assert_eq!(open(&[("x/a.toml", DESIGN), ("x/plain.csv", POLAR)])["path"], "x/a.toml");
    assert_eq!(open(&[("a.toml", ""), ("b.toml", "")])["choices"], json!(["a.toml", "b.toml"]));
    assert_eq!(open(&[("plain.csv", POLAR)])["choices"], json!([]));
}

#[test]
fn another_tools_rotor_is_imported_as_it_is_opened() {
    let (app, files) = with_files(&[
        ("rotor.bld", include_str!("../project/import/tests/files/rotor.bld")),
        ("foil.afl", include_str!("../project/import/tests/files/foil.afl")),
        ("foil.plr", include_str!("../project/import/tests/files/foil.plr")),
    ]);
    let opened = ask(&app, json!({ "ask": "open", "design": { "files": files } }));
    assert_eq!(opened["path"], "design.toml", "{opened}");
    assert_eq!(opened["files"][0]["name"], "blade.csv");
    assert_eq!(opened["diagnostics"][0]["code"], "assumed");
}

#[test]
fn each_example_is_valid_and_each_key_has_a_control() {
    let start = ask(&with_files(&[]).0, json!({ "ask": "start" }));
    assert_eq!(start["keys"].as_array().unwrap().len(), crate::input::spec::keys::all().count());
    for example in start["examples"].as_array().unwrap() {
        let [text, path] = ["text", "path"].map(|field| example[field].as_str().unwrap());
        Project::parse_in(Arc::new(Memory::default()), text, path, &[]).unwrap();
    }
}

#[test]
fn a_design_is_gathered_with_the_files_that_it_names_and_no_others() {
    let (app, files) = with_files(&[("x/polars/plain.csv", POLAR), ("x/notes.txt", "private")]);
    let design = json!({ "path": "x/a.toml", "text": DESIGN, "files": files });
    let bundle = ask(&app, json!({ "ask": "gather", "design": design }));
    assert_eq!(bundle["files"], json!({ "polars/plain.csv": "x/polars/plain.csv" }));

    let zip = ask(&app, json!({ "ask": "pack", "design": design }));
    let sent = json!([{ "id": "zip", "base64": zip["base64"] }]);
    let open = json!({ "ask": "open", "design": { "files": { "a.zip": "zip" } }, "files": sent });
    let unpacked = &ask(&app, open)["unpacked"];
    assert_eq!([&unpacked[0]["name"], &unpacked[1]["name"]], ["a.toml", "polars/plain.csv"]);
}

#[test]
fn saving_writes_named_files_only_inside_the_folder_and_over_none_unasked() {
    let (scratch, app) = on_disk();
    let save = |name: &str, replace: &[&str]| {
        let mut design = of_file(json!({ "site.record": name }));
        design["files"] = json!({ name: "record" });
        let files = json!([{ "id": "record", "base64": STANDARD.encode("mine") }]);
        let over =
            std::fs::read_to_string(scratch.path().join("home/a.toml")).unwrap().replace('\r', "");
        ask(
            &app,
            json!({
                "ask": "save", "design": design, "files": files, "over": over, "replace": replace
            }),
        )
    };
    let content = |name: &str| std::fs::read_to_string(scratch.path().join(name)).ok();
    std::fs::write(scratch.path().join("home/flow.csv"), "theirs").unwrap();
    assert_eq!(save("flow.csv", &[])["clashes"], json!(["flow.csv"]));
    assert_eq!(content("home/flow.csv").unwrap(), "theirs");
    save("flow.csv", &["flow.csv"]);
    assert_eq!(content("home/flow.csv").unwrap(), "mine");

    assert!(save("../out.csv", &[])["text"].as_str().unwrap().contains("elsewhere/out.csv"));
    assert_eq!(
        (content("out.csv"), content("home/elsewhere/out.csv").unwrap()),
        (None, "mine".into())
    );
    assert_eq!(save(".git/config", &[])["error"]["code"], "input");
}

#[test]
fn a_comparison_takes_lists_and_ranges() {
    let app = with_files(&[]).0;
    let values = |typed| ask(&app, json!({ "ask": "values", "typed": typed }))["values"].clone();
    for typed in ["2-4", "2:4:1", "2, 3-4"] {
        assert_eq!(values(typed), json!(["2", "3", "4"]));
    }
    assert_eq!(values("1:4, -2, goe449"), json!(["1:4", "-2", "goe449"]));
    assert!(values("1-99").is_null());
}
