use super::closure::{self, Regime};
use super::dual::Own;
use super::equations::{interval, stagnation_station, transition};
use super::layer::Layer;
use super::outline::{self, Vector};
use super::potential::Body;
use super::station::Station;
use super::terms::{Terms, Variables};
use super::*;
use crate::hydro::section::Section;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use std::f64::consts::{PI, TAU};

fn solver(name: &str) -> Solver {
    let section = Section::named(name).unwrap();
    Solver::new(&|t| section.point(t))
}

fn free(reynolds: f64) -> Conditions {
    Conditions { reynolds, ncrit: 9.0, trip: None, arithmetic: Arithmetic::Fine }
}

fn forces(solver: &Solver, conditions: Conditions, degrees: f64) -> Forces {
    let [_, up] = solver.sweeps(&conditions, [0.0, degrees]);
    up.points.iter().find(|point| point.0 == degrees).unwrap().1
}

fn terms(station: &Station) -> Terms<Own> {
    Terms::new(Variables::of(station), station.regime, 0.0, 1e6)
}

#[test]
fn potential_flow_gives_a_joukowski_section_its_exact_lift() {
    let centre = Vector::new(-0.1, 0.08);
    let (radius, chord) = (1.0 - centre, 4.0);
    let section = |t: f64| {
        let circle = centre + radius * Vector::cis(TAU * t);
        let point = (circle + 1.0 / circle + 2.0) / chord;
        [point.re, point.im]
    };
    let alpha = 5_f64.to_radians();
    let flow = Body::new(outline::nodes(&section)).unwrap().with_wake(alpha);
    let exact = 8.0 * PI * radius.norm() * (alpha - radius.arg()).sin() / chord;
    let found =
        Layer::inviscid(&flow, alpha, vec![0.0; flow.nodes.len()]).unwrap().forces(&flow, alpha).cl;
    assert_relative_eq!(found, exact, max_relative = 0.005);
}

#[test]
fn the_laminar_correlations_hold_blasiuss_layer() {
    let found = closure::laminar::<Own>(2.591.into(), 1.0.into());
    assert_relative_eq!(found.friction.value, 0.2205, max_relative = 0.04);
    assert_relative_eq!(found.dissipation.value, 0.2205, max_relative = 0.01);
    assert_relative_eq!(found.energy_shape.value, 1.573, max_relative = 0.01);
}

#[test]
fn the_stagnation_station_solves_the_equations_of_an_interval() {
    let gradient = 80.0;
    let [near, far] =
        [1e-5, 2e-3].map(|distance| stagnation_station(gradient * distance, gradient, 1e6));
    for residual in interval(&terms(&near), &terms(&far), 2e-3 - 1e-5, Regime::Laminar) {
        assert_abs_diff_eq!(residual.value, 0.0, epsilon = 1e-3);
    }
}

#[test]
fn the_jacobian_matches_finite_differences() {
    let station = |regime, disturbance, shape: f64, speed| Station {
        regime,
        disturbance,
        momentum: 5e-4,
        displacement: 5e-4 * shape,
        speed,
    };
    let laminar = station(Regime::Laminar, 7.0, 3.4, 1.3);
    for pair in [
        [laminar, station(Regime::Laminar, 8.0, 6.0, 1.29)],
        [laminar, station(Regime::Turbulent, 0.05, 2.2, 1.25)],
        [station(Regime::Turbulent, 0.04, 1.6, 1.2), station(Regime::Turbulent, 0.06, 4.5, 1.1)],
        [station(Regime::Wake, 0.05, 2.0, 0.9), station(Regime::Wake, 0.04, 1.5, 0.95)],
    ] {
        let residuals = |[from, to]: &[Station; 2]| match (terms(from), terms(to)) {
            (a, b) if from.regime == to.regime => interval(&a, &b, 0.01, to.regime),
            (a, b) => transition(&a, &b, 0.01, 0.4.into(), 1e6),
        };
        for (end, part) in (0..2).flat_map(|end| (0..4).map(move |part| (end, part))) {
            let [more, less] = [1e-3, -1e-3].map(|step| {
                let mut moved = pair;
                moved[end].shift(&std::array::from_fn(|i| f64::from(i == part)), step);
                residuals(&moved)
            });
            for (i, residual) in residuals(&pair).into_iter().enumerate() {
                let slopes = [residual.slopes.upstream, residual.slopes.here][end].to_array();
                let slope = (more[i].value - less[i].value) / 2e-3;
                assert_relative_eq!(
                    f64::from(slopes[part]),
                    slope,
                    epsilon = 2e-3,
                    max_relative = 2e-3
                );
            }
        }
    }
}

#[test]
fn a_thin_section_has_a_flat_plates_drag() {
    let plate = solver("naca0002");
    let blasius = 2.656 / 2e5_f64.sqrt();
    assert_relative_eq!(forces(&plate, free(2e5), 0.0).cd, blasius, max_relative = 0.08);
    let schlichting = 0.91 / 1e7_f64.log10().powf(2.58);
    let tripped = Conditions { trip: Some(0.0), ..free(1e7) };
    assert_relative_eq!(forces(&plate, tripped, 0.0).cd, schlichting, max_relative = 0.08);
}

