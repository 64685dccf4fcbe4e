use super::*;

/// Each polar's Reynolds number, and CL, CD, Cm and Cpmin at 5°.
type Found = (Option<f64>, f64, f64, Option<f64>, Option<f64>);

fn at_five_degrees(text: &str) -> Vec<Found> {
    let polars = parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let found = |polar: &Polar| {
        let point = polar
            .points
            .iter()
            .find(|point| (point.alpha.degrees() - 5.0).abs() < 1e-3)
            .expect(text);
        (polar.reynolds, point.cl, point.cd, point.cm, point.cpmin)
    };
    polars.iter().map(found).collect()
}

#[test]
fn each_programs_layout_is_read() {
    let re = Some(5e5);
    let (cm, cpmin) = (Some(-0.1), Some(-1.5));
    let xfoil = "XFOIL Version 6.99\n 1 1 Reynolds number fixed  Mach number fixed\n Mach = \
        0.000  Re = 0.500 e 6  Ncrit = 9.000\n";
    for (text, expected) in [
        (format!("{xfoil} alpha CL CD CDp CM Top_Xtr Bot_Xtr\n ---- ---- ----\n 5.0 0.9 0.01 \
            0.004 -0.1 0.4 1.0\n"),
            (re, 0.9, 0.01, cm, None)),
        (format!("{xfoil} alpha CL CD CDp Cm Top Xtr Bot Xtr Cpmin Chinge XCp\n 5 0.9 0.01 0.004 \
            -0.1 0.4 1 -1.5 0 0 0 0.3\n"),
            (re, 0.9, 0.01, cm, cpmin)),
        ("Reynolds number,500000\nMax Cl/Cd alpha,5.5\n\nAlpha,Cl,Cd,Cdp,Cm\n\
            5,0.9,0.01,0.004,-0.1\n".into(),
            (re, 0.9, 0.01, cm, None)),
        ("Mach = 0; Re = 500000\nα\tCl\tCd\tCm 0.25\n[°]\t[-]\t[-]\t[-]\n\
            5,0\t0,9\t0,01\t-0,1\n".into(),
            (re, 0.9, 0.01, cm, None)),
        ("21.1 THICKNESS\nREYNOLDS 5.0E+05 - the list\nAOA CL CD CM\n5 0.9 0.01 -0.1\n".into(),
            (re, 0.9, 0.01, cm, None)),
        ("title\n1 Number of airfoil tables\n0.5 Reynolds numbers in millions\n9.0 Stall angle\n\
            5 0.9 0.01 -0.1\nEOT\n".into(),
            (re, 0.9, 0.01, cm, None)),
        ("! Re = 1e6\n0.5 Re\n2 NumAlf\n! Alpha Cl Cd Cm\n0 0.4 0.01 -0.8\n\
            5 0.9 0.01 -1.5\n".into(),
            (re, 0.9, 0.01, None, cpmin)),
        ("cd;cl;alpha (rad)\n0,01;0,9;0,0872665\n".into(), (None, 0.9, 0.01, None, None)),
        ("foil\n500000\n0\n0 0.4 0.01\n0.0872665 0.9 0.01\n".into(), (re, 0.9, 0.01, None, None)),
        ("name,aoa,cl,cd,cm,cpmin\nx,4,nan,nan,,\nx,5,0.9,0.01,,-1.5\n".into(),
            (None, 0.9, 0.01, None, cpmin)),
    ] {
        assert_eq!(at_five_degrees(&text), [expected], "{text}");
    }
}

