//! Laws that hold for any design, tried on random ones from a fixed seed.

use approx::assert_relative_eq;
use hydroloft::{Format, Mesh, Project, Rotor, Runner, Spec, bem, design};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use std::collections::HashSet;

const BETZ_LIMIT: f64 = 16.0 / 27.0;
const SECTIONS: &[&str] = &["naca0012", "naca4424", "naca6409", "naca23015", "naca63418", "goe449"];
const ENDS: &[&str] = &["flat", "elliptic", "cone"];

/// A design that a user might ask for. Its model's features are shares of the model's size.
#[derive(Clone, Debug)]
struct Design {
    settings: Vec<String>,
    diameter: f64,
    features: Vec<(&'static str, f64)>,
}

impl Design {
    fn section(&self) -> &str {
        self.settings.iter().find_map(|setting| setting.strip_prefix("blade.section=")).unwrap()
    }

    fn spec(&self, scale: f64) -> Spec {
        let text = format!(
            "flow.speed = 1\nrotor = {{ blades = 3, tsr = 3, diameter = {} }}",
            self.diameter
        );
        let features = self
            .features
            .iter()
            .map(|(key, share)| format!("{key}={}", share * self.diameter * scale));
        let settings =
            self.settings.iter().cloned().chain(features).chain([format!("model.scale={scale}")]);
        Spec::parse(&text, "random.toml").unwrap().with(settings).unwrap()
    }
}

prop_compose! {
    fn designs()(
        (speed, diameter, hub) in (0.5..3.0, 0.1..10.0, 0.15..0.3),
        (blades, pace) in (1..=8_u8, 2.5..10.0),
        (method, stations) in (select(&["glauert", "no-induction"][..]), 4..40),
        section in select(SECTIONS),
        (alpha, cl, axis) in (4.0..8.0, 0.9..1.3, 0.25..0.5),
        (nose, tail) in (select(ENDS), select(ENDS)),
        (edge, fillet) in (prop::option::of(1e-4..1e-3), prop::option::of(0.01..0.05)),
        bore in prop::option::of(0.15..0.4),
        bore_shape in select(&["round", "d", "hex"][..]),
        (sweep, rake) in (prop::option::of(-20.0..60.0), prop::option::of(-0.05..0.12)),
        is_curve in any::<bool>(),
    ) -> Design {
        let tsr = pace / f64::from(blades.max(2)).sqrt();
        let hub_diameter: f64 = hub * diameter;
        let (sweep, rake): (f64, f64) = (sweep.unwrap_or(0.0), rake.unwrap_or(0.0) * diameter);
        let along = |value: f64| match is_curve {
            true => format!("[[0.4,{}],[1,{value}]]", value * 0.8),
            false => value.to_string(),
        };
        let [axis, sweep, rake] = [axis, sweep, rake].map(along);
        let settings = format!(
            "flow.speed={speed} rotor.blades={blades} rotor.tsr={tsr} hub.diameter={hub_diameter} \
             hub.nose={nose} hub.tail={tail} blade.method={method} blade.stations={stations} \
             blade.section={section} blade.alpha={alpha} blade.cl={cl} blade.axis={axis} \
             model.bore_shape={bore_shape} blade.sweep={sweep} blade.rake={rake}"
        );
        let features = [
            ("model.trailing_edge", edge),
            ("model.fillet", fillet.map(|share: f64| share * hub / f64::from(blades))),
            ("model.bore", bore.map(|share: f64| share * hub)),
        ];
        let given = features.into_iter().filter_map(|(key, share)| Some((key, share?)));
        Design {
            settings: settings.split(' ').map(Into::into).collect(),
            diameter,
            features: given.collect(),
        }
    }
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(449),
        failure_persistence: None,
        max_shrink_iters: 20,
        max_global_rejects: cases / 8,
        ..ProptestConfig::default()
    }
}

fn loft(spec: &Spec) -> (Rotor, Runner) {
    let rotor = design::rotor(spec).unwrap();
    let runner = Runner::loft(&rotor, &spec.model).unwrap();
    (rotor, runner)
}

/// Every edge is run along once in each direction.
fn is_closed(triangles: &[[u32; 3]]) -> bool {
    let edges: HashSet<_> =
        triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]).collect();
    edges.len() == 3 * triangles.len() && edges.iter().all(|&(a, b)| edges.contains(&(b, a)))
}

