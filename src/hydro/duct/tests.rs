use super::*;
use approx::{assert_abs_diff_eq, assert_relative_eq};
use flow::{RINGS, ring_edge};

/// Around a rotor of unit radius.
fn duct(section: &str, length: f64, angle: f64) -> Duct {
    let text = format!(
        "flow.speed = 1\nrotor = {{ blades = 3, diameter = 2, tsr = 4 }}\n\
         diffuser = {{ section = '{section}', length = {length}, angle = {angle} }}"
    );
    Duct::of(&Spec::parse(&text, "duct.toml").unwrap(), 1.0).unwrap().unwrap()
}

fn ideal_speed(duct: &Duct, ct: f64) -> f64 {
    let flow = flow::solve(&duct.shape(), None, &[ct]).unwrap()[0];
    (0..RINGS).map(|i| flow.speeds[i] * (ring_edge(i + 1).powi(2) - ring_edge(i).powi(2))).sum()
}

#[test]
fn the_throat_lies_in_the_rotor_s_plane_a_gap_from_the_tip() {
    for (section, angle) in [("naca4412", 8.0), ("naca0012", -10.0), ("circle", 30.0)] {
        let outline = duct(section, 1.0, angle).outline();
        let [z, r] = outline.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
        assert!(z.abs() < 0.01 && (1.02 - 1e-9..1.0201).contains(&r), "{section}: {z} {r}");
    }
}

#[test]
fn a_vanishing_duct_leaves_momentum_theory() {
    let duct = Duct { gap: 0.5, ..duct("naca0006", 0.02, 0.0) };
    for ct in [0.0, 0.5, 0.8] {
        let exact = (1.0 + f64::sqrt(1.0 - ct)) / 2.0;
        assert_relative_eq!(ideal_speed(&duct, ct), exact, max_relative = 0.01);
    }
}

#[test]
fn a_short_duct_is_a_vortex_ring_with_a_thin_section_s_lift() {
    let (chord, angle) = (0.05, 4.0_f64);
    let on_axis = |angle: f64| {
        flow::solve(&duct("naca0006", chord, angle).shape(), None, &[0.0]).unwrap()[0].speeds[0]
    };
    // Thickness adds 0.77 t/c to the lift.
    let circulation = std::f64::consts::PI * chord * angle.to_radians() * 1.046;
    assert_relative_eq!(on_axis(angle) - on_axis(0.0), circulation / 2.04, max_relative = 0.06);
}

/// The figures are from OpenFOAM's simpleFoam on an axisymmetric wedge, with k-ω SST, turbulent
/// from the nose and resolved to the wall. The duct is a NACA 4412 with a closed trailing edge,
/// one rotor's radius long and 0.02 radii from the tips, at a chord Reynolds number of a million.
/// The rotor is a uniform disc without a hub, and the boundaries are 30 radii away. A finer mesh
/// moved the speed by 0.1%.
#[test]
fn speed_and_thrust_are_those_of_rans() {
    for (length, angle, ct, u, ct_duct) in [
        (1.0, 8.0, 0.8, 0.9148, 0.2416),
        (1.0, 8.0, 0.5, 1.2296, 0.2586),
        (1.0, 8.0, 0.0, 1.5066, 0.0734),
        (1.0, 12.0, 0.8, 1.0778, 0.4208),
        (1.0, 12.0, 0.5, 1.3822, 0.3681),
    ] {
        let response = duct("naca4412", length, angle).response(1e6 / length).unwrap();
        assert_relative_eq!(response.u(ct), u, max_relative = 0.04);
        assert_abs_diff_eq!(response.ct_duct(ct), ct_duct, epsilon = 0.03);
    }
}

#[test]
fn the_local_speed_up_rises_to_the_wall_and_has_the_right_mean() {
    let response = duct("naca4412", 1.0, 8.0).response(1e6).unwrap();
    let local = |r: f64| response.speed_up_at(0.6, r);
    let mean = crate::base::numeric::integrate(|r| 2.0 * r * local(r), 0.0, 1.0, 32);
    assert_relative_eq!(mean, response.speed_up(0.6), max_relative = 2e-3);
    assert!(local(0.0) < local(0.5) && local(0.5) < local(0.95));
}

#[test]
fn a_steep_duct_stalls_and_gives_far_less_than_in_an_ideal_fluid() {
    assert!(duct("naca4412", 1.0, 8.0).response(1e6).unwrap().stall(0.8).is_none());
    let steep = duct("naca4412", 1.0, 25.0);
    let response = steep.response(1e6).unwrap();
    assert_eq!(response.stall(0.8).unwrap().code, crate::Code::DuctStall);
    assert!(response.u(0.5) < 0.7 * ideal_speed(&steep, 0.5));
}

#[test]
fn unlikely_ducts_give_sound_numbers_or_a_remedy() {
    for (section, length, angle) in
        [("circle", 0.5, 0.0), ("naca0003", 0.02, 35.0), ("naca9406", 12.0, -10.0)]
    {
        match duct(section, length, angle).response(1e6) {
            Ok(found) => assert!(found.curve().iter().all(|at| (0.05..4.0).contains(&at.u))),
            Err(error) => assert_eq!(error.design_key(), Some("diffuser.angle")),
        }
    }
}
