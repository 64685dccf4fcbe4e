//! From a design file to a rotor, one file a method.
//!
//! Every chord of the result is positive and inside the design's limits. A closed-form method that
//! is given both `blade.alpha` and `blade.cl` computes no polar, and takes those two on trust.
//!
//! ```
//! # fn main() -> hydroloft::Result<()> {
//! let spec = hydroloft::Spec::read("examples/hk10.toml")?;
//! let four = hydroloft::design::rotor(&spec)?;
//! let two = hydroloft::design::rotor(&spec.with(["rotor.blades=2"])?)?;
//! assert!(two.chord(0.5) > 1.5 * four.chord(0.5));
//! # Ok(()) }
//! ```

mod analysed;
mod betz;
mod closed_form;
mod edition1;
mod edition2;
mod energy;
mod estimates;
mod glauert;
mod limits;
mod no_induction;
mod optimal;
mod point;
mod sizing;
mod summary;
mod table;

pub use crate::hydro::duct::CurvePoint;
pub use estimates::Estimates;
pub use summary::{AnalysisSettings, Dimensions, ShroudFigures};

use crate::base::numeric::evenly;
use crate::hydro::rotor::{Foils, Layout, Rotor, Station};
use crate::input::spec::{Blade, Method, Size};
use crate::{Angle, Diagnostic, Result, Spec};

/// The hub's diameter over the rotor's, where the design gives none.
const USUAL_HUB: f64 = 0.2;

/// Designs the rotor that `spec` asks for. Errors point at the design file's line.
pub fn rotor(spec: &Spec) -> Result<Rotor> {
    let designed = || match (&spec.blade.table, spec.rotor.size) {
        (Some(path), _) => table::rotor(spec, path),
        (None, Some(Size::Diameter(diameter))) => of_diameter(spec, &unit_foils(spec)?, diameter),
        (None, Some(Size::Power(power))) => sizing::rotor(spec, &unit_foils(spec)?, power),
        (None, None) => Err(crate::Error::internal("a design has neither a size nor a table")),
    };
    designed().map_err(|error| spec.locate(error))
}

/// The sections of `blade.section`, on a rotor of unit radius.
fn unit_foils(spec: &Spec) -> Result<Foils> {
    Foils::open(spec.context(), &spec.blade.sections, &spec.sections, spec.folder())
        .map_err(|error| error.key("blade.section"))
}

fn of_diameter(spec: &Spec, unit_foils: &Foils, diameter: f64) -> Result<Rotor> {
    let hub_diameter = spec.hub.diameter.unwrap_or(USUAL_HUB * diameter);
    let mut layout =
        Layout::new(spec, hub_diameter / 2.0, diameter / 2.0, unit_foils.scaled(diameter / 2.0))?;
    let radii = radii(&spec.blade, &layout);
    if spec.blade.method == Method::Energy {
        let (layout, stations, warnings) = energy::stations(spec, &layout, &radii)?;
        return finish(spec, layout, stations, warnings);
    }
    let (mut stations, mut warnings) = shaped(&spec.blade, &layout, &radii)?;
    if layout.ducted().is_some() {
        // The blade was shaped for the duct's best thrust. Now its own is known.
        layout = analysed::in_duct(layout, &analysed::shapes(&stations))?;
        (stations, warnings) = shaped(&spec.blade, &layout, &radii)?;
    }
    finish(spec, layout, stations, warnings)
}

/// The radii of the stations: evenly spaced, with more where a list along the span bends sharply.
fn radii(blade: &Blade, layout: &Layout) -> Vec<f64> {
    let unlimited = Blade { min_chord: None, max_chord: None, ..blade.clone() };
    let listed = |r: f64| {
        let twist = limits::twist(blade, layout, r, Angle::default());
        [limits::chord(&unlimited, layout, r, 1.0), twist.degrees()]
    };
    let even = evenly(layout.hub_radius, layout.tip_radius, blade.stations);
    limits::refined(blade, layout, even.collect(), listed)
}

/// The stations at `radii` by the blade's method, and the warnings.
fn shaped(
    blade: &Blade,
    layout: &Layout,
    radii: &[f64],
) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    match blade.method {
        Method::Optimal => optimal::stations(blade, layout, radii),
        Method::Betz => closed_form::stations(betz::element, blade, layout, radii),
        Method::NoInduction => closed_form::stations(no_induction::element, blade, layout, radii),
        Method::Glauert | Method::Energy | Method::Table => {
            let (stations, mut warnings) =
                closed_form::stations(glauert::element, blade, layout, radii)?;
            warnings
                .extend(stations.last().and_then(|tip| glauert::narrow_tip(blade, layout, tip)));
            Ok((stations, warnings))
        }
    }
}

fn finish(
    spec: &Spec,
    layout: Layout,
    stations: Vec<Station>,
    mut warnings: Vec<Diagnostic>,
) -> Result<Rotor> {
    let layout = analysed::in_duct(layout, &analysed::shapes(&stations))?;
    warnings.extend(layout.duct_stall());
    let used: Vec<&str> = layout.foils.all().iter().map(|foil| foil.name()).collect();
    let idle = spec.sections.keys().filter(|name| !layout.foils.has(name));
    warnings.extend(idle.map(|name| {
        let why = format!("on a blade of {}", used.join(", "));
        let remedy = "name it in blade.section, or in the blade table's section column";
        Diagnostic::idle(&format!("sections.{name}"), &why, remedy)
    }));
    warnings.extend(layout.foils.warnings());
    let warnings = Diagnostic::distinct(warnings);
    Ok(Rotor::new(spec, layout, stations, warnings))
}
