//! What the targets in fuzz/ call: each reader on any bytes, with the promises that it makes.
//!
//! A reader must refuse its input as bad, or give finite numbers that are in order.

use crate::app::App;
use crate::base::units::Dimension;
use crate::base::world::Context;
use crate::hydro::design;
use crate::hydro::measure::Measurements;
use crate::hydro::polar::{self, PolarSet};
use crate::input::site::Site;
use crate::input::spec;
use crate::input::text::{Field, Table, Wanted};
use crate::input::{blade, readings};
use crate::{Cancel, ErrorKind, Memory, Result, Rotor, Section, Spec};
use base64::{Engine, engine::general_purpose::STANDARD};
use std::path::Path;
use std::sync::{Arc, LazyLock};

/// What `read` makes of a file that holds `bytes`, unless it refuses them.
fn accepted<T>(bytes: &[u8], read: impl FnOnce(&Path) -> Result<T>) -> Option<T> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    refused_or(read(file.path()))
}

fn refused_or<T>(found: Result<T>) -> Option<T> {
    found.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Input, "{error}")).ok()
}

/// A design file.
pub fn design_file(bytes: &[u8]) {
    if let Some(spec) = accepted(bytes, |path| Spec::read(path)) {
        assert!(spec.flow.speed > 0.0 && spec.flow.speed.is_finite());
    }
}

/// Any table with named columns.
pub fn table(bytes: &[u8]) {
    let fields =
        [Field::new(&["x"], Dimension::Length), Field::new(&["t"], Dimension::Temperature)];
    accepted(bytes, |path| {
        let table = Table::read(&Context::disk(), path, &Wanted::of(&fields))?;
        for field in &fields {
            let column = table.required(field)?;
            for row in table.rows() {
                assert!(column.optional(row)?.is_none_or(f64::is_finite));
            }
        }
        Ok(())
    });
}

/// The XML of a sheet's rows. It is packed here, since a changed byte would fail the checksum.
pub fn sheet(bytes: &[u8]) {
    use crate::input::text::workbook::{ods, xlsx};
    let rows = String::from_utf8_lossy(bytes);
    table(&xlsx(&[("one", &rows)]));
    table(&ods(&rows));
}

/// A coordinate file.
pub fn coordinates(bytes: &[u8]) {
    let Some(section) = accepted(bytes, |path| Section::read(path)) else { return };
    let points = section.points();
    assert!(points.iter().flatten().all(|value| value.abs() < 3.0));
    assert!(
        points
            .iter()
            .zip(points.iter().rev())
            .take(points.len() / 2)
            .all(|(upper, lower)| upper[1] >= lower[1])
    );
    assert!(section.area() > 0.0 && section.thickness() > 0.0 && section.camber().is_finite());
}

/// A polar file, and its extension to the full circle.
pub fn polar(bytes: &[u8]) {
    let Some(polars) = accepted(bytes, |path| polar::read(path)) else { return };
    assert!(polars.iter().all(|polar| polar.points.is_sorted_by_key(|point| point.alpha)));
    assert!(polars.iter().all(|polar| polar.reynolds.is_none_or(|re| re > 0.0 && re.is_finite())));
    let set = PolarSet::new(polars);
    for alpha in crate::base::numeric::evenly(-4.0, 4.0, 41) {
        let found = set.at(alpha, 3e5);
        assert!(found.cl.abs() < 1e3 && (-1e-9..1e3).contains(&found.cd), "{found:?}");
    }
}

