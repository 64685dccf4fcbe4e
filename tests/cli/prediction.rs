//! Power from geometry alone, its band, the model as it is built, and a rotor in a drawn duct.

use super::given_polar::{number, polar, sandbox};
use super::{Sandbox, column, example};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use serde_json::Value;

const COMPUTED: &str = "blade.section=naca4415";

fn codes(answer: &Value) -> Vec<&str> {
    let all = answer["diagnostics"].as_array().unwrap();
    all.iter().map(|found| found["code"].as_str().unwrap()).collect()
}

/// Each measured Cp of a rotor in `examples/measured`, with its predicted point.
fn beside(name: &str) -> Vec<(f64, Value)> {
    let log = std::fs::read_to_string(example(&format!("measured/{name}.csv"))).unwrap();
    let design = example(&format!("measured/{name}.toml"));
    let predict = |line: &str| {
        let row: Vec<&str> = line.split(',').collect();
        let words = ["analyze", &design, "--speed", row[0], "--tsr", row[1]];
        (row[2].parse().unwrap(), Sandbox::new().json(&words)["points"][0].take())
    };
    log.lines().skip(1).map(predict).collect()
}

/// The RMS error over the points above half of each curve's peak, with the curves weighed alike,
/// and the share of those points that lie inside the band.
fn accuracy(curves: &[Vec<(f64, Value)>]) -> (f64, f64) {
    let square = |(cp, point): &(f64, Value)| (number(point, "/cp") - cp).powi(2);
    let squares = curves.iter().map(|all| all.iter().map(square).sum::<f64>() / all.len() as f64);
    let band = |point: &Value| number(point, "/cp_low")..=number(point, "/cp_high");
    let inside = curves.iter().flatten().filter(|(cp, point)| band(point).contains(cp)).count();
    let count = curves.iter().flatten().count();
    ((squares.sum::<f64>() / curves.len() as f64).sqrt(), inside as f64 / count as f64)
}

#[test]
fn the_readme_states_the_accuracy_on_the_measured_rotors() {
    let chosen_on = ["bahaj", "bahaj-pitch25", "oxford", "ntnu", "nrel-phase6", "tum-g1"];
    let held_out = ["bahaj-pitch15", "bahaj-pitch27", "oxford-turbulent", "tum-g06"];
    let upper_half = |name| {
        let mut points = beside(name);
        let peak = points.iter().map(|point| point.0).fold(0.0, f64::max);
        points.retain(|point| point.0 > peak / 2.0);
        points
    };
    let curves: Vec<_> = chosen_on.into_iter().chain(held_out).map(upper_half).collect();
    let ((all, _), (unseen, inside)) = (accuracy(&curves), accuracy(&curves[chosen_on.len()..]));
    let readme = include_str!("../../README.md").split_whitespace().collect::<Vec<_>>().join(" ");
    for claim in [
        format!("**{all:.3} RMS** on ten"),
        format!("**{unseen:.3}** on the four"),
        format!("holds {:.0}%", 100.0 * inside),
    ] {
        assert!(readme.contains(&claim), "{claim}");
    }
}

#[test]
fn a_rotor_deep_in_stall_is_not_given_twice_its_power() {
    for (cp, point) in beside("nrel-phase6") {
        let ratio = number(&point, "/cp") / cp;
        assert!((0.6..1.5).contains(&ratio), "{ratio} at {} m/s", point["speed"]);
    }
}

#[test]
fn the_band_is_wider_on_a_slow_model_and_in_stall() {
    let words = [COMPUTED, "--tsr", "2,5", "--speed", "0.1,5"];
    let points = sandbox().ask("analyze", &words)["points"].take();
    let [low, cp, high] = ["cp_low", "cp", "cp_high"].map(|field| column(&points, field));
    let [_, slow, stalled, fast] = [0, 1, 2, 3].map(|i| (high[i] - low[i]) / cp[i].abs());
    assert!(fast > 0.0 && slow > 2.0 * fast && stalled > 2.0 * fast, "{points}");
}

