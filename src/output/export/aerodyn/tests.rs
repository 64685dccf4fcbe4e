use super::*;
use crate::hydro::bem::Analysis;
use crate::hydro::design;
use crate::{Memory, Spec};
use approx::assert_abs_diff_eq;
use std::f64::consts::FRAC_PI_4;
use std::sync::Arc;

const DUTY: &str =
    "flow.speed = 2\nrotor = { blades = 3, tsr = 4, diameter = 1 }\nhub.diameter = 0.2\n";

fn designed(world: &Arc<Memory>, keys: &str) -> Rotor {
    world.insert("design.toml", keys);
    design::rotor(&Spec::read_in(world.clone(), "design.toml").unwrap()).unwrap()
}

/// A round root that blends into a foil of two polars, between stations.
fn rotor(keys: &str) -> Rotor {
    let world = Arc::new(Memory::default());
    world.insert("root.csv", "alpha,cl,cd\n0,0,0.8\n");
    world.insert(
        "foil.csv",
        "re,alpha,cl,cd,cm,cpmin\n\
         1e5,-10,-0.6,0.03,-0.1,-4\n1e5,4,0.8,0.02,-0.1,-1\n1e5,14,1.2,0.05,-0.1,-5\n\
         9e5,-12,-0.9,0.02,-0.1,-4\n9e5,5,1.0,0.01,-0.1,-1\n9e5,16,1.6,0.03,-0.1,-6\n",
    );
    let blade = "blade.alpha = 5\nblade.cl = 1\n\
                 blade.section = [[0.25, 'circle'], [0.43, 'goe449']]\n\
                 sections = { circle.polars = ['root.csv'], goe449.polars = ['foil.csv'] }\n";
    designed(&world, &format!("{DUTY}{blade}{keys}"))
}

fn written(rotor: &Rotor) -> Vec<File> {
    files(rotor, &rotor.polars(|r| reynolds_range(rotor, r)).unwrap(), 0.004)
}

fn text(rotor: &Rotor, ending: &str) -> String {
    let found = written(rotor).into_iter().find(|file| file.0.ends_with(ending));
    String::from_utf8(found.unwrap().1).unwrap()
}

/// The rows that hold only numbers.
fn rows(text: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split_whitespace().map(|cell| cell.parse().ok()).collect();
    text.lines().filter_map(row).collect()
}

fn read_back(rotor: &Rotor, blade: &str) -> Rotor {
    let (world, files) = (Arc::new(Memory::default()), written(rotor));
    files.iter().for_each(|(path, bytes)| world.insert(path, bytes.clone()));
    let paths = files.iter().map(|file| &file.0);
    let airfoils: Vec<_> = paths.filter(|it| it.contains("foils") && it.ends_with("dat")).collect();
    let blade = format!("blade = {{ table = 'aerodyn/{blade}', airfoils = {airfoils:?} }}");
    designed(&world, &format!("{DUTY}{blade}"))
}

#[test]
fn both_blade_files_read_back_to_the_same_blade_and_power() {
    let first = rotor("blade.rake = 0.03\nblade.axis = [[0.25, 0.5], [0.5, 0.3]]");
    for again in ["blade.dat", "blade_v4.dat"].map(|blade| read_back(&first, blade)) {
        for tsr in [0.5, 2.0, 4.0, 7.0] {
            let [before, after] =
                [&first, &again].map(Analysis::of).map(|it| it.at(it.at_tsr(tsr)).unwrap().cp);
            assert!((before - after).abs() < 2e-4, "at {tsr}: {before} became {after}");
        }
        for r in nodes(&first) {
            assert_abs_diff_eq!(again.axis(r), first.axis(r), epsilon = 1e-5);
            assert_abs_diff_eq!(again.rake(r), first.rake(r), epsilon = 1e-6);
        }
        let [before, after] = [&first, &again].map(|it| it.shape().unwrap().point(0.4, 0.3));
        assert_abs_diff_eq!(before[1], after[1], epsilon = 1e-5);
    }
}

