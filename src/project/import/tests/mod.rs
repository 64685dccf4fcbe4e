//! One small rotor in each format. Its polars are given, which keeps the solver out of the tests.

mod openfast;
mod qblade;
mod windio;

use super::*;
use crate::hydro::design;
use crate::{Memory, Rotor};

/// Files by their paths. The first is the one to import.
#[derive(Clone)]
struct Files(Vec<(&'static str, String)>);

impl Files {
    fn of(files: &[(&'static str, &str)]) -> Self {
        Self(files.iter().map(|(path, text)| (*path, text.to_string())).collect())
    }

    /// With `new` wherever `old` stands.
    fn with(mut self, old: &str, new: &str) -> Self {
        assert!(self.0.iter().any(|(_, text)| text.contains(old)), "{old}");
        self.0.iter_mut().for_each(|(_, text)| *text = text.replace(old, new));
        self
    }

    fn without(mut self, ending: &str) -> Self {
        self.0.retain(|(path, _)| !path.ends_with(ending));
        self
    }

    fn and(mut self, path: &'static str, text: &str) -> Self {
        self.0.push((path, text.into()));
        self
    }

    fn try_import(&self, settings: &[&str]) -> Result<Imported> {
        let world = Memory::default();
        self.0.iter().for_each(|(path, text)| world.insert(path, text.as_str()));
        import(Arc::new(world), self.0[0].0, settings)
    }

    fn import(&self, settings: &[&str]) -> Outcome {
        let imported = self.try_import(settings).unwrap_or_else(|error| panic!("{error}"));
        let world = Memory::default();
        imported.files.iter().for_each(|(path, bytes)| world.insert(path, bytes.clone()));
        let rotor = design::rotor(&Spec::read_in(Arc::new(world), DESIGN).unwrap()).unwrap();
        let said = Diagnostic::lines(&imported.diagnostics).join("\n");
        Outcome { rotor, said, imported }
    }

    fn refusal(&self) -> String {
        let error = self.try_import(&[]).unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Input);
        error.to_string()
    }
}

struct Outcome {
    rotor: Rotor,
    said: String,
    imported: Imported,
}

impl Outcome {
    fn text(&self, path: &str) -> &str {
        let found = self.imported.files.iter().find(|file| file.0 == path);
        std::str::from_utf8(&found.unwrap_or_else(|| panic!("{path}")).1).unwrap()
    }

    /// The design's line of `key`.
    fn line(&self, key: &str) -> &str {
        let start = format!("{key} = ");
        self.text(DESIGN).lines().find_map(|line| line.strip_prefix(&start)).unwrap_or("")
    }

    /// The chord, twist, sweep, rake and axis at `r`.
    #[track_caller]
    fn has_station(&self, r: f64, expected: [f64; 5]) {
        let it = &self.rotor;
        let (twist, sweep) = (it.twist(r).degrees(), it.sweep(r).degrees());
        let found = [it.chord(r), twist, sweep, it.rake(r), it.axis(r)];
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4), "{found:?}");
    }
}

#[test]
fn other_files_are_refused_with_what_to_give() {
    for (path, text, remedy) in [
        ("blade.csv", "r,chord,twist\n1,2,3", "blade.table"),
        ("blade.dat", "BlSpn BlChord", ".fst"),
        ("project.qpr", "\0", "export the blade"),
    ] {
        assert!(Files::of(&[(path, text)]).refusal().contains(remedy), "{path}");
    }
}
