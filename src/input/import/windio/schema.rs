//! The parts of a windIO file that bear on the rotor, under the names of both versions.

use crate::{Error, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_saphyr::{DuplicateKeyPolicy, alias_limits, budget, options};
use std::collections::BTreeMap;

/// The IEA's 22 MW turbine, the largest known, has about 40,000 values.
const MOST_VALUES: usize = 1_000_000;
const DEEPEST: usize = 32;
const MOST_ALIASES: usize = 10_000;
const MOST_TEXT: usize = 32_000_000;

#[derive(Deserialize)]
pub(super) struct Turbine {
    pub(super) name: Option<String>,
    #[serde(default)]
    pub(super) assembly: Assembly,
    pub(super) components: Components,
    pub(super) airfoils: Vec<Airfoil>,
    pub(super) control: Option<Control>,
    #[serde(default)]
    pub(super) environment: Environment,
}

#[derive(Default, Deserialize)]
pub(super) struct Assembly {
    pub(super) number_of_blades: Option<f64>,
    pub(super) rotor_diameter: Option<f64>,
    pub(super) hub_height: Option<f64>,
    pub(super) marine_hydro: Option<bool>,
}

#[derive(Deserialize)]
pub(super) struct Components {
    pub(super) blade: Blade,
    #[serde(default)]
    pub(super) hub: Hub,
}

/// The same file again, for the names of all its components.
#[derive(Deserialize)]
pub(super) struct Names {
    pub(super) components: BTreeMap<String, IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct Blade {
    /// Of version 1.
    pub(super) outer_shape_bem: Option<OuterShape>,
    pub(super) outer_shape: Option<OuterShape>,
    pub(super) reference_axis: Option<Axis>,
    #[serde(alias = "internal_structure_2d_fem")]
    pub(super) structure: Option<IgnoredAny>,
}

#[derive(Deserialize)]
pub(super) struct OuterShape {
    pub(super) chord: Curve,
    pub(super) twist: Curve,
    pub(super) reference_axis: Option<Axis>,
    /// From the leading edge: in chords, and in metres.
    pub(super) pitch_axis: Option<Curve>,
    pub(super) section_offset_y: Option<Curve>,
    /// Toward the suction side.
    pub(super) section_offset_x: Option<Curve>,
    pub(super) rthick: Option<Curve>,
    pub(super) airfoil_position: Option<Labels>,
    #[serde(default)]
    pub(super) airfoils: Vec<Place>,
}

/// x is downstream, y toward the trailing edge and z along the blade.
#[derive(Deserialize)]
pub(super) struct Axis {
    pub(super) x: Option<Curve>,
    pub(super) y: Option<Curve>,
    pub(super) z: Curve,
}

#[derive(Deserialize)]
pub(super) struct Curve {
    pub(super) grid: Vec<f64>,
    pub(super) values: Vec<f64>,
}

#[derive(Deserialize)]
pub(super) struct Labels {
    pub(super) grid: Vec<f64>,
    pub(super) labels: Vec<String>,
}

/// An airfoil on the blade, with the shares of its sets of polars.
#[derive(Clone, Default, Deserialize)]
pub(super) struct Place {
    pub(super) name: String,
    pub(super) spanwise_position: Option<f64>,
    #[serde(default)]
    pub(super) configuration: Vec<String>,
    #[serde(default)]
    pub(super) weight: Vec<f64>,
}

#[derive(Default, Deserialize)]
pub(super) struct Hub {
    pub(super) diameter: Option<f64>,
    pub(super) cone_angle: Option<f64>,
    /// Early files keep both in here.
    pub(super) outer_shape_bem: Option<Box<Hub>>,
}

#[derive(Deserialize)]
pub(super) struct Airfoil {
    pub(super) name: String,
    pub(super) coordinates: Option<Coordinates>,
    #[serde(alias = "relative_thickness")]
    pub(super) rthick: Option<f64>,
    pub(super) polars: Option<Vec<Table>>,
}

#[derive(Deserialize)]
pub(super) struct Coordinates {
    pub(super) x: Vec<f64>,
    pub(super) y: Vec<f64>,
}

impl Coordinates {
    pub(super) fn points(&self) -> Vec<[f64; 2]> {
        self.x.iter().zip(&self.y).map(|(x, y)| [*x, *y]).collect()
    }
}

/// A polar. In version 2 it is a list of them, under `re_sets`.
#[derive(Deserialize)]
pub(super) struct Table {
    pub(super) configuration: Option<String>,
    pub(super) re: Option<f64>,
    #[serde(alias = "c_l")]
    pub(super) cl: Option<Curve>,
    #[serde(alias = "c_d")]
    pub(super) cd: Option<Curve>,
    #[serde(alias = "c_m")]
    pub(super) cm: Option<Curve>,
    pub(super) re_sets: Option<Vec<Table>>,
}

#[derive(Deserialize)]
pub(super) struct Control {
    pub(super) optimal_tsr: Option<f64>,
    /// In rpm.
    pub(super) rated_rotor_speed: Option<f64>,
    pub(super) fine_pitch: Option<f64>,
    pub(super) torque: Option<Torque>,
    pub(super) max_allowable_blade_tip_speed: Option<f64>,
    pub(super) supervisory: Option<Supervisory>,
}

#[derive(Deserialize)]
pub(super) struct Supervisory {
    #[serde(rename = "maxTS")]
    pub(super) greatest_tip_speed: Option<f64>,
}

#[derive(Deserialize)]
pub(super) struct Torque {
    pub(super) tsr: Option<f64>,
    /// In rad/s in version 1, and in rpm after it.
    #[serde(rename = "VS_maxspd")]
    pub(super) greatest_speed: Option<f64>,
}

#[derive(Default, Deserialize)]
pub(super) struct Environment {
    pub(super) air_density: Option<f64>,
    pub(super) air_dyn_viscosity: Option<f64>,
    pub(super) water_density: Option<f64>,
    pub(super) water_dyn_viscosity: Option<f64>,
    pub(super) water_depth: Option<f64>,
}

/// What an alias stands for counts toward the limits each time that it is used.
pub(super) fn parse<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    let limits = options! {
        budget: budget! {
            max_nodes: MOST_VALUES,
            max_events: 3 * MOST_VALUES,
            max_depth: DEEPEST,
            max_aliases: MOST_ALIASES,
            max_total_scalar_bytes: MOST_TEXT,
            enforce_alias_anchor_ratio: false,
        },
        alias_limits: alias_limits! { max_total_replayed_events: MOST_VALUES },
        // As in PyYAML, which most of these files were made for.
        duplicate_keys: DuplicateKeyPolicy::LastWins,
        reject_non_finite_typeless_float: false,
        with_snippet: false,
    };
    serde_saphyr::from_str_with_options(text, limits).map_err(|error| {
        let included = text.lines().position(|line| line.contains(" !include "));
        let line = error.location().map_or(0, |place| place.line() as usize);
        let line = included.map_or(line, |index| index + 1);
        let content = line.checked_sub(1).and_then(|index| text.lines().nth(index));
        let message: String = error.to_string().chars().take(200).collect();
        let error = if ["budget", "limit"].iter().any(|word| message.contains(word)) {
            let cause = format!(
                "the file passes a limit: {MOST_VALUES} values and 32 MB of text with its aliases \
                 written out, {MOST_ALIASES} aliases, or {DEEPEST} levels"
            );
            Error::input(cause, "keep only assembly, components.blade, components.hub and airfoils")
        } else if included.is_some() {
            Error::input("!include is not followed", "put that file's content in its place")
        } else {
            let cause = format!("this is not a windIO turbine: {message}");
            Error::input(cause, "check the file with windIO's validator")
        };
        match content {
            Some(content) => error.at_line(line, content),
            None => error,
        }
    })
}
