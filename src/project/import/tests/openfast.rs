use super::Files;

const MIDDLE: &str = "0.4    0.0      0.0";
const TIP: &str = "0.9    0.0      0.0";

fn case() -> Files {
    Files::of(&[
        ("case.fst", include_str!("files/case.fst")),
        ("main.dat", include_str!("files/main.dat")),
        ("elasto.dat", include_str!("files/elasto.dat")),
        ("inflow.dat", "1 WindType\n2 HWindSpeed"),
        ("blade.dat", include_str!("files/blade.dat")),
        ("Airfoils/root.dat", "0 NumCoords\n1 NumTabs\n1 Re\n2 NumAlf\n-180 1 0 -3\n180 1 0 -3"),
        ("Airfoils/foil.dat", include_str!("files/foil.dat")),
        ("Airfoils/foil_coords.txt", include_str!("files/foil_coords.txt")),
    ])
}

#[test]
fn a_case_gives_the_rotor_its_fluid_and_its_duty() {
    let found = case().import(&[]);
    let lines = ["speed", "fluid", "density", "viscosity", "depth", "blades", "rpm"];
    let expected = ["2.0", "\"seawater\"", "1025.0", "1.1e-6", "4.5", "2", "100.0"];
    assert_eq!(lines.map(|key| found.line(key)), expected);
    found.has_station(0.5, [0.1, 6.0, 0.0, 0.0, 0.25]);
    let polars = found.text("polars/foil.csv");
    assert!(polars.starts_with("re,alpha (deg),cl,cd,cpmin\n100000,-10,-0.6,0.04,-4\n"));
    assert!(found.said.contains("a cone of 3°, the tower and the platform"), "{}", found.said);
    assert!(found.said.contains("circle for root") && found.rotor.shape().is_ok());
}

#[test]
fn aerodyns_file_finds_its_case_or_does_without() {
    let mut files = case();
    files.0.swap(0, 1);
    assert_eq!(files.import(&[]).text("blade.csv"), case().import(&[]).text("blade.csv"));
    let alone = files.without(".fst");
    assert!(alone.import(&[]).said.contains("hub.diameter = 0.2"));
    assert_eq!(alone.import(&["hub.diameter=1"]).rotor.tip_radius(), 1.4);
}

#[test]
fn without_a_hub_the_tip_radius_places_the_blade() {
    let found = case().with("HubRad", "Unused").with("1.0  TipRad", "1.25 TipRad").import(&[]);
    assert_eq!([found.rotor.hub_radius(), found.rotor.tip_radius()], [0.35, 1.25]);
}

#[test]
fn the_drivers_first_case_is_the_duty_point() {
    let mut files = case();
    files.0[0].1 = "3 AnalysisType\n\"main.dat\" AeroFile\n1.2 FldDens\n1 NumTurbines\n\
                    4 NumBlades(1)\n0.2 HubRad(1)\n1 NumCases\nHWndSpeed PLExp RotSpd Pitch\n\
                    (m/s) (-) (rpm) (deg)\n8 0 400 2"
        .into();
    let found = files.import(&[]);
    let lines = ["speed", "fluid", "blades", "rpm", "pitch"].map(|key| found.line(key));
    assert_eq!((lines, found.rotor.tip_radius()), (["8.0", "\"air\"", "4", "400.0", "2.0"], 1.1));
}

#[test]
fn offsets_are_a_pitch_axis_if_they_can_be_and_else_a_sweep() {
    let ahead = case().with(TIP, "0.9 -0.03 -0.005").import(&[]);
    ahead.has_station(1.0, [0.05, 0.0, 0.0, -0.03, 0.35]);
    let swept = case().with(TIP, "0.9 0 0.75").import(&[]);
    swept.has_station(1.25, [0.05, 0.0, 0.75_f64.atan().to_degrees(), 0.0, 0.25]);
}

#[test]
fn a_fixed_pitch_is_kept_and_a_controllers_is_named() {
    let pitched = case().with("0    BlPitch", "4 BlPitch");
    assert_eq!(pitched.import(&[]).rotor.twist(1.0).degrees(), 4.0);
    let found = pitched.with("0                CompServo", "1 CompServo").import(&[]);
    assert!(found.rotor.twist(1.0).degrees() == 0.0 && found.said.contains("blade.pitch = 4"));
}

#[test]
fn a_rotor_that_is_moved_to_air_keeps_only_its_tip_speed_ratio() {
    let found = case().import(&["flow.fluid=air"]);
    assert_eq!(["density", "depth", "tsr"].map(|key| found.line(key)), ["", "", "5.23599"]);
}

#[test]
fn nothing_is_left_out_in_silence() {
    for (old, new, said) in [
        ("2          AFTabMod", "1 AFTabMod", "first table of foil"),
        ("1.0  TipRad", "1.1 TipRad", "0.1 m short"),
        ("\"elasto.dat\"", "\"gone.dat\"", "gone.dat"),
        ("\"blade.dat\"  ADBlFile(2)", "\"inflow.dat\" ADBlFile(2)", "different files"),
    ] {
        assert!(case().with(old, new).import(&[]).said.contains(said), "{said}");
    }
    for (old, new, cause) in [
        ("\"blade.dat\"  ADBlFile(1)", "\"gone.dat\" ADBlFile(1)", "main.dat, line 12"),
        ("2          NumAFfiles", "1 NumAFfiles", "BlAFID is 2"),
        ("0    0.02  0.4   -1\n", "", "foil.dat, line 9"),
        ("0.04  -0.6", "-0.04 -0.6", "foil.dat, line 7: no section has"),
        (MIDDLE, "0 0 0", "blade.dat, line 6"),
    ] {
        let refusal = case().with(old, new).refusal();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn the_speed_is_that_at_the_hub_and_a_mirror_is_named() {
    // The hub stands 5.5 m above the bed.
    let sheared = case().with("2 HWindSpeed", "2 HWindSpeed\n22 RefHt\n0.5 PLExp").import(&[]);
    assert_eq!(sheared.line("speed"), "1.0");
    let mirrored = case().with("A MHK turbine", "A MHK turbine\nT MirrorRotor").import(&[]);
    assert!(mirrored.said.contains("MirrorRotor"));
}

#[test]
fn the_driver_s_hub_stands_on_its_base() {
    let driver = "--- AeroDyn Driver Input File ---\nmade up\n1 NumTurbines\n1 MHK\n\
        1 AnalysisType\n\"main.dat\" AeroFile\n\
        1025 FldDens\n20 WtrDpth\n2 HWindSpeed\n0,0,10 BaseOriginInit(1)\n2 NumBlades(1)\n\
        0.1 HubRad(1)\n4 HubHt(1)\n60 RotSpeed(1)";
    let mut files = case();
    files.0[0] = ("case.dvr", driver.into());
    assert_eq!(files.import(&[]).line("depth"), "6.0");
}