/// The values are XFOIL 6.99's, with 160 panels.
#[test]
fn bubbles_trips_sharp_edges_and_stall_agree_with_xfoil() {
    let (naca, eppler) = (solver("naca0012"), solver("e387"));
    for (solver, conditions, degrees, [cl, cd, cm, cpmin]) in [
        (&naca, free(1e5), 2.0, [0.3729, 0.01445, -0.0294, -0.9414]),
        (&naca, free(3e6), 14.0, [1.4763, 0.01729, 0.0116, -9.9517]),
        (
            &naca,
            Conditions { trip: Some(0.02), ..free(1e6) },
            2.0,
            [0.2233, 0.01129, 0.0003, -0.7605],
        ),
        (&eppler, free(2e5), 2.0, [0.6205, 0.01106, -0.0820, -0.7934]),
    ] {
        let found = forces(solver, conditions, degrees);
        assert_abs_diff_eq!(found.cl, cl, epsilon = 0.015);
        assert_relative_eq!(found.cd, cd, max_relative = 0.03);
        assert_abs_diff_eq!(found.cm, cm, epsilon = 0.004);
        assert_relative_eq!(found.cpmin, cpmin, max_relative = 0.04);
    }
}

/// NACA 4415, thickened toward its trailing edge until that is `edge` of the chord.
fn blunt(edge: f64) -> Solver {
    let section = Section::named("naca4415").unwrap();
    Solver::new(&|t| {
        let [x, y] = section.point(t);
        [x, y + (0.5 - t).signum() * 0.5 * edge * x * x * (3.0 - 2.0 * x)]
    })
}

#[test]
fn blunt_edges_and_slow_flows_converge_at_either_pace() {
    for edge in [0.0, 0.05, 0.12] {
        let solver = blunt(edge);
        for (reynolds, ncrit) in [(4e3, 9.0), (2e4, 3.0), (1e5, 9.0), (3e5, 3.0)] {
            for arithmetic in [Arithmetic::Fine, Arithmetic::Quick] {
                let conditions = Conditions { reynolds, ncrit, trip: None, arithmetic };
                let [_, up] = solver.sweeps(&conditions, [0.0, 10.0]);
                let share = up.points.len() as f64 / (1.0 + 10.0 / arithmetic.step());
                assert!(share > 0.8, "{share} of edge {edge} in {conditions:?}");
            }
        }
    }
}

#[test]
fn the_quick_pace_agrees_with_the_fine_one() {
    let solver = solver("sg6043");
    let [[_, fine], [_, quick]] = [Arithmetic::Fine, Arithmetic::Quick]
        .map(|arithmetic| solver.sweeps(&Conditions { arithmetic, ..free(3e5) }, [0.0, 10.0]));
    assert_eq!([fine.points.len(), quick.points.len()], [21, 11]);
    for ((_, fine), (_, quick)) in fine.points.iter().step_by(2).zip(quick.points) {
        assert_abs_diff_eq!(fine.cl, quick.cl, epsilon = 0.01);
        assert_relative_eq!(fine.cd, quick.cd, max_relative = 0.02);
    }
}

#[test]
fn a_symmetric_section_has_a_symmetric_polar() {
    let [down, up] = solver("naca0015").sweeps(&free(5e5), [8.0, 8.0]);
    assert_eq!([down.points.len(), up.points.len()], [17, 17]);
    for ((_, up), (_, down)) in up.points.into_iter().zip(down.points) {
        assert_abs_diff_eq!(up.cl, -down.cl, epsilon = 1e-3);
        assert_relative_eq!(up.cd, down.cd, max_relative = 2e-3);
    }
}

#[test]
fn an_abrupt_stall_is_left_as_a_gap() {
    let [_, Sweep { points, .. }] = solver("naca0012").sweeps(&free(1e5), [0.0, 15.0]);
    assert!(points.windows(2).any(|pair| pair[1].0 - pair[0].0 > 0.5));
    for pair in points.windows(2) {
        assert!(pair[0].1.cl - pair[1].1.cl <= 0.2 * (pair[1].0 - pair[0].0), "{pair:?}");
    }
}

#[test]
fn a_longer_sweep_starts_with_a_shorter_one() {
    let [long, short] = [9.0, 4.0].map(|reach| solver("goe417a").sweeps(&free(6e4), [reach; 2]));
    for (long, short) in long.iter().zip(short) {
        assert!(short.points.len() < long.points.len() && long.points.starts_with(&short.points));
    }
}

#[test]
fn an_outline_without_area_gives_empty_sweeps() {
    for sweep in Solver::new(&|_| [0.0, 0.0]).sweeps(&free(1e6), [5.0, 5.0]) {
        assert_eq!(sweep, Sweep { points: Vec::new(), complete: true });
    }
}
