use super::*;

fn table(text: &str) -> Result<BladeTable> {
    let folder = tempfile::tempdir().unwrap();
    let files = ["blade", "round.dat", "foil.dat"].map(|name| folder.path().join(name));
    for (file, text) in files.iter().zip([text, "0 NumCoords", "41 NumCoords"]) {
        std::fs::write(file, text).unwrap();
    }
    let design = "flow.speed = 1\nrotor = { blades = 3, tsr = 4 }\nhub.diameter = 0.2\n\
                  blade = { table = 'blade', airfoils = ['round.dat', 'foil.dat'] }";
    read(&Spec::parse(design, folder.path().join("design.toml"))?, &files[0], |_| false)
}

fn stations(table: &BladeTable) -> Vec<([f64; 3], Option<&str>)> {
    table
        .rows
        .iter()
        .map(|row| ([row.r, row.chord, row.twist.degrees()], row.section.as_deref()))
        .collect()
}

const AERODYN: &str = "--- AERODYN v15 ---\ntitle\n=== Blade ===\n2 NumBlNds - nodes\n\
    BlSpn BlCrvAC BlSwpAC BlCrvAng BlTwist BlChord BlAFID\n(m) (m) (m) (deg) (deg) (m) (-)\n\
    0.0 0 0 0 20 0.05 1\n0.4\t0 0 0 4 0.025 2 ! tip 2\n\n0.5 0 0 0 4 0.01 2\n";

#[test]
fn csv_and_aerodyn_give_the_same_blade() {
    let expected = [([0.1, 0.05, 20.0], Some("round")), ([0.5, 0.025, 4.0], Some("foil"))];
    for text in [
        "r,chord,twist,section\n0.1,0.05,20,round\n0.5,0.025,4,foil\n",
        "My blade\nAirfoil;Radius [mm];Chord [mm];Twist [°]\nfoil;500;25;4\nround;100;50;20,0\n",
        AERODYN,
    ] {
        assert_eq!(stations(&table(text).unwrap()), expected, "{text}");
    }
    let sections = table(AERODYN).unwrap().sections;
    assert!(sections["round"].coordinates.is_none() && sections["foil"].coordinates.is_some());
}

#[test]
fn errors_name_the_row() {
    for (text, line, cause) in [
        ("r,chord,twist\n0.1,0.05,20\n", 2, "only this row"),
        ("r,chord,twist\n0.1,0.05,20\n0.3,0.04,9\n0.2,0.04,9\n", 4, "out of order"),
        ("r,chord,twist\n0,0.05,20\n0.3,0.04,9\n", 2, "hub"),
        ("r,chord,twist\n0.1,0.05,20\n0.2,0,9\n0.3,0.04,9\n", 3, "chord"),
        ("r,chord,twist\n0.1,50,20\n0.3,40,9\n", 2, "does not fit"),
        ("r,chord,twist\n100,50,20\n300,40,9\n", 3, "beyond any"),
        (&AERODYN.replace("0.025 2", "0.025 3"), 8, "BlAFID"),
        (&AERODYN.replace("2 Num", "9 Num"), 10, "NumBlNds"),
    ] {
        let error = table(text).unwrap_err();
        assert!(error.line() == Some(line) && error.cause().contains(cause), "{text}: {error}");
    }
}
