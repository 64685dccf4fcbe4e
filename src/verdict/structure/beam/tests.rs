//! The beam against the closed forms of bars.

use super::*;
use crate::base::numeric::evenly;
use crate::verdict::structure::cross_section::CrossSection;
use crate::verdict::structure::layers::Filling;
use crate::verdict::structure::material::MODULI;
use approx::assert_relative_eq;
use nalgebra::Rotation2;
use std::f64::consts::{FRAC_PI_3, PI, SQRT_2, TAU};

const WIDTH: f64 = 0.05;
const DEPTH: f64 = 0.01;
const MODULUS: f64 = 3e9;

/// A bar from r = 1 to 2, whose centroid moves downstream by `rake` on the way.
fn bar(twist: f64, rake: f64) -> Vec<Cut> {
    let cut = |r: f64| {
        let corner = |[x, y]: [f64; 2]| {
            Rotation2::new(twist) * Vector2::new(x * WIDTH, y * DEPTH) / 2.0
                + Vector2::y() * rake * (r - 1.0)
        };
        let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner);
        Cut::new(r, solid(corners.to_vec()), None, Vector2::y() * rake)
    };
    evenly(1.0, 2.0, 101).map(cut).collect()
}

#[test]
fn an_end_load_on_a_turned_bar_splits_between_its_principal_axes() {
    let twist: f64 = 0.5;
    let response = solve(
        &bar(twist, 0.0),
        &[Load { r: 2.0, at: Vector2::zeros(), force: Vector2::y(), couple: 0.0 }],
        0.0,
        MODULUS,
    );
    let (edgewise, flatwise) = twist.sin_cos();
    let stress = 6.0 * (flatwise / (WIDTH * DEPTH * DEPTH) + edgewise / (DEPTH * WIDTH * WIDTH));
    assert_relative_eq!(response.core.stress, stress, max_relative = 1e-9);
    assert_eq!(response.core.cut, 0);
    // FL³/3EI along each axis.
    let along =
        Vector2::new(edgewise / (DEPTH * WIDTH.powi(3)), flatwise / (WIDTH * DEPTH.powi(3)));
    let expected = Rotation2::new(twist) * along * 4.0 / MODULUS;
    assert!((response.tip_deflection.yz() - expected).norm() < 1e-4 * expected.norm());
}

#[test]
fn a_load_beside_the_axis_twists_the_bar() {
    let load = Load { r: 2.0 + 1e-9, at: Vector2::x() * 0.02, force: Vector2::y(), couple: 0.01 };
    let response = solve(&bar(0.0, 0.0), &[load], 0.0, MODULUS);
    // TL/GJ, with Timoshenko's factor of 0.291 for sides of 5 to 1.
    let twist = 0.03 / (MODULUS / MODULI * 0.291 * WIDTH * DEPTH.powi(3));
    assert_relative_eq!(response.twists[100], twist, max_relative = 0.01);
}

#[test]
fn a_spinning_bar_has_the_textbook_tension() {
    let response = solve(&bar(0.0, 0.0), &[], 1e6, MODULUS);
    assert_relative_eq!(response.core.stress, 1e6 * (4.0 - 1.0) / 2.0, max_relative = 1e-9);
    assert_relative_eq!(
        response.core.centrifugal_stress,
        response.core.stress,
        max_relative = 1e-9
    );
}

#[test]
fn spin_pulls_a_raked_bar_back_toward_the_rotor_plane() {
    let response = solve(&bar(0.0, 0.02), &[], 1e6, MODULUS);
    // The moment is spin × area × rake × ∫ r (r − 1) dr.
    let bending = 1e6 * 0.02 * (5.0 / 6.0) * 6.0 / DEPTH;
    assert_relative_eq!(
        response.core.stress - response.core.centrifugal_stress,
        bending,
        max_relative = 1e-3
    );
    assert!(response.tip_deflection.z < 0.0);
}

#[test]
fn a_bar_raked_by_45_degrees_is_a_longer_and_thinner_straight_one() {
    let load = Load { r: 2.0 + 1e-9, at: Vector2::y(), force: Vector2::x(), couple: 0.0 };
    let response = solve(&bar(0.0, 1.0), &[load], 0.0, MODULUS);
    let (length, depth) = (SQRT_2, DEPTH / SQRT_2);
    assert_relative_eq!(
        response.core.stress,
        6.0 * length / (depth * WIDTH * WIDTH),
        max_relative = 1e-6
    );
    let deflection = 4.0 * length.powi(3) / (MODULUS * depth * WIDTH.powi(3));
    assert_relative_eq!(response.tip_deflection.y, deflection, max_relative = 1e-4);
}

#[test]
fn a_rod_bent_into_an_arc_deflects_as_castigliano_has_it() {
    // Far from the axis the cylinders are planes. The rod curves back through 60° at a radius of 1.
    let (far, size, end) = (1e4, 0.01, FRAC_PI_3);
    let cut = |angle: f64| {
        let round = evenly(0.0, TAU, 361).skip(1).map(f64::sin_cos);
        let point = |(sin, cos): (f64, f64)| {
            Vector2::new(angle.cos() - 1.0 + size * cos / angle.cos(), size * sin)
        };
        Cut::new(
            far + angle.sin(),
            solid(round.map(point).collect()),
            None,
            -Vector2::x() * angle.tan(),
        )
    };
    let at = Vector2::x() * (end.cos() - 1.0);
    let load = Load { r: far + end.sin() + 1e-9, at, force: Vector2::y(), couple: 0.0 };
    let response =
        solve(&evenly(0.0, end, 201).map(cut).collect::<Vec<_>>(), &[load], 0.0, MODULUS);
    // The moment is sin φ and the torque 1 − cos φ, at φ from the tip.
    let stiffness = MODULUS * PI / 4.0 * size.powi(4);
    let bending = end / 2.0 - (2.0 * end).sin() / 4.0;
    let torsion = 1.5 * end - 2.0 * end.sin() + (2.0 * end).sin() / 4.0;
    let deflection = (bending + MODULI / 2.0 * torsion) / stiffness;
    assert_relative_eq!(response.tip_deflection.z, deflection, max_relative = 1e-3);
}

fn solid(outline: Vec<Vector2<f64>>) -> Layered {
    Layered::new(vec![(CrossSection::new(outline), Filling::CORE)])
}
