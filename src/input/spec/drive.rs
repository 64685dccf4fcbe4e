//! `[drive]` and `[generator]`: what loads the rotor, and what becomes of its power.

use super::choice::choice;
use super::keys::*;
use super::{Choice, Spec, Values};
use crate::{Diagnostic, Error, Result};
use std::path::PathBuf;

/// The least and the greatest gear ratio.
pub(crate) const GEAR_RATIOS: (f64, f64) = (0.05, 100.0);

#[rustfmt::skip]
pub(super) const KEYS: &[Key] = &[
    key("drive.control", Word(Control::NAMES), "'variable'",
        "The best rpm for each flow, the design's rpm, the rpm at which drive.load balances, or \
         that at which the generator charges drive.battery through a diode bridge."),
    key("drive.load", Path, "", "A table of rpm and the shaft torque that the generator takes."),
    key("drive.columns", Columns, "", "That table's columns, if their headings are not \
     known. They are rpm and torque."),
    key("drive.rated_power", Quantity(Power, 1e-6, 1e8), "",
        "Electrical. A variable drive holds it; the others park in a flow that would pass it."),
    key("drive.battery", Quantity(Voltage, 0.1, 1e4), "", "The battery's voltage while charging."),
    key("drive.diode_drop", Quantity(Voltage, 0.0, 10.0), "0.8", "Across one diode of the bridge."),
    key("drive.line_resistance", Quantity(Resistance, 0.0, 1e4), "0",
        "Of the cable from the bridge to the battery, there and back."),
    key("drive.ratio", Quantity(Ratio, GEAR_RATIOS.0, GEAR_RATIOS.1), "1",
        "The generator's rpm over the rotor's."),
    key("drive.efficiency", Quantity(Ratio, 0.01, 1.0), "1", "Of the belt or the gears."),
    key("generator.constant", Quantity(VoltagePerRate, 1e-5, 1e3), "",
        "RMS volts between two lines for each rpm, without load. It turns on the generator."),
    key("generator.resistance", Quantity(Resistance, 1e-4, 1e4), "",
        "Of one phase, as a star: half of what a meter shows between two lines."),
    key("generator.inductance", Quantity(Inductance, 0.0, 10.0), "0",
        "Of one phase, as a star. It needs generator.poles."),
    key("generator.poles", Count(2, 400), "", "The number of magnetic poles, not of their pairs."),
    key("generator.cogging", Quantity(Torque, 0.0, 1e6), "0",
        "The torque that starts the generator, at its own shaft."),
    key("generator.max_current", Quantity(Current, 1e-4, 1e5), "",
        "The direct current that the generator bears. Turns on the generator check."),
];

/// The keys of `[drive]` that describe the way to and from a generator.
const OF_GENERATOR: [&str; 4] =
    ["drive.diode_drop", "drive.line_resistance", "drive.ratio", "drive.efficiency"];

choice! {
    /// What sets the rotor's rpm.
    Control { Variable = "variable", Fixed = "fixed", Load = "load", Battery = "battery" }
}

/// `[drive]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Drive {
    pub(crate) control: Control,
    /// It is given if the control is by the load, and the drive is used.
    pub(crate) load: Option<PathBuf>,
    pub(crate) columns: Vec<String>,
    /// In volts. It is given, and so is the generator, if the control is by the battery.
    pub(crate) battery: Option<f64>,
    pub(crate) rated_power: Option<f64>,
    pub(crate) generator: Option<Generator>,
}

/// A three-phase generator with permanent magnets, with its gears, its bridge and its cable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Generator {
    /// RMS volts between two lines, for each rpm.
    pub(crate) constant: f64,
    /// Of one phase of a star, in ohms.
    pub(crate) resistance: f64,
    /// Of one phase of a star, in henries.
    pub(crate) inductance: f64,
    /// It is 0 if there is no inductance and none is given.
    pub(crate) poles: usize,
    /// In N·m at the generator's shaft.
    pub(crate) cogging: f64,
    pub(crate) max_current: Option<f64>,
    /// The generator's rpm over the rotor's.
    pub(crate) ratio: f64,
    /// Of the gears.
    pub(crate) efficiency: f64,
    pub(crate) diode_drop: f64,
    pub(crate) line_resistance: f64,
}

