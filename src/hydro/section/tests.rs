use super::*;
use approx::assert_abs_diff_eq;
use std::f64::consts::FRAC_PI_4;

fn from_text(text: &str) -> Result<Section> {
    Ok(Section::new("", fair::fair(&coordinates::parse(text)?)))
}

fn ordinates(text: &str) -> Vec<[f64; 2]> {
    let pair = |line: &str| {
        let (x, y) = line.split_once(char::is_whitespace)?;
        Some([x.parse().ok()?, y.trim().parse().ok()?])
    };
    text.lines().filter_map(pair).collect()
}

fn rows(points: impl IntoIterator<Item = [f64; 2]>, row: impl Fn(f64, f64) -> String) -> String {
    points.into_iter().map(|[x, y]| row(x, y) + "\n").collect()
}

fn plain(points: impl IntoIterator<Item = [f64; 2]>) -> String {
    rows(points, |x, y| format!("{x} {y}"))
}

/// How far `point` is from the section's surface.
fn distance(section: &Section, [x, y]: [f64; 2]) -> f64 {
    let dense: Vec<_> =
        crate::base::numeric::evenly(0.0, 1.0, 1025).map(|t| section.point(t)).collect();
    let to_stretch = |pair: &[[f64; 2]]| {
        let ([x0, y0], [dx, dy]) = (pair[0], [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]]);
        let share = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x - x0 - share * dx).hypot(y - y0 - share * dy)
    };
    dense.windows(2).map(to_stretch).fold(f64::MAX, f64::min)
}

#[test]
fn closed_forms_hold() {
    let circle = Section::named("circle").unwrap();
    assert_abs_diff_eq!(circle.area(), FRAC_PI_4, epsilon = 1e-7);
    assert!(circle.is_circle() && circle.trailing_edge_gap() == 0.0);
    let naca = Section::named("NACA 0012").unwrap();
    let integral = 0.2969 / 1.5 - 0.126 / 2.0 - 0.3516 / 3.0 + 0.2843 / 4.0 - 0.1015 / 5.0;
    assert_abs_diff_eq!(naca.area(), 1.2 * integral, epsilon = 1e-7);
    assert_abs_diff_eq!(naca.trailing_edge_gap(), 0.00252, epsilon = 1e-9);
    assert_eq!(naca.camber(), 0.0);
}

/// Ordinates of the NACA's tables, as the UIUC database has them.
#[test]
fn naca_sections_meet_their_published_ordinates() {
    for (name, points) in [
        ("naca23012", [[0.01865, 0.03176], [0.25131, 0.07597], [0.34418, -0.04510]]),
        ("NACA 63-415", [[0.00991, 0.02074], [0.39905, 0.09527], [0.89941, 0.00184]]),
        ("naca63(3)-618", [[0.00361, 0.01878], [0.70187, 0.07534], [0.30360, -0.05990]]),
    ] {
        let section = Section::named(name).unwrap();
        assert!(points.iter().all(|&point| distance(&section, point) < 1e-4), "{name}");
    }
    assert_abs_diff_eq!(Section::named("naca63-824").unwrap().thickness(), 0.24, epsilon = 5e-4);
}

#[test]
fn bundled_profiles_are_true_to_their_tables_and_never_cross() {
    for profile in catalogue::PROFILES {
        let section = Section::named(profile.name).unwrap();
        let worst = ordinates(profile.ordinates)
            .into_iter()
            .map(|p| distance(&section, p))
            .fold(0.0, f64::max);
        assert!(worst < 5e-4, "{}: {worst}", profile.name);
        let mut along = crate::base::numeric::evenly(0.001, 0.499, 1000);
        assert!(along.all(|t| section.point(t)[1] > section.point(1.0 - t)[1]), "{}", profile.name);
    }
}

#[test]
fn turbine_sections_have_their_nominal_thickness() {
    let nominal = [0.21, 0.24, 0.16, 0.14, 0.085, 0.137];
    let names = ["S809", "S814", "S822", "S826", "SD7003", "FX 63-137"];
    for (name, thickness) in names.into_iter().zip(nominal) {
        assert_abs_diff_eq!(Section::named(name).unwrap().thickness(), thickness, epsilon = 3e-3);
    }
}

#[test]
fn a_coarse_rounded_table_comes_out_as_the_section_it_was_taken_from() {
    let naca = Section::named("naca4415").unwrap();
    let table = rows(naca.points().into_iter().step_by(8), |x, y| format!("{x:.4} {y:.4}"));
    let faired = from_text(&table).unwrap();
    let allowed = |x: f64| if (0.1..0.999).contains(&x) { 1e-4 } else { 4e-4 };
    assert!(faired.points().into_iter().all(|point| distance(&naca, point) < allowed(point[0])));
}

