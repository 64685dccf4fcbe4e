//! The binary, driven as a user's script would drive it.

mod analyze;
mod app;
mod build;
mod cfd;
mod compare;
mod design;
mod drawing;
mod duct;
mod energy;
mod given_polar;
mod import;
mod loads;
mod measure;
mod new;
mod optimize;
mod plots;
mod polar;
mod prediction;
mod report;
mod river;
mod section;
mod terminal;
mod tutorial;
mod verdict;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A scratch folder to run commands in.
struct Sandbox(tempfile::TempDir);

impl Sandbox {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// All tests share one polar cache, apart from the user's.
    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hydroloft"));
        command
            .args(args)
            .current_dir(self.0.path())
            .env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        command
    }

    fn run(&self, args: &[&str]) -> Output {
        self.command(args).output().unwrap()
    }

    /// What a command that must succeed prints.
    fn stdout(&self, args: &[&str]) -> String {
        let output = self.run(args);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// The answer of a command that must succeed, with `--json` added.
    fn json(&self, args: &[&str]) -> Value {
        serde_json::from_str(&self.stdout(&[args, &["--json"]].concat())).unwrap()
    }

    /// The same for a command on `river.toml`, with these settings.
    fn ask_river(&self, command: &[&str], settings: &[&str]) -> Value {
        let sets = settings.iter().flat_map(|setting| ["--set", setting]);
        self.json(&Vec::from_iter(command.iter().copied().chain(["river.toml"]).chain(sets)))
    }

    /// The report of `river.toml`, with these settings.
    fn report(&self, settings: &[&str]) -> Value {
        self.ask_river(&["build", "--formats", "csv"], settings)
    }

    /// One that holds this design as `river.toml`.
    fn with_design(text: &str) -> Self {
        let sandbox = Self::new();
        sandbox.write("river.toml", text);
        sandbox
    }

    /// The message of a command that must refuse its input.
    fn refusal(&self, args: &[&str]) -> String {
        let output = self.run(args);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{message}");
        assert!(output.stdout.is_empty());
        message
    }
}

/// The full path of a file in `examples/`.
fn example(name: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("examples").join(name).display().to_string()
}

/// One field of each object in a JSON list.
fn column(rows: &Value, field: &str) -> Vec<f64> {
    rows.as_array().unwrap().iter().map(|row| row[field].as_f64().unwrap()).collect()
}

/// The usage of a report's check.
fn usage(report: &Value, name: &str) -> f64 {
    let mut checks = report["checks"].as_array().unwrap().iter();
    checks.find(|check| check["name"] == name).expect(name)["usage"].as_f64().unwrap()
}