/// A blade table, as a CSV or an AeroDyn file.
pub fn blade_table(bytes: &[u8]) {
    let design = "flow.speed = 1\nrotor = { blades = 3, tsr = 4 }\nhub.diameter = 0.2\n\
                  blade = { table = 'table', airfoils = ['profiles/goe449.dat'] }";
    let spec =
        Spec::parse(design, Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz.toml")).unwrap();
    let Some(table) =
        accepted(bytes, |path| blade::read(&spec, path, |name| Section::named(name).is_ok()))
    else {
        return;
    };
    assert!(table.rows.len() >= 2 && table.rows.is_sorted_by(|a, b| a.r < b.r));
    assert!(
        table.rows.iter().all(|row| row.r < 1e4 && row.chord > 0.0 && row.section_r.is_finite())
    );
}

/// A test stand's readings, reduced for a rotor whose polar is given.
pub fn readings(bytes: &[u8]) {
    static RIG: LazyLock<(Spec, Rotor)> = LazyLock::new(|| {
        let spec = Spec::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/rig.toml")).unwrap();
        let rotor = design::rotor(&spec).unwrap();
        (spec, rotor)
    });
    let reduce = |path: &Path| {
        let log = readings::read(&Context::disk(), path, &[], 0.1, 1000.0)?;
        Measurements::of(log, &RIG.1, &RIG.0.model)
    };
    let Some(found) = accepted(bytes, reduce) else { return };
    for point in found.points {
        assert!(
            [point.tsr, point.cp, point.cp_uncertainty, point.cp_prototype]
                .iter()
                .all(|v| v.is_finite())
        );
    }
}

/// A curve to set beside the analysis. The first line names its columns, if it has an `=`.
pub fn curve(bytes: &[u8]) {
    let first = String::from_utf8_lossy(bytes.split(|byte| *byte == b'\n').next().unwrap_or(bytes));
    let named: Vec<String> =
        first.split(';').filter(|one| one.contains('=')).map(Into::into).collect();
    if let Some(found) =
        accepted(bytes, |path| readings::curve::read(&Context::disk(), path, &named))
    {
        assert!(found.points.iter().all(|point| point.0.is_finite() && point.1.is_finite()));
    }
}

/// A site's record, an agency's among them, which is also tried as the rating of a record of
/// discharges.
pub fn record(bytes: &[u8]) {
    let world = Memory::default();
    world.insert("bytes", bytes);
    world.insert("gauge", "date,Q (m3/s)\n2024-01-01,3\n2024-01-02,40");
    world.insert("rating", "Q (m3/s),v\n0,0\n100,3");
    let context = Context::new(Arc::new(world));
    for (path, rating) in [("bytes", None), ("bytes", Some("rating")), ("gauge", Some("bytes"))] {
        let (path, rating) = (path.into(), rating.map(Into::into));
        let given = spec::Record { path, rating, ..Default::default() };
        if let Some(site) = refused_or(Site::read(&context, &given, false)) {
            let shares: f64 = site.distribution.cells.iter().map(|cell| cell.share).sum();
            assert!((shares - 1.0).abs() < 1e-6 && site.summary.mean_speed.is_finite());
        }
    }
}

macro_rules! rotor_files {
    ($($name:literal in $main:literal,)+) => {
        [$(($name, $main, include_str!(concat!("project/import/tests/files/", $name)))),+]
    };
}

/// QBlade's or OpenFAST's rotor. The bytes stand in for the file that starts most like them.
pub fn import(bytes: &[u8]) {
    let files = rotor_files! {
        "rotor.bld" in "rotor.bld",
        "foil.afl" in "rotor.bld",
        "foil.plr" in "rotor.bld",
        "old.txt" in "old.txt",
        "case.fst" in "case.fst",
        "main.dat" in "case.fst",
        "elasto.dat" in "case.fst",
        "blade.dat" in "case.fst",
        "foil.dat" in "case.fst",
        "foil_coords.txt" in "case.fst",
    };
    let shared = |text: &str| text.bytes().zip(bytes).take_while(|pair| pair.0 == *pair.1).count();
    let (replaced, main, _) = files.into_iter().rev().max_by_key(|file| shared(file.2)).unwrap();
    let world = Memory::default();
    for (name, _, text) in files {
        let text = text.replace("my foil", "foil").replace("root.dat", "foil.dat");
        world.insert(name, if name == replaced { bytes } else { text.as_bytes() });
    }
    imported(world, main);
}

/// A windIO turbine.
pub fn windio(bytes: &[u8]) {
    let world = Memory::default();
    world.insert("turbine.yaml", bytes);
    imported(world, "turbine.yaml");
}

fn imported(world: Memory, main: &str) {
    let made = crate::project::import::files_of(&Context::new(Arc::new(world)), main.as_ref());
    for (name, content) in refused_or(made).unwrap_or_default() {
        let text = String::from_utf8(content).unwrap();
        let mut cells = text.lines().skip(1).flat_map(|line| line.split([',', ' ']).take(3));
        assert!(!name.contains("..") && !cells.any(|cell| cell == "NaN" || cell == "inf"));
    }
}

/// One of the app's requests, with a polar attached under the id `polar`.
pub fn request(bytes: &[u8]) {
    let (app, cancel) = (App::new(Arc::new(Memory::default())), Cancel::default());
    let polar = STANDARD.encode(include_str!("../fuzz/seeds/polar/plain.csv"));
    let files = format!(r#"[{{"id": "polar", "base64": "{polar}"}}]"#);
    app.answer(&format!(r#"{{"ask": "read", "files": {files}}}"#), &cancel);
    let reply = app.answer(&String::from_utf8_lossy(bytes), &cancel);
    assert!(!reply.starts_with(r#"{"error":{"code":"internal""#), "{reply}");
}
