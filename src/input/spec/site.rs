//! `[site]` and `[drive]`: the flows of a year, and how the rotor is loaded in them.

use super::choice::choice;
use super::keys::*;
use super::{Choice, Method, Spec, Values};
use crate::base::units::Dimension;
use crate::input::text::convert;
use crate::{Diagnostic, Error, Result};
use std::path::PathBuf;

#[rustfmt::skip]
pub(super) const KEYS: &[Key] = &[
    key("site.record", Path, "", "Speeds or discharges over time, or a histogram of speeds."),
    key("site.unit", Text, "",
        "Of the record's values, such as \"cfs\" or \"cm/s\". By default the file's, or else SI."),
    key("site.series", Text, "",
        "A column's heading or a gauge's number, where the record holds several series."),
    key("site.rating", Path, "", "A table of discharge and speed at the rotor."),
    key("drive.control", Word(Control::NAMES), "'variable'",
        "The best rpm for each flow, the design's rpm, or the rpm at which drive.load balances."),
    key("drive.load", Path, "", "A table of rpm and the shaft torque that the generator takes."),
    key("drive.rated_power", Quantity(Power, 1e-6, 1e8), "",
        "Electrical. A variable drive holds it; the others park in a flow that would pass it."),
];

choice! {
    /// What sets the rotor's rpm.
    Control { Variable = "variable", Fixed = "fixed", Load = "load" }
}

/// `[site]` and `[drive]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Site {
    pub(crate) record: Record,
    pub(crate) control: Control,
    /// It is given if the control is by the load.
    pub(crate) load: Option<PathBuf>,
    pub(crate) rated_power: Option<f64>,
}

/// `[site]`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Record {
    pub(crate) path: PathBuf,
    /// Of a speed or of a discharge.
    pub(crate) unit: Option<String>,
    pub(crate) series: Option<String>,
    pub(crate) rating: Option<PathBuf>,
}

pub(super) fn read(values: &Values) -> Result<Option<Site>> {
    let path = |key: &str| values.paths(key).pop();
    let text = |key: &str| values.text(key).map(str::trim).filter(|text| !text.is_empty());
    let control = values.need(Values::word, "drive.control")?;
    if values.word("blade.method") == Some(Method::Energy) && !values.gives("blade.table") {
        let refuse = |cause, remedy| Err(Error::input(cause, remedy).key("blade.method"));
        if !values.gives("site.record") {
            return refuse("the energy method needs a site", "give site.record");
        } else if values.gives("rotor.power") {
            let remedy = "give rotor.diameter, and the generator's size as drive.rated_power";
            return refuse("the energy method does not size a rotor by rotor.power", remedy);
        }
    }
    let Some(record) = path("site.record") else { return Ok(None) };
    if control == Control::Load && !values.gives("drive.load") {
        let remedy = "give drive.load: a table of rpm and the generator's torque";
        return Err(Error::input("there is no load to balance", remedy).key("drive.control"));
    }
    let kinds = [Dimension::Speed, Dimension::Discharge];
    let is_unknown = |unit: &&str| kinds.iter().all(|&kind| convert(kind, 1.0, unit).is_none());
    if let Some(unit) = text("site.unit").filter(is_unknown) {
        let cause = format!("\"{unit}\" is no unit of speed or of discharge");
        let remedy = format!("use one of: {}", kinds.map(Dimension::unit_names).join(", "));
        return Err(Error::input(cause, remedy).key("site.unit"));
    }
    Ok(Some(Site {
        record: Record {
            path: record,
            unit: text("site.unit").map(String::from),
            series: text("site.series").map(String::from),
            rating: path("site.rating"),
        },
        control,
        load: path("drive.load"),
        rated_power: values.number("drive.rated_power"),
    }))
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    match &spec.site {
        Some(site) => {
            let why = "unless drive.control is \"load\"";
            spec.values.idle([("drive.load", site.control != Control::Load, why)])
        }
        None => {
            let idle = |key: &Key| spec.values.idle([(key.name, true, "without site.record")]);
            KEYS.iter().flat_map(idle).collect()
        }
    }
}
