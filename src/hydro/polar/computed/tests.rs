use super::*;
use crate::ErrorKind;
use crate::hydro::polar::{Origin, Point};
use approx::assert_relative_eq;

fn computed(name: &str, reynolds: &[f64], degrees: &[f64]) -> Computed {
    let alphas: Vec<_> = degrees.iter().copied().map(Angle::from_degrees).collect();
    compute(&Section::named(name).unwrap(), &Settings::default(), reynolds, &alphas).unwrap()
}

fn fresh() -> Context {
    Context::new(std::sync::Arc::new(crate::Memory::default()))
}

fn rungs(context: &Context, name: &str, [low, high]: [f64; 2], purpose: Purpose) -> Computed {
    let section = Section::named(name).unwrap();
    bracketing(context, &section, &Settings::default(), low, high, purpose).unwrap()
}

#[test]
fn a_value_does_not_depend_on_what_else_is_asked_for() {
    let (context, section) = (fresh(), Section::named("naca2412").unwrap());
    let ask = |reynolds: &[f64], degrees: &[f64]| {
        let alphas: Vec<_> = degrees.iter().copied().map(Angle::from_degrees).collect();
        compute_in(&context, &section, &Settings::default(), reynolds, &alphas).unwrap()
    };
    let alone = ask(&[5e5], &[4.25]);
    let among = ask(&[3e5, 5e5], &[-9.0, 4.25, 60.0]);
    assert_eq!(alone.polars[0].points[0], among.polars[1].points[1]);
    assert_eq!(alone, ask(&[5e5], &[4.25]));
    for purpose in [Purpose::Design, Purpose::Prediction] {
        let whole = rungs(&context, "naca2412", [3.1e5, 5e5], purpose);
        assert_eq!(whole, rungs(&fresh(), "naca2412", [3.1e5, 5e5], purpose));
        let [low, high] = &whole.polars[..] else { panic!("{whole:?}") };
        assert_eq!([low.reynolds, high.reynolds], [Some(3e5), Some(5e5)]);
        let lift = high.at(Angle::from_degrees(4.25)).cl;
        assert!((lift - alone.polars[0].points[0].cl).abs() < 0.005, "{purpose:?}: {lift}");
    }
}