#[test]
fn a_thick_trailing_edge_costs_the_model_power_and_the_prototype_none() {
    for section in [COMPUTED, "blade.section=plain"] {
        let cp = |more: &[&str]| {
            let words = [&[section, "model.scale=0.2", "model.speed=5"], more].concat();
            number(&sandbox().ask("analyze", &words), "/summary/design/cp")
        };
        let blunt = "model.trailing_edge=1.2 mm";
        assert!(cp(&[blunt, "--model"]) < cp(&["--model"]) - 0.03, "{section}");
        assert_eq!(cp(&[blunt]), cp(&[]));
    }
}

#[test]
fn the_closed_forms_shape_a_blade_in_quiet_flow_whatever_the_prediction_takes() {
    let stations =
        |more: &[&str]| sandbox().ask("design", &[&[COMPUTED], more].concat())["stations"].take();
    assert_eq!(stations(&[]), stations(&["analysis.ncrit=9", "analysis.stall_delay=false"]));
}

#[test]
fn polars_of_a_far_reynolds_number_are_told_of_once_and_a_round_root_never() {
    let sandbox = sandbox();
    sandbox.write("large.csv", polar(Some(6e6), 1.0));
    sandbox.write("round.csv", "alpha,cl,cd\n-2,0,0.5\n0,0,0.5\n2,0,0.5\n");
    let places: String = (0..8).map(|i| format!("[0.{}5, 's{i}'],", i + 2)).collect();
    let mut keys = vec![format!("blade.section=[[0.21, 'round'], {places}]")];
    keys.push("sections.round.polars=['round.csv']".into());
    keys.extend((0..8).map(|i| format!("sections.s{i}.polars=['large.csv']")));
    let keys: Vec<&str> = keys.iter().map(String::as_str).collect();
    let found = sandbox.ask("analyze", &[&keys[..], &["--tsr", "5", "--speed", "0.05"]].concat());
    assert_eq!(codes(&found), ["reynolds", "idle_key"].map(String::from)[..], "{found}");
}

#[test]
fn a_ducted_rotor_without_losses_takes_what_the_duct_offers_at_its_thrust() {
    let sandbox = sandbox();
    sandbox.write("plain.csv", polar(None, 1e-6));
    let ideal = [
        ["diffuser.length=1", "diffuser.angle=8", "rotor.tsr=12", "blade.alpha=6"],
        [
            "blade.losses=none",
            "analysis.tip_loss=false",
            "analysis.hub_loss=false",
            "hub.diameter=0.1",
        ],
    ]
    .concat();
    let duct = sandbox.ask("design", &ideal)["diffuser"].take();
    let point = sandbox.ask("analyze", &ideal)["summary"]["design"].take();
    let (ct, cp) = (number(&point, "/ct"), number(&point, "/cp"));
    let (speeds, place) = (column(&duct["curve"], "u"), 20.0 * ct);
    let row = place as usize;
    let u = speeds[row] + place.fract() * (speeds[row + 1] - speeds[row]);
    assert_relative_eq!(cp, ct * u, max_relative = 0.02);
    assert_abs_diff_eq!(
        number(&point, "/cp_exit") * number(&duct, "/area_ratio"),
        cp,
        epsilon = 1e-9
    );
    assert!(cp > 16.0 / 27.0 && number(&point, "/duct_thrust") > 0.0);
}

#[test]
fn every_method_shapes_its_blade_for_the_duct() {
    let sandbox = sandbox();
    for method in ["glauert", "betz", "no-induction", "optimal"] {
        let method = format!("blade.method={method}");
        let twist = |more: &[&str]| {
            number(&sandbox.ask("design", &[&[&method[..]], more].concat()), "/stations/12/twist")
        };
        assert!(twist(&["diffuser.length=1", "diffuser.angle=8"]) > twist(&[]) + 1.0, "{method}");
    }
}

#[test]
fn a_drawn_duct_must_stay_under_water() {
    let words =
        ["diffuser.length=1", "flow.depth=1.05", "blade.section=naca4415", "--formats", "csv"];
    assert!(sandbox().warnings("build", &words).contains("the diffuser breaks the surface"));
}