#[test]
fn every_layout_gives_the_same_section() {
    let all = ordinates(include_str!("../../../profiles/goe623.dat"));
    let points = || all.iter().copied();
    let (suction, pressure) = (|| all[..17].iter().rev().copied(), || all[16..].iter().copied());
    let both_sides =
        suction().zip(pressure()).map(|([x, up], [_, down])| format!("{x};{up};{down}\n"));
    let clean = from_text(&plain(points())).unwrap();
    for (layout, text) in [
        ("reversed", plain(points().rev())),
        ("from the nose", plain(points().cycle().skip(16).take(34))),
        ("from mid-chord", plain(points().cycle().skip(6).take(33))),
        (
            "Lednicer",
            format!("63 415 foil\n17. 17.\n\n{}\n{}", plain(suction()), plain(pressure())),
        ),
        (
            "named sides",
            format!("Upper\nx y\n{}Lower\nx y\n{}", plain(suction()), plain(pressure())),
        ),
        ("both sides from the tail", plain(suction().rev().chain(pressure().rev()))),
        ("both sides in a row", both_sides.collect()),
        ("named columns", format!("note,y,x\n{}", rows(points(), |x, y| format!("ok,{y},{x}")))),
        ("CAD curve", rows(points(), |x, y| format!("{}mm {}mm 0mm", 64.0 * x, 64.0 * y))),
        ("domain line", format!("foil\n-2 3 -2.5 3.5\n{}", plain(points()))),
        (
            "per cent",
            rows(points(), |x, y| format!("{:.4}\t{:.4}", 100.0 * x, 100.0 * y).replace('.', ",")),
        ),
        ("drawing", rows(points(), |x, y| format!("0,{},{}", 80.0 + 250.0 * x, 40.0 + 250.0 * y))),
        ("nose to the right", rows(points(), |x, y| format!("{} {y}", -x))),
        ("with its camber line", format!("{}Camber line\n0 0\n0.5 0.04\n1 0\n", plain(points()))),
        (
            "AeroDyn",
            format!(
                "34 NumCoords\n! reference\n0.25 0\n{}1 NumTabs\n0 0.4 0.01\n",
                plain(points())
            ),
        ),
    ] {
        let section = from_text(&text).unwrap_or_else(|error| panic!("{layout}: {error}"));
        let apart = clean
            .points()
            .into_iter()
            .zip(section.points())
            .map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
        assert!(apart.fold(0.0, f64::max) < 1e-6, "{layout}");
    }
}

#[test]
fn plates_and_circles_keep_their_shapes() {
    let plate = from_text("1 0.02\n0 0.02\n0 -0.02\n1 -0.02\n").unwrap();
    assert_abs_diff_eq!(plate.thickness(), 0.04, epsilon = 1e-3);
    assert_abs_diff_eq!(plate.area(), 0.04 * 0.98 + 0.0004 * TAU / 4.0, epsilon = 1e-5);
    let diamond = from_text("1 0\n0.5 0.03\n0 0\n0.5 -0.03\n1 0\n").unwrap();
    assert_abs_diff_eq!(diamond.area(), 0.03, epsilon = 1e-4);
    for corners in [12, 37, 400] {
        let polygon = (0..corners)
            .map(|i| TAU * f64::from(i) / f64::from(corners))
            .map(|a| [a.cos(), a.sin()]);
        assert!(from_text(&plain(polygon)).unwrap().is_circle(), "{corners}");
    }
}

#[test]
fn what_is_no_section_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("foil\n1 0\n0 0\n", 2, "2 points"),
        ("just words\n", 1, "no line"),
        ("0 0\n0.1 0.05\n0.4 0.08\n1 0\n", 1, "one side"),
        ("1 0\n0.5 0\n0 0\n0.5 0\n1 0\n", 1, "no area"),
        ("1 0\n0.7 0.1\n0.3 -0.02\n0 0\n0.3 0.02\n0.7 -0.1\n1 0\n", 3, "cross"),
        ("1 0\n0.3 0.1\n0.6 0.1\n0 0\n0.5 -0.1\n1 0\n", 2, "turns back"),
        ("1 0\n0.6 0.1\n0.3 O.1\n0 0\n0.5 -0.1\n1 0\n", 3, "not a pair"),
        ("x,y\n#DIV/0!,0\n0.6,0.1\n0,0\n0.5,-0.1\n1,0\n", 2, "not a pair"),
        ("alpha,cl,cd\n0,0.4,0.01\n", 1, "polar"),
        ("Alpha\tCl\n0\t\t0.4\n", 1, "polar"),
        ("-2\t1\t\t0\n-1\t.5\t\t.1\n0\t0\t\t0\n1\t.5\t\t0\n2\t1\t\t0\n", 1, "3 columns"),
        ("1 InterpOrd\n0 NumCoords\n", 2, "no coordinates"),
    ] {
        let error = from_text(text).unwrap_err();
        assert!(error.line() == Some(line) && error.cause().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_coordinate_file_is_among_the_tables_that_were_read() {
    let points = Section::named("naca4415").unwrap().points();
    let rows: String = points.iter().map(|[x, y]| format!("p,{y},{x}\n")).collect();
    let world = crate::Memory::default();
    world.insert("foil.csv", format!("name,Y (mm),X (mm)\n{rows}"));
    let context = Context::new(std::sync::Arc::new(world));
    Section::read_in(&context, Path::new("foil.csv")).unwrap();
    let said = context.tables()[0].to_string();
    assert_eq!(said, "foil.csv, 257 rows: x from \"X (mm)\", y from \"Y (mm)\"");
}