#[test]
fn sweep_and_rake_are_offsets_against_the_rotation_and_downstream() {
    let swept = rotor("blade.axis = 0.25\nblade.sweep = 20\nblade.rake = 0.05");
    let tip = rows(&text(&swept, "blade.dat")).pop().unwrap();
    let (sin, cos) = 20_f64.to_radians().sin_cos();
    for (found, expected) in tip.iter().zip([0.5 * cos - 0.1, 0.05, 0.5 * sin]) {
        assert_abs_diff_eq!(*found, expected, epsilon = 1e-7);
    }
    let again = read_back(&swept, "blade.dat");
    assert_abs_diff_eq!(again.sweep(0.5).degrees(), 20.0, epsilon = 1e-4);
    assert_abs_diff_eq!(again.tip_radius(), 0.5, epsilon = 1e-7);
    assert_eq!(diagnostics(&swept), []);
}

#[test]
fn another_tools_blade_file_stays_straight_as_a_table_and_says_so() {
    let world = Arc::new(Memory::default());
    world.insert("foil.csv", "alpha,cl,cd\n-10,-0.7,0.02\n40,1.5,0.02");
    let rows = "0 0 0 20 0.1 1\n0.4 -0.05 0.01 2 0.05 1";
    world.insert("blade.dat", format!("BlSpn BlCrvAC BlSwpAC BlTwist BlChord BlAFID\n{rows}"));
    let keys = format!("{DUTY}blade.table = 'blade.dat'\nblade.airfoils = ['foil.csv']\n");
    let left_out = |rotor: &Rotor| -> Vec<_> {
        let left_out = rotor.diagnostics().iter().filter(|it| it.code == Code::LeftOut);
        left_out.filter_map(|it| it.key.clone()).collect()
    };
    let straight = designed(&world, &keys);
    assert_eq!([straight.rake(0.5), straight.tip_radius()], [0.0, 0.5]);
    assert_eq!(left_out(&straight), ["blade.rake"]);
    assert!(left_out(&designed(&world, &format!("{keys}blade.rake = -0.05"))).is_empty());
}

#[test]
fn what_aerodyn_cannot_hold_is_named() {
    for (keys, word) in [("blade.sweep = 60", "swept"), ("diffuser.area_ratio = 2", "diffuser")] {
        let rotor = rotor(keys);
        assert!(diagnostics(&rotor)[0].message.contains(word));
        assert!(rows(&text(&rotor, "blade.dat")).is_sorted_by(|a, b| a[0] < b[0]));
    }
}

#[test]
fn a_round_root_displaces_its_own_circle_and_carries_as_much_again() {
    let rotor = rotor("");
    let [old, new] = ["blade.dat", "blade_v4.dat"].map(|it| rows(&text(&rotor, it)).remove(0));
    assert_eq!((old.len(), new.len(), &old[7..]), (10, 16, &new[8..11]));
    let circle = [1.0, 1.0, 0.0, new[5] / 4.0, FRAC_PI_4, FRAC_PI_4, FRAC_PI_4, FRAC_PI_4, 0.0];
    for (found, expected) in new[7..].iter().zip(circle) {
        assert_abs_diff_eq!(*found, expected, epsilon = 1e-5);
    }
    let settings = text(&rotor, "settings.txt");
    assert!(["4.000000e-3   VolHub", "3   NumBlades(1)"].iter().all(|it| settings.contains(it)));
}

#[test]
fn each_table_ends_as_it_starts() {
    let airfoil = text(&rotor(""), "_goe449.dat");
    let ends: Vec<_> = rows(&airfoil).into_iter().filter(|row| row[0].abs() == 180.0).collect();
    assert!(ends.len() == 4 && ends.chunks(2).all(|pair| pair[0][1..] == pair[1][1..]));
    assert!(airfoil.contains("RelThickness"));
}