fn coefficients(rotor: &Rotor) -> Vec<[f64; 2]> {
    let analysis = bem::Analysis::of(rotor);
    let points = [0.0, 0.2, 0.5, 0.8, 1.0, 1.2, 1.5, 2.0, 3.0]
        .map(|share| analysis.at_tsr(share * rotor.tsr()));
    let curve = analysis.curve(&points).unwrap().points;
    assert!(curve.iter().all(|point| point.converged));
    curve.iter().map(|point| [point.cp, point.ct]).collect()
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn the_solid_is_closed_and_its_mesh_holds_its_volume(design in designs()) {
        let (_, runner) = loft(&design.spec(0.5));
        let mesh = Mesh::of(&runner, runner.tolerance()).unwrap();
        prop_assert!(is_closed(mesh.triangles()));
        let skin = runner.area_mm2() * runner.tolerance().0;
        prop_assert!((mesh.volume_mm3() - runner.volume_mm3()).abs() < skin);
    }

    #[test]
    fn the_blades_hold_the_volume_of_their_sections(design in designs()) {
        let (rotor, runner) = loft(&Design { features: Vec::new(), ..design.clone() }.spec(1.0));
        let area = hydroloft::Section::named(design.section()).unwrap().area();
        let width = (rotor.tip_radius() - rotor.hub_radius()) / 2000.0;
        let radii = (0..2000).map(|strip| rotor.hub_radius() + (f64::from(strip) + 0.5) * width);
        let one_blade = area * width * radii.map(|r| rotor.chord(r).powi(2)).sum::<f64>();
        // A sharp trailing edge gains a sliver.
        let expected = 1e9 * one_blade * rotor.blades() as f64;
        assert_relative_eq!(runner.blade_volume_mm3(), expected, max_relative = 0.01);
    }

    #[test]
    fn every_part_is_closed_or_the_refusal_names_its_key(
        design in designs(),
        joint in select(&["keyed", "round"][..]),
        bed in 0.1..0.3,
        duct in prop::option::weighted(0.25, (0.2..0.8, 0.0..14.0, select(SECTIONS))),
    ) {
        // A given polar keeps the solver out of the test.
        let folder = tempfile::tempdir().unwrap();
        let polar = folder.path().join("polar.csv");
        std::fs::write(&polar, "alpha,cl,cd\n-10,-0.7,0.02\n15,1.5,0.03\n").unwrap();
        let spec = design.spec(0.5 / design.diameter).with([
            format!("sections.{}.polars=['{}']", design.section(), polar.display()),
            format!("model.joint={joint}"),
            format!("model.bed=[{bed},{bed},{bed}]"),
            "model.split=true".into(),
            "model.tolerance=0.2mm".into(),
        ]);
        let duct = duct.iter().flat_map(|(length, angle, section)| [
            format!("diffuser.length={}", length * design.diameter),
            format!("diffuser.angle={angle}"),
            format!("diffuser.section={section}"),
        ]);
        match Project::from(spec.unwrap().with(duct).unwrap()).build() {
            Err(error) => {
                prop_assert!(error.design_key().is_some(), "{error}");
                // Few may be refused, and none counts as a case.
                return Err(TestCaseError::reject(error.to_string()));
            }
            Ok(build) => {
                let (report, files) = (build.report(), build.files(&[Format::Stl]).unwrap());
                let pieces = report.parts.iter().filter(|part| part.name.starts_with("blade"));
                prop_assert_eq!(report.rods.len(), 2 * (pieces.count() - 1));
                prop_assert!(report.load_cases().all(|case| case.stress_mpa.is_finite()));
                prop_assert!(files.len() > report.parts.len());
                for (name, bytes) in files {
                    let mesh = stl_io::read_stl(&mut std::io::Cursor::new(bytes)).unwrap();
                    let triangles = mesh.faces.iter().map(|face| face.vertices.map(|i| i as u32));
                    prop_assert!(is_closed(&triangles.collect::<Vec<_>>()), "{name}");
                }
            }
        }
    }

    #[test]
    fn a_thickened_skinned_and_bolted_runner_is_closed(
        design in designs(),
        thickness in 0.15..0.3,
        skin in 0.1..0.4,
        bolts in 3..7,
    ) {
        let spec = design.spec(1.0 / design.diameter);
        let hub_mm = 2e3 * loft(&spec).0.hub_radius() / design.diameter;
        let spec = spec.with([
            format!("blade.thickness=[[0.2, {}], [1, {thickness}]]", 1.3 * thickness),
            "model.skin=glass".into(),
            format!("model.skin_thickness={skin}mm"),
            format!("model.bolts={bolts}"),
            format!("model.bolt={}mm", hub_mm / 20.0),
            format!("model.bolt_circle={}mm", hub_mm / 2.0),
        ]);
        let project = Project::from(spec.unwrap());
        if let Err(error) = project.runner() {
            prop_assert!(error.design_key().is_some(), "{error}");
            return Err(TestCaseError::reject(error.to_string()));
        }
        prop_assert!(is_closed(project.mesh().unwrap().triangles()));
    }

    #[test]
    fn the_kit_for_cfd_has_every_domain(design in designs()) {
        let kit = Project::from(design.spec(1.0)).cfd_kit(&Default::default()).unwrap();
        for domain in ["fluid", "sliding", "sector"] {
            let has = |end| kit.files().iter().any(|file| file.0 == format!("{domain}.{end}"));
            prop_assert!(has("step") && has("geo"), "{domain}");
        }
        let is_finite = |file: &(String, Vec<u8>)| !file.1.windows(3).any(|word| word == b"NaN");
        prop_assert!(kit.files().iter().all(is_finite));
    }

    #[test]
    fn volume_grows_with_the_cube_of_the_scale(design in designs(), scale in 0.02..5.0_f64) {
        let [whole, scaled] = [1.0, scale].map(|scale| loft(&design.spec(scale)).1);
        let expected = whole.volume_mm3() * scale.powi(3);
        assert_relative_eq!(scaled.volume_mm3(), expected, max_relative = 1e-5);
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn mirroring_changes_no_number(design in designs()) {
        let spec = design.spec(0.5);
        let mirrored = spec.with(["rotor.rotation=counterclockwise"]).unwrap();
        let [one, other] = [loft(&spec), loft(&mirrored)];
        prop_assert_eq!(one.0.stations(), other.0.stations());
        prop_assert_eq!(coefficients(&one.0), coefficients(&other.0));
        let numbers = |runner: &Runner| {
            let mesh = Mesh::of(runner, runner.tolerance()).unwrap();
            [runner.volume_mm3(), runner.area_mm2(), runner.axial_moment_mm5(), mesh.volume_mm3()]
        };
        assert_relative_eq!(numbers(&one.1)[..], numbers(&other.1)[..], max_relative = 1e-9);
    }

    #[test]
    fn the_analysis_is_finite_and_below_betz(design in designs()) {
        for [cp, ct] in coefficients(&design::rotor(&design.spec(1.0)).unwrap()) {
            prop_assert!(cp.is_finite() && ct.is_finite() && cp < BETZ_LIMIT);
        }
    }
}
