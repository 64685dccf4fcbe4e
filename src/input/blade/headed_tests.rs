//! Tables with headings, as people write them.

use super::*;
use crate::Memory;
use crate::base::world::Context;
use approx::assert_abs_diff_eq;
use std::sync::Arc;

const DIAMETER: &str = "rotor.diameter=0.5";

/// A slash between spaces ends a line.
fn table(text: &str, settings: &[&str]) -> Result<BladeTable> {
    of_bytes(text.replace(" / ", "\n").into(), settings)
}

fn of_bytes(bytes: Vec<u8>, settings: &[&str]) -> Result<BladeTable> {
    let world = Memory::default();
    world.insert("in.csv", bytes);
    let design = "flow.speed = 1.5\nrotor = { blades = 3, tsr = 4 }\nblade.table = 'in.csv'";
    let settings: Vec<String> = settings.iter().map(|&setting| setting.into()).collect();
    let context = Context::new(Arc::new(world));
    read(
        &Spec::parse_with(&context, design, "design.toml".as_ref(), &settings)?,
        "in.csv".as_ref(),
        |name| ["naca", "goe", "sg"].iter().any(|family| name.to_lowercase().starts_with(family)),
    )
}

#[test]
fn a_user_names_the_columns_by_heading_or_by_number() {
    let text = "Pá nova / Posição;Largura;Ataque;Passo / 50;30;6;25 / 150;40;6;10 / 250;15;6;4";
    assert!(said(&table(text, &[])).contains("blade.columns"));
    for columns in [
        "['r = Posição (mm)', 'chord = largura [mm]', 'twist = Passo']",
        "['radius = 1 (mm)', 'chord = 2 (mm)', 'twist = 4']",
    ] {
        let rows = table(text, &[&format!("blade.columns={columns}")]).unwrap().rows;
        assert_abs_diff_eq!(rows[1].chord, 0.04, epsilon = 1e-12);
        assert_eq!((rows[2].r, rows[2].twist.degrees()), (0.25, 4.0));
    }
    for (columns, cause) in [
        ("['r = Raio']", "\"Posição\""),
        ("['r = 9']", "no column 9"),
        ("['r = 1 (kg)']", "not a unit"),
        ("['span = 1']", "no quantity"),
        ("['r = 1', 'chord = 1']", "named twice"),
        ("['r']", "names no column"),
    ] {
        let said = said(&table(text, &[&format!("blade.columns={columns}")]));
        assert!(said.contains(cause), "{columns}: {said}");
    }
}

#[test]
fn a_pointed_tip_gets_a_chord_and_wt_perf_s_twist_is_known() {
    let found = table("Radius,AeroTwst,Chord / 0.1,22,0.09 / 0.2,12,0.08 / 0.3,4,0", &[]);
    assert!(said(&found).contains("20 mm"));
    assert_eq!(found.unwrap().rows[2].twist.degrees(), 4.0);
}

fn said(found: &Result<BladeTable>) -> String {
    found.as_ref().map_or_else(Error::to_string, |one| Diagnostic::lines(&one.warnings).join("\n"))
}

#[test]
fn one_blade_in_many_forms() {
    for (text, words) in [
        ("station,r (mm),chord (mm),twist / hub,50,60,25 / mean,150,50,10 / tip,250,30,4", ""),
        ("at,r,chord,twist / min,.05,.06,25 / mean,.15,.05,10 / max,.25,.03,4", "\"at\" is"),
        ("r/R,c/R,twist / 0.2,0.24,25 / 0.6,0.2,10 / 1,0.12,4", ""),
        ("r/R (%);c/D;β / 20;0,12;25 / 60;0,1;10 / 100;0,06;4", ""),
        ("r/R,Chord [mm],Pitch (deg) / 0.2,60,25 / 0.6,50,10 / 1,30,4", ""),
        ("半径（mm）,翼弦長（mm）,ねじり角（°） / 50,60,25 / 150,50,10 / 250,30,4", ""),
        ("r (mm),chord (mm),twist / 50,60,25 / r (cm),chord (cm),twist / 15,5,10 / 25,3,4", ""),
        ("All dimensions in mm / r,chord,twist / 50,60,25 / 150,50,10 / 250,30,4", "in mm"),
        ("r (mm),chord,twist / 50,60,25 / 150,50,10 / 250,30,4", "that of the radii"),
        ("r (mm),chord,twist / 50,.06,25 / 150,.05,10 / 250,.03,4", "in metres"),
        ("Section,r,chord,twist / hub,.05,.06,25 / mean,.15,.05,10 / tip,.25,.03,4", "places"),
        ("r,chord,twist / 50,60,25 / 150,50,10 / 250,30,4", "fits rotor.diameter"),
        ("r,chord,twist / .05,.06,0.43633 / .15,.05,0.17453 / .25,.03,0.06981", "radians"),
        ("r,chord,pitch,twist / .05,.06,25,0 / .15,.05,10,0 / .25,.03,4,0", "added up"),
        ("r,chord,twist,pitch / .05,.06,21,4 / .15,.05,6,4 / .25,.03,0,4", "added up"),
        ("r,chord,twist,t/c / .05,.06,25,.2 / .15,.05,10,.2 / .25,.03,4,.1", "\"t/c\" is not used"),
        ("r,chord,twist / .05,.06,25 / .15,.05,10 / .25,.03,4 / mean,.047,13", "line 5 is left"),
        ("r,chord,twist / .05,.06,25 / nan,nan,nan / .15,.05,10 / .25,.03,4", "line 3 is left"),
    ] {
        let found = table(text, &[DIAMETER]);
        let said = said(&found);
        assert!(said.contains(words) && said.is_empty() == words.is_empty(), "{text}: {said}");
        let rows = found.expect(text).rows;
        let rows: Vec<_> =
            rows.iter().flat_map(|row| [row.r, row.chord, row.twist.degrees() / 100.0]).collect();
        let expected = [0.05, 0.06, 0.25, 0.15, 0.05, 0.1, 0.25, 0.03, 0.04];
        assert_abs_diff_eq!(rows[..], expected[..], epsilon = 1e-5);
    }
}

