//! No module imports one that comes later in the flow of docs/architecture.md.

use super::files;
use std::fs;
use std::path::Path;

/// Each module, then the types that the crate's root exports from it.
const FLOW: &[&str] = &[
    "error Error ErrorKind Result",
    "diagnostic Diagnostic Code",
    "world World Disk Memory Cancel Progress",
    "parallel",
    "units Angle Millimetres",
    "numeric",
    "text",
    "spec Spec Model",
    "section Section",
    "polar",
    "duct",
    "site",
    "rotor Rotor Station",
    "bem",
    "energy",
    "design",
    "measure",
    "solid Runner Body",
    "mesh Mesh",
    "structure",
    "check",
    "plot",
    "export",
    "cfd",
    "import",
    "project Project Build Format Sweep",
    "app",
    "cli",
];

fn is_test(file: &Path) -> bool {
    file.ancestors().any(|path| path.file_stem() == Some("tests".as_ref()))
}

/// The first name of each path that starts at the crate's root, outside tests and comments.
fn imports(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: String = code.lines().filter(|line| !line.trim().starts_with("//")).collect();
    let name = |path: &str| path.trim().chars().take_while(|c| c.is_alphanumeric()).collect();
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').map(name).collect(),
        None => vec![name(rest)],
    };
    code.split("crate::").skip(1).flat_map(names).collect()
}

#[test]
fn imports_point_down_the_flow() {
    let place =
        |name: &str| FLOW.iter().position(|layer| layer.split(' ').any(|known| known == name));
    let mut upward = Vec::new();
    for file in files(Path::new("src"), "rs").into_iter().filter(|file| !is_test(file)) {
        let module = Path::new(file.iter().nth(1).unwrap()).file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "fuzzing"].contains(&module) {
            continue;
        }
        let own = place(module).unwrap_or_else(|| panic!("{module} has no place in the flow"));
        let imported = imports(&fs::read_to_string(&file).unwrap().replace('\r', ""));
        upward.extend(
            imported
                .into_iter()
                .filter(|name| place(name) > Some(own))
                .map(|name| (file.clone(), name)),
        );
    }
    assert_eq!(upward, []);
}
