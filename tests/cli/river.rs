//! Yaw, shear, fatigue, and a generator on a battery.

use approx::assert_relative_eq;

use super::{Sandbox, column, usage};

const RIVER: &str = "flow.speed = 1.4
rotor = { blades = 3, diameter = 1, tsr = 3 }
blade = { section = 'naca4421', alpha = 5, cl = 1 }
site.mean_speed = 1.2
site.shape = 4
generator = { constant = 0.12, resistance = 0.9 }
drive = { control = 'battery', battery = 26, ratio = 3 }";

#[test]
fn the_shaft_s_power_goes_into_the_battery_the_diodes_and_the_windings() {
    let sandbox = Sandbox::with_design(RIVER);
    let row = &sandbox.ask_river(&["energy"], &[])["curve"][35];
    let [speed, rpm, power, current, heat] =
        ["speed", "rpm", "power", "current", "heat"].map(|field| row[field].as_f64().unwrap());
    let at = sandbox
        .ask_river(&["analyze", "--speed", &speed.to_string(), "--rpm", &rpm.to_string()], &[]);
    assert_relative_eq!(power, 26.0 * current, max_relative = 1e-9);
    assert_relative_eq!(
        column(&at["points"], "power")[0],
        power + 1.6 * current + heat,
        max_relative = 1e-4
    );
}

#[test]
fn no_other_gear_ratio_gives_more_than_the_best_and_cogging_gives_less() {
    let sandbox = Sandbox::with_design(RIVER);
    let kwh =
        |setting: &str| sandbox.ask_river(&["energy"], &[setting])["energy_kwh"].as_f64().unwrap();
    let best = sandbox.ask_river(&["energy"], &[])["best_ratio"].as_f64().unwrap();
    let [less, most, more] =
        [0.85, 1.0, 1.15].map(|factor| kwh(&format!("drive.ratio={}", factor * best)));
    assert!(most > less && most > more);
    assert!(kwh("generator.cogging=8") < 0.9 * kwh("generator.cogging=0"));
}

#[test]
fn a_rating_saves_a_generator_that_would_burn() {
    let sandbox = Sandbox::with_design(RIVER);
    assert!(usage(&sandbox.report(&["generator.max_current=10"]), "generator") > 1.0);
    // Just before it parks, 208 W are 8 A.
    let parked = sandbox.report(&["generator.max_current=10", "drive.rated_power=208"]);
    assert_relative_eq!(usage(&parked, "generator"), 0.8, max_relative = 0.01);
}

#[test]
fn fatigue_follows_basquin_s_line_and_grows_with_shear_and_yaw() {
    let sandbox = Sandbox::with_design(RIVER);
    let fatigue =
        |more: &[&str]| usage(&sandbox.report(&[&["model.life=1"], more].concat()), "fatigue");
    let usual = fatigue(&[]);
    assert_relative_eq!(
        fatigue(&["model.life=20"]) / usual,
        20.0_f64.powf(1.0 / 5.5),
        max_relative = 1e-6
    );
    assert!(fatigue(&["flow.depth=0.7", "flow.water_depth=1.4", "flow.shear=0.4"]) > 1.02 * usual);
    assert!(fatigue(&["flow.turbulence=0.2"]) > 1.1 * usual);
}

#[test]
fn a_missing_key_is_named() {
    let sandbox = Sandbox::with_design(RIVER);
    for (setting, key) in [
        ("generator.inductance=0.01", "generator.poles"),
        ("drive.battery=default", "drive.battery"),
        ("flow.shear=0.2", "flow.water_depth"),
    ] {
        assert!(sandbox.refusal(&["energy", "river.toml", "--set", setting]).contains(key));
    }
}