impl Drive {
    /// The gear ratio, if it decides where the rotor works.
    pub(crate) fn geared(&self) -> Option<f64> {
        self.generator.filter(|_| self.control == Control::Battery).map(|one| one.ratio)
    }
}

pub(super) fn read(values: &Values) -> Result<Drive> {
    let control = values.need(Values::word, "drive.control")?;
    let is_charging = control == Control::Battery;
    let has_generator = is_charging || names_in("generator.").any(|key| values.gives(key));
    let generator = has_generator.then(|| generator(values)).transpose()?;
    let is_used = has_generator || super::site::is_given(values);
    if control == Control::Load && is_used && !values.gives("drive.load") {
        let remedy = "give drive.load: a table of rpm and the generator's torque";
        return Err(Error::input("there is no load to balance", remedy).key("drive.control"));
    }
    Ok(Drive {
        control,
        load: values.paths("drive.load").pop(),
        columns: values.columns("drive.columns"),
        battery: is_charging.then(|| values.need(Values::number, "drive.battery")).transpose()?,
        rated_power: values.number("drive.rated_power"),
        generator,
    })
}

fn generator(values: &Values) -> Result<Generator> {
    let number = |key: &str| values.need(Values::number, key);
    let (constant, resistance) = (number("generator.constant")?, number("generator.resistance")?);
    let inductance = number("generator.inductance")?;
    let refuse = |cause, remedy| Err(Error::input(cause, remedy).key("generator.poles"));
    let poles = values.count("generator.poles").unwrap_or(0);
    if poles == 0 && inductance > 0.0 {
        let cause = "generator.poles is missing, and generator.inductance needs it";
        return refuse(cause, "add poles = … under [generator]: count the magnets of one ring");
    } else if poles % 2 == 1 {
        let cause = "generator.poles is odd, but poles come in pairs";
        return refuse(cause, "if the data sheet counts pairs of poles, give twice that number");
    }
    Ok(Generator {
        constant,
        resistance,
        inductance,
        poles,
        cogging: number("generator.cogging")?,
        max_current: values.number("generator.max_current"),
        ratio: number("drive.ratio")?,
        efficiency: number("drive.efficiency")?,
        diode_drop: number("drive.diode_drop")?,
        line_resistance: number("drive.line_resistance")?,
    })
}

fn names_in(table: &'static str) -> impl Iterator<Item = &'static str> {
    KEYS.iter().map(|key| key.name).filter(move |name| name.starts_with(table))
}

pub(super) fn idle(spec: &Spec) -> Vec<Diagnostic> {
    let (Drive { control, generator, .. }, values) = (&spec.drive, &spec.values);
    let all = |keys: &mut dyn Iterator<Item = &str>, why: &str| -> Vec<Diagnostic> {
        keys.flat_map(|key| values.idle([(key, true, why)])).collect()
    };
    match (&spec.site, generator) {
        (None, None) => return all(&mut names_in("drive."), super::site::WITHOUT_SITE),
        (None, Some(Generator { max_current: None, .. })) => {
            let why = "without site.record, site.mean_speed or generator.max_current";
            return values.idle([("generator.constant", true, why)]);
        }
        _ => {}
    }
    let mut found = values.idle([
        ("drive.columns", !spec.gives("drive.load"), "without drive.load"),
        ("drive.load", *control != Control::Load, "unless drive.control is \"load\""),
        ("drive.battery", *control != Control::Battery, "unless drive.control is \"battery\""),
        (
            "rotor.efficiency",
            generator.is_some() && !spec.gives("rotor.power"),
            "beside generator.constant, from which the losses follow",
        ),
    ]);
    if generator.is_none() {
        found.extend(all(&mut OF_GENERATOR.into_iter(), "without generator.constant"));
    }
    found
}
