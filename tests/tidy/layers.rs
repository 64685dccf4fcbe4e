//! No wing imports from one above it, as docs/architecture.md draws them.

use super::files;
use std::fs;
use std::path::Path;

/// Each wing from the lowest up, then the names that the crate's root exports from it.
const WINGS: &[&str] = &[
    "base Error ErrorKind Result Diagnostic Code World Disk Memory Cancel Progress Angle \
     Millimetres",
    "input Spec Model Keys",
    "hydro Section Rotor Station bem design polar",
    "geometry Runner Body Mesh",
    "verdict",
    "output export",
    "project import Project Build Format Sweep",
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
fn imports_point_down_the_wings() {
    let place =
        |name: &str| WINGS.iter().position(|layer| layer.split(' ').any(|known| known == name));
    let mut upward = Vec::new();
    for file in files(Path::new("src"), "rs").into_iter().filter(|file| !is_test(file)) {
        let module = Path::new(file.iter().nth(1).unwrap()).file_stem().unwrap().to_str().unwrap();
        if ["lib", "main", "fuzzing"].contains(&module) {
            continue;
        }
        let own = place(module).unwrap_or_else(|| panic!("{module} is no wing"));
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