#[test]
fn cancelling_stops_the_solving() {
    struct Cancelled;
    impl crate::World for Cancelled {
        fn open(&self, _: &std::path::Path) -> std::io::Result<Box<dyn std::io::Read + '_>> {
            Err(std::io::ErrorKind::NotFound.into())
        }
        fn is_file(&self, _: &std::path::Path) -> bool {
            false
        }
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    let context = Context::new(std::sync::Arc::new(Cancelled));
    let (section, zero) = (Section::named("naca0012").unwrap(), [Angle::default()]);
    let found = compute_in(&context, &section, &Settings::default(), &[1e6], &zero);
    assert_eq!(found.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn each_point_says_how_it_was_found() {
    let found = computed("naca2412", &[5e5], &[2.0, 2.2, 90.0, 362.0]);
    let points = &found.polars[0].points;
    let origins: Vec<_> = points.iter().map(|point| point.origin).collect();
    assert_eq!(origins, [Origin::Solved, Origin::Filled, Origin::Extended, Origin::Solved]);
    assert_eq!((points[3].cl, found.warnings.len()), (points[0].cl, 0));
}

#[test]
fn many_callers_inside_rayon_share_one_sweep() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let context = fresh();
    let (section, alpha) = (Section::named("naca1410").unwrap(), [Angle::from_degrees(1.0)]);
    let ask = |i: usize| {
        let found =
            compute_in(&context, &section, &Settings::default(), &[[6e5, 7e5][i % 2]], &alpha);
        found.unwrap().polars[0].points[0]
    };
    let points: Vec<_> = pool.install(|| parallel::map(&Vec::from_iter(0..24), |&i| ask(i)));
    assert!(points.chunks(2).all(|pair| pair == &points[..2]) && points[0] != points[1]);
}

#[test]
fn outside_the_solvers_range_its_nearest_polar_stands_in() {
    let found = computed("naca2412", &[100.0, 999.9, 1e3, 2e7, 1e9], &[2.0]);
    let [creeping, below, least, most, above] = std::array::from_fn(|i| found.polars[i].points[0]);
    assert_relative_eq!(below.cd, least.cd, max_relative = 1e-4);
    assert!(creeping.cd > 2.656 / 10.0 && creeping.cl < least.cl);
    assert_eq!(above, Point { origin: Origin::Fallback, ..most });
    assert_eq!([below.origin, least.origin], [Origin::Fallback, Origin::Solved]);
    assert!(
        matches!(&found.warnings[..], [low, high] if low.contains("1e3") && high.contains("2e7"))
    );
    let rotor = rungs(&Context::disk(), "naca2412", [2e7, 3e7], Purpose::Prediction);
    assert_eq!(rotor.warnings, found.warnings[1..]);
}

#[test]
fn a_design_keeps_the_lift_of_re_3e4_below_that() {
    let found = rungs(&Context::disk(), "naca2412", [1e4, 3e4], Purpose::Design);
    let [slow, _, least] = std::array::from_fn(|i| found.polars[i].at(Angle::from_degrees(4.0)));
    assert!(slow.cl == least.cl && slow.cd > least.cd && found.diagnostics.len() == 1);
}

/// The solver converges on all of these, so it can judge what would have stood in for it.
#[test]
fn a_fallback_flatters_no_section() {
    let degrees = [2.0, 4.0, 6.0, 8.0];
    for name in ["naca0012", "naca4415", "naca4424", "goe417a", "sg6043", "s1223"] {
        let section = Section::named(name).unwrap();
        for solved in computed(name, &[4e3, 3e4, 1e5, 3e5, 2e6], &degrees).polars {
            let rough = estimate::estimate(&section, solved.reynolds.unwrap(), Purpose::Prediction);
            for point in solved.points {
                let rough = rough.at(point.alpha);
                let is_wary = rough.cl <= point.cl.max(0.0)
                    && rough.cl / rough.cd <= (point.cl / point.cd).max(0.0);
                assert!(is_wary, "{name} at {:?}: {rough:?} for {point:?}", solved.reynolds);
            }
        }
    }
}

#[test]
fn a_stall_that_is_assumed_adds_no_lift_and_no_thrust() {
    let last = Point { alpha: Angle::from_degrees(4.0), cl: 0.8, cd: 0.01, ..Point::default() };
    let next = estimate::stalled(&last, Angle::from_degrees(9.0));
    let thrust = |p: Point| p.cl * p.alpha.radians().sin() - p.cd * p.alpha.radians().cos();
    assert!(next.cl < last.cl && thrust(next) <= thrust(last) && next.origin == Origin::Fallback);
}

#[test]
fn one_cause_gets_one_warning() {
    let warnings = [
        (SolverWarning::Gaps, 5e4),
        (SolverWarning::Failed, 7e4),
        (SolverWarning::Gaps, 3e4),
        (SolverWarning::Gaps, 4e4),
    ];
    let found = warning::diagnostics(&Section::named("s1223").unwrap(), &warnings);
    let [gaps, failed] = &found[..] else { panic!("{found:?}") };
    assert!(gaps.message.contains("between Re 30000 and 50000"), "{gaps}");
    assert!(failed.message.contains("at Re 70000"), "{failed}");
}

#[test]
fn bluff_shapes_get_an_estimate_and_a_warning() {
    let circle = computed("circle", &[1e5, 5e5], &[-170.0, 0.0, 45.0]);
    for (polar, drag) in circle.polars.iter().zip([1.2, 0.3]) {
        for point in &polar.points {
            assert_eq!((point.cl, point.origin), (0.0, Origin::Fallback));
            assert_relative_eq!(point.cd, drag, max_relative = 1e-9);
        }
    }
    let thick = computed("naca0060", &[1e5], &[5.0]);
    let Point { cl, cd, origin, .. } = thick.polars[0].points[0];
    assert!(cl == 0.0 && (0.05..1.2).contains(&cd) && origin == Origin::Fallback);
    assert_eq!([circle.warnings.len(), thick.warnings.len()], [1, 1]);
}

#[test]
fn requests_past_the_limits_are_refused() {
    let section = Section::named("naca0012").unwrap();
    let (usual, zero) = (Settings::default(), [Angle::default()]);
    for result in [
        compute(&section, &usual, &[0.0], &zero),
        compute(&section, &usual, &[f64::NAN], &zero),
        compute(&section, &usual, &[1e6; MOST_POLARS + 1], &zero),
        compute(&section, &usual, &[1e6], &[]),
        compute(&section, &usual, &[1e6], &[Angle::from_degrees(f64::INFINITY)]),
        compute(&section, &Settings { ncrit: f64::NAN, ..usual }, &[1e6], &zero),
        compute(&section, &Settings { transition: Some(5.0), ..usual }, &[1e6], &zero),
    ] {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Input);
    }
}