#[test]
fn sections_are_found_by_their_heading_or_their_names() {
    for heading in ["Airfoil name", "Airfoil type", "Perfil", "Shape"] {
        let text = format!("r,chord,twist,{heading} / .05,.06,20,naca0021 / .25,.03,2,NACA 0012");
        let names: Vec<_> =
            table(&text, &[]).unwrap().rows.into_iter().flat_map(|row| row.section).collect();
        assert_eq!(names, ["naca0021", "NACA 0012"], "{heading}");
    }
}

#[test]
fn sweep_rake_and_axis_are_columns() {
    let text =
        "r,chord,twist,Sweep,Rake (mm),Pitch axis (%) / .05,.06,20,0,0,50 / .25,.03,2,9,12,25";
    let found = table(text, &[]).unwrap();
    let BladeRow { sweep, rake, axis, twist, .. } = found.rows[1].clone();
    assert_eq!((sweep.map(Angle::degrees), rake, axis), (Some(9.0), Some(0.012), Some(0.25)));
    assert_eq!((twist.degrees(), found.warnings), (2.0, vec![]));
}

#[test]
fn doubts_and_refusals_name_the_true_cause() {
    for (text, words) in [
        ("r,chord,twist / .05,.06,-30 / .15,.05,-11 / .25,.03,-4", "other sign"),
        ("r,chord,twist / .05,.06,60 / .15,.05,79 / .25,.03,86", "from the axis"),
        ("r,chord,twist / .05,.06,25 / .15,.5,10 / .25,.03,4", "line 3 is far off"),
        ("r,.05,.15,.25 / chord,.06,.05,.03 / twist,20,5,1", "transposed"),
        ("r/R,c/R,twist / .2,.1,20 / 1,.1,9", "rotor.diameter is not set"),
        ("r,chord (x100),twist / .05,6,20 / .25,3,9", "factor"),
        ("r,chord,twist / 50,60,25 / 150,50,10", "300 m across"),
    ] {
        let said = said(&table(text, &[]));
        assert!(said.contains(words), "{text}: {said}");
    }
}

#[test]
fn a_table_at_its_elements_middles_reaches_the_stated_ends() {
    let row = |i: i32| format!(" / {},50,{}", 60 + 20 * i, 20 - 2 * i);
    let text = format!("r (mm),chord (mm),twist{}", (0..10).map(row).collect::<String>());
    let rows = table(&text, &[DIAMETER, "hub.diameter=0.1"]).unwrap().rows;
    let ends = [&rows[0], &rows[11]].map(|row| [row.r, row.twist.degrees()]).concat();
    assert_abs_diff_eq!(ends[..], [0.05, 21.0, 0.25, 1.0][..], epsilon = 1e-9);
    assert!(said(&table(&text, &["rotor.diameter=0.7"])).contains("add a row at r = 0.35"));
}

#[test]
fn a_sheet_is_found_among_others() {
    use crate::input::text::workbook::{rows, xlsx};
    let blade = rows("My blade\n\nr (mm),chord (mm),twist\n50,60,25\n250,30,4.125");
    let found = of_bytes(xlsx(&[("costs", &rows("a,b\n1,2")), ("blade", &blade)]), &[]).unwrap();
    assert_eq!((found.rows[1].line, found.rows[1].twist.degrees()), (5, 4.125));
}

#[test]
fn fairing_finds_the_curve_that_was_rounded() {
    let twist = |t: f64| 4.0 + 22.0 * (1.0 - t).powi(2);
    // The chord has a true corner.
    let chord = |t: f64| 70.0 - 40.0 * (t - 0.2).abs();
    let along = |i: usize| i as f64 / 999.0;
    let row = |t: f64| format!(" / {:.4},{:.1},{:.1}", 50.0 + 200.0 * t, chord(t), twist(t));
    let rows: String = (0..1000).map(along).map(row).collect();
    let found = table(&format!("r (mm),chord (mm),twist{rows}"), &[]).unwrap();
    assert_eq!(found.warnings[0].code, crate::Code::Faired);
    for (i, row) in found.rows.iter().enumerate() {
        assert_abs_diff_eq!(row.twist.degrees(), twist(along(i)), epsilon = 0.055);
        assert_abs_diff_eq!(row.chord * 1e3, chord(along(i)), epsilon = 0.106);
    }
}