#[test]
fn several_reynolds_numbers_are_told_apart() {
    for text in [
        "0.1 Re\n1 NumAlf\n5 0.8 0.02\n0.2 Re\n1 NumAlf\n5 0.9 0.01\n",
        "2 Number of airfoil tables\n0.1 0.2 Table ID parameter\n9 9 Stall angle\n\
         5 0.8 0.02 0.9 0.01\n",
        "REYNOLDS 1E5 2E5\nAOA CL CD CL CD\n5 0.8 0.02 0.9 0.01\n",
        "REYNOLDS 1E5 2E5\nAOA CL CD\n5 0.8 0.02 5 0.9 0.01\n",
        "Average Reynolds #:\n100000\nalpha / Cl / Cd / Spanwise Cds\n5 0.8 0.02 0.03\n\
         Average Reynolds #:\n200000\n5 0.9 0.01 0.03\n",
        "Re,alpha,cl,cd\n1e5,5,0.8,0.02\n2e5,5,0.9,0.01\n",
        "Re = 100k\nalpha cl cd\n5 0.8 0.02\n\nRe = 200k\nalpha cl cd\n5 0.9 0.01\n",
    ] {
        let expected = [(Some(1e5), 0.8, 0.02, None, None), (Some(2e5), 0.9, 0.01, None, None)];
        assert_eq!(at_five_degrees(text), expected, "{text}");
    }
}

#[test]
fn what_is_no_polar_is_refused_at_its_line() {
    for (text, line, cause) in [
        ("foil\n1 0\n0 0\n", 1, "no row"),
        ("1 0 0\n0.5 0.1 0\n0 0 0\n", 1, "coordinates"),
        ("r,chord,twist\n0.1,0.05,2\n", 1, "headings"),
        ("alpha,cl,cm\n0,0.4,0.1\n", 1, "headings"),
        ("alpha,cl,cd\n0,0.4,0.01\n1,O.5,0.01\n2,0.6,0.01\n", 3, "this row"),
        ("alpha,cl,cd\n0,0.4,0.01\n1,0.5\n", 3, "this row"),
        ("alpha,cl,cd\n(2),0.2,0.01\n0,0.4,0.01\n", 2, "this row"),
        ("alpha,cl,cd\n2-,0.2-,0.01\n0,0.4,0.01\n", 2, "this row"),
        ("alpha corrected cl cd cm\n0 0.4 0.01 0.1\n", 2, "fewer numbers"),
        ("alpha,cl,cd\n0,0.4,-0.01\n", 2, "drag"),
        ("alpha,cl,cd\n0,0,0,4,0,01\n", 2, "commas"),
        ("0 0.4 0.01\n5 0.9 0.01\n0 0.3 0.01\n5 0.8 0.01\n", 4, "another lift"),
        ("1 Re\n90 NumAlf\n0 0.4 0.01\n", 3, "promises"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.line() == Some(line) && error.cause().contains(cause), "{text}: {error}");
    }
}

fn supplied(bytes: impl Into<Vec<u8>>) -> Result<Supplied> {
    let world = crate::Memory::default();
    world.insert("foil", bytes);
    read_all(&Context::new(std::sync::Arc::new(world)), &["foil".into()], ("", &[]))
}

/// The warnings or the error.
fn said(text: &str) -> String {
    supplied(text)
        .map_or_else(|e| e.to_string(), |read| Diagnostic::lines(&read.diagnostics).join("\n"))
}

fn sweep(title: &str, cl: impl Fn(f64) -> f64, cd: f64) -> String {
    let row = |alpha: i32| format!("{alpha},{:.3},{cd}\n", cl(alpha.into()));
    format!("{title}\nalpha,cl,cd\n{}", (-6..=12).map(row).collect::<String>())
}

#[test]
fn factors_tabs_and_longer_headings_give_the_same_point() {
    for text in [
        "alpha,cl,cd (x100)\n5,0.9,1\n",
        "alpha,cl,cd\ndeg,-,x100\n5,0.9,1\n",
        "\"alpha\" \"cl\" \"cd\"\n\"1\" 5 0.9 0.01\n",
        "alpha cl cd x100\n5 0.9 1\n",
        "alpha,10*Cl,Cd [1e-3]\n5,9,10\n",
        "alpha,cl,Cd (counts)\n5,0.9,100\n",
        "Alpha\tCl\tCd\tCm\n4\t0.8\t\t0.01\n5\t0.9\t\t0.01\n",
        "Alpha\t\tCl\t\tCd\n5\t0.9\t0.01\n",
        "\talpha\tcl\tcd\n0\t5\t0.9\t0.01\n",
        "AoA （deg）,Cd_corrected,Cl_corrected\n5,0.01,0.9\n",
        "alpha,cl,cd\n0,0.4,0.01\nalpha (rad),cd,cl\n0.0872665,0.01,0.9\n",
        "alpha,cl,cd\ndeg,-,-\n0,0.4,0.01\nrad,-,-\n0.0872665,0.9,0.01\n",
    ] {
        let [(None, cl, cd, None, None)] = at_five_degrees(text)[..] else { panic!("{text}") };
        assert!((cl - 0.9).abs() < 1e-12 && (cd - 0.01).abs() < 1e-12, "{text}");
    }
}

