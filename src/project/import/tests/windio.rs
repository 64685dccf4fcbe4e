use super::Files;

fn one() -> Files {
    Files::of(&[("one.yaml", include_str!("files/one.yaml"))])
}

fn two() -> Files {
    Files::of(&[("two.yaml", include_str!("files/two.yaml"))])
}

#[test]
fn version_1_has_radians_and_a_grid_for_each_quantity() {
    let found = one().import(&[]);
    found.has_station(0.55, [0.1, 0.2_f64.to_degrees(), 0.0, -0.025, 0.35]);
    let lines = ["fluid", "viscosity", "depth", "tsr"].map(|key| found.line(key));
    assert_eq!(lines, ["\"water\"", "1e-6", "5.0", "5.0"]);
    assert!(found.line("speed").starts_with("2.0  # assumed"));
    assert!(found.text("polars/foil.csv").contains("\n500000,5.729578,0.9,0.01\n"));
    assert!(found.said.contains("a cone of 2.86°, the tower and the controller"));
}

#[test]
fn version_2_places_airfoils_by_thickness_and_blends_their_polars() {
    let found = two().import(&[]);
    found.has_station(0.1, [0.1, 20.0, 0.0, 0.0, 0.5]);
    found.has_station(1.0, [0.05, 0.0, 0.0, 0.0, 0.3]);
    assert!(found.text("blade.csv").contains("\n0.37,0.085,14,0.46470588,foil\n"));
    assert!(found.text("polars/foil.csv").ends_with("\n500000,12,1.5,0.03\n"));
    assert!(found.said.contains("blade.pitch = -1") && found.rotor.shape().is_ok());
    let unnamed = two().with(", configuration: [clean, rough], weight: [0.75, 0.25]", "");
    assert!(unnamed.import(&[]).said.contains("first set of polars of foil"));
}

#[test]
fn a_thick_airfoil_that_faces_backward_is_turned_with_the_others() {
    let thick = "  - name: thick
    coordinates:
      x: [0, 0.15, 0.55, 0.9, 1, 0.9, 0.55, 0.15, 0]
      y: [0, 0.2, 0.3, 0.2, 0, -0.2, -0.3, -0.2, 0]
    polars: *polars\n";
    let mut files = one().with("polars:", "polars: &polars").with("[foil, foil]", "[thick, foil]");
    files.0[0].1 += thick;
    let backward = "[0, 0.25, 0.5, 0.75, 0.95, 1, 0.95, 0.75, 0.5, 0.25, 0]";
    let files = files.with("[1, 0.75, 0.5, 0.25, 0.05, 0, 0.05, 0.25, 0.5, 0.75, 1]", backward);
    let found = files.import(&[]);
    let root = found.rotor.layout().foils.all()[0].section().unwrap();
    let passes = root.points().iter().any(|[x, y]| (x - 0.1).hypot(y - 0.2) < 0.01);
    assert!(passes && found.said.contains("turned round"));
}

#[test]
fn names_stay_text_in_every_file() {
    let name = r#""../=cmd|\"a\"\n[x]""#;
    let files = one().with("[foil, foil]", &format!("[{name}, {name}]"));
    let files = files.with("name: foil", &format!("name: {name}")).with("My rotor", name);
    let found = files.import(&[]);
    assert_eq!(found.rotor.name(), "../=cmd|\"a\" [x]");
    assert_eq!(found.imported.files[2].0, "sections/foil_____cmd__a___x.dat");
}

#[test]
fn a_faulty_turbine_is_refused_with_its_cause() {
    for (old, new, cause) in [
        ("[0.12, 0.1, 0.05]", "[0.12, 0.1]", "chord has 2 values on a grid of 3"),
        ("[0.12, 0.1, 0.05]", "[0.12, .nan, 0.05]", "no number"),
        ("[0, 0.5, 1]", "[0, 5, 10]", "between 0 and 1"),
        ("[foil, foil]", "[foil, gone]", "airfoil gone"),
        ("chord:", "cord:", "missing field `chord`"),
        ("{diameter: 0.2, cone_angle: 0.05}", "!include hub.yaml", "!include is not followed"),
    ] {
        let refusal = one().with(old, new).refusal();
        assert!(refusal.starts_with("one.yaml") && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn aliases_and_nesting_have_limits() {
    let level = |i: usize| format!("a{}: &a{} [{}]\n", i + 1, i + 1, format!("*a{i},").repeat(9));
    let laughs = format!("a0: &a0 [1]\n{}", (0..12).map(level).collect::<String>());
    let long = format!("a: &a {}\nb: [{}]\n", "x".repeat(100_000), "*a,".repeat(1000));
    let deep = format!("a: {}{}\n", "[".repeat(40), "]".repeat(40));
    let deeper = format!("a: {}\n", "[".repeat(100_000));
    for extra in [laughs, long, deep, deeper] {
        let refusal = one().with("components:", &format!("{extra}components:")).refusal();
        assert!(refusal.contains("passes a limit"), "{refusal}");
    }
}

#[test]
fn what_the_file_does_not_say_is_not_taken_to_hold() {
    assert!(two().import(&[]).line("fluid").starts_with("\"water\"  # assumed"));
    let draft = two().with("section_offset_y", "section_offset_x").import(&[]);
    draft.has_station(1.0, [0.05, 0.0, 0.0, 0.0, 0.3]);
    assert!(draft.said.contains("section_offset_x"));
    let limited = one().with("control: {", "control: {supervisory: {maxTS: 5}, ").import(&[]);
    assert!(limited.line("speed").starts_with("1.0 "));
}