#[test]
fn reynolds_numbers_are_read_as_they_are_meant() {
    let column = |heading: &str, a: &str, b: &str| {
        format!("{heading};alpha;cl;cd\n{a};5;0.8;0.02\n{b};5;0.9;0.01\n").into_bytes()
    };
    let sheet = text::workbook::rows("alpha,cl,cd\n5,0.8,0.02");
    for bytes in [
        column("re", "\"100,000\"", "\"200,000\""),
        column("re", "100.000", "200.000"),
        column("Re", "100k", "200k"),
        column("Re", "0,100", "0,200"),
        column("Re", "100", "200"),
        column("Re (x10^5)", "1", "2"),
        column("Re (millions)", "0.1", "0.2"),
        "alpha,Cl (Re=1e5),Cl (Re=2e5),Cd (Re=1e5),Cd (Re=2e5)\n5,0.8,0.9,0.02,0.01\n".into(),
        ",Re=100k,,Re=200k\nalpha,cl,cd,cl,cd\n5,0.8,0.02,0.9,0.01\n".into(),
        "alpha,cl_100k,cd_100k,cl_200k,cd_200k\n5,0.8,0.02,0.9,0.01\n".into(),
        text::workbook::xlsx(&[("notes", ""), ("Re 100k", &sheet), ("200000", &sheet)]),
    ] {
        let shown = String::from_utf8_lossy(&bytes).into_owned();
        let found: Vec<_> =
            supplied(bytes).expect(&shown).polars.iter().map(|one| one.reynolds).collect();
        assert_eq!(found, [Some(1e5), Some(2e5)], "{shown}");
    }
}

#[test]
fn headings_that_were_pasted_into_one_cell_name_the_columns() {
    let rows = "alpha CL CD CDp Cm Top Xtr Bot Xtr Cpmin\n5,0.9,0.01,0.004,-0.1,0.4,1,-1.5";
    let book = text::workbook::xlsx(&[("one", &text::workbook::rows(rows))]);
    let point = supplied(book).unwrap().polars[0].points[0];
    assert_eq!((point.cm, point.cpmin), (Some(-0.1), Some(-1.5)));
}

#[test]
fn a_keyword_before_blank_cells_is_no_row() {
    let text = "0.5;Re;;\nalpha;cl;cd\n1;NumAlf;;\n5;0.9;0.01\n";
    assert_eq!(at_five_degrees(text), [(Some(5e5), 0.9, 0.01, None, None)]);
}

#[test]
fn the_tower_in_aerodyns_main_file_is_no_polar() {
    let main = "1 NumAFfiles\nblade.dat ADBlFile(1)\nTwrElev TwrDiam TwrCd\n-24 0.3 0.2\n";
    assert!(supplied(main).is_err_and(|error| error.remedy().contains("import")));
}

#[test]
fn what_is_doubtful_or_left_out_is_named() {
    let lift = |alpha: f64| 0.4 + 0.1 * alpha;
    let good = sweep("NACA 4415, Re = 400000", lift, 0.01);
    assert_eq!(said(&(good.clone() + &sweep("naca4415, Re = 800000", lift, 0.009))), "");
    for (text, words) in [
        (sweep("", lift, 0.0), "inviscid"),
        (sweep("", lift, 1.2), "x100"),
        (sweep("", |alpha| -lift(alpha), 0.01), "sign"),
        (good.clone() + &sweep("DU 25, Re = 800000", lift, 0.01), "\"du25\", \"naca4415\""),
        (good.clone() + &sweep("Re = 800000", |_| 0.0, 0.5), "one section"),
        (good.clone() + &sweep("Re = 800000", |alpha| 0.1 * alpha, 0.01), "one section"),
        (good.clone() + &sweep("Re = 400000", lift, 0.02), "counts only beyond"),
        (sweep("S809", lift, 0.01) + &sweep("S814", lift, 0.01), "several different sections"),
        ("foil,alpha,cl,cd\nroot,0,0.4,0.01\ntip,0,0.2,0.01\n".into(), "several different"),
        (
            good.clone() + "13,nan,nan\n14,ERR,ERR\nERR,ERR,ERR\nmean,0.7,0.01\n",
            "22, 23, 24, 25 are",
        ),
        (good.clone() + "12,1.2,0.05\n", "line 22 is not used"),
        (good.clone() + "13,0,0\n", "line 22 is left out"),
        ("alpha cn ct\n0 0.4 0.01\n".into(), "taken as alpha, cl and cd"),
        ("alpha,cl,alpha,cd\n0,0.4,1,0.01\n".into(), "different angles"),
        ("alpha,cl\n0,0.4\n5,0.9\n".into(), "no column for the drag"),
        ("alpha,cl,cm\n0,0.4,0.1\n".into(), "no column for the drag"),
        ("alpha,Lift (N),Drag (N)\n0,4,0.3\n".into(), "is a force"),
        ("alpha,0,5,10\ncl,0.4,0.9,1.3\ncd,0.01,0.01,0.02\n".into(), "transposed"),
        ("re,alpha,cl,cd\n200,000,5,0.9,0.01\n".into(), "thousands"),
    ] {
        assert!(said(&text).contains(words), "{text}\n{}", said(&text));
    }
}

#[test]
fn the_limit_of_tables_is_exact() {
    let tables = |count: usize| -> String {
        (1..=count).map(|i| format!("Re = {i}0000\nalpha,cl,cd\n5,0.9,0.01\n")).collect()
    };
    assert_eq!(parse(&tables(MOST_POLARS)).unwrap().len(), 200);
    assert!(parse(&tables(MOST_POLARS + 1)).unwrap_err().cause().contains("200 tables"));
}

#[test]
fn other_tools_polars_are_read_or_their_limit_is_named() {
    let listed = supplied(
        "// alpha cl cd\n(\n (-2 0.21 0.012)\n (3 0.78 \
     0.012)\n (6 1.08 0.014)\n)",
    );
    assert_eq!(listed.unwrap().polars[0].best().cl, 1.08);
    let rows = "alpha cl cd\n0 0.2 0.01\n4 0.7 0.01\n";
    assert!(
        said(&format!("2 2 Reynolds number ~ 1/sqrt(CL)\nRe = 0.15 e 6\n{rows}"))
            .contains("varies")
    );
    assert!(said(&format!("{rows}180 0 -0.025")).contains("without drag"));
    assert!(said(&format!("{rows}8 1 -0.025")).contains("no section has"));
    let low = crate::input::text::workbook::rows(
        &format!("{}{rows}", "x,y\n".repeat(250)).replace(' ', ","),
    );
    let book = crate::input::text::workbook::xlsx(&[
        ("a", &crate::input::text::workbook::rows("alpha,cl,cd\n0,0.1,0.01\n4,0.5,0.01")),
        ("b", &low),
    ]);
    assert_eq!(read_bytes(book).polars.len(), 2);
}

fn read_bytes(bytes: Vec<u8>) -> Supplied {
    let world = crate::Memory::default();
    world.insert("foil", bytes);
    read_in(&Context::new(std::sync::Arc::new(world)), "foil".as_ref()).unwrap()
}

#[test]
fn a_user_names_a_polars_columns() {
    let world = crate::Memory::default();
    world.insert("foil", "Re = 200000\nArrasto;Ângulo;Sust.\n0,01;0;0,2\n0,02;4;0,7");
    let context = Context::new(std::sync::Arc::new(world));
    let named = ["cd = Arrasto", "alpha = 2", "cl = Sust."].map(String::from);
    let polar = read_all(&context, &["foil".into()], ("key", &named)).unwrap().polars.remove(0);
    assert_eq!((polar.reynolds, polar.points[1].cl, polar.points[1].cd), (Some(2e5), 0.7, 0.02));
    assert_eq!(context.tables()[0].columns[0].heading, "Ângulo");
}
