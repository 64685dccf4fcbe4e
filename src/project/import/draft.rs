//! The keys of an imported design, and their text as a design file.

use super::folder::{TABLE, polars_path, shape_path};
use super::shapes::Foil;
use crate::base::error::printable;
use crate::base::units::{RPM, rounded};
use crate::input::import::source::Source;
use crate::input::spec::keys::ALTERNATIVES;
use toml::Value;

/// The tip speed ratio at which a rotor is first analysed, to find its best.
pub(super) const TRIAL_TSR: f64 = 5.0;
const USUAL_BLADES: f64 = 3.0;
/// The usual speeds of a river and of a wind, in m/s.
const USUAL_SPEEDS: (f64, f64) = (1.5, 10.0);
/// A rotor of unknown fluid beyond this radius is a wind turbine.
const LARGEST_IN_WATER: f64 = 15.0;
/// Densities below the first are air's, and those above the second seawater's.
const DENSITIES: (f64, f64) = (100.0, 1010.0);

/// A key and what `--set` gives it. `None` unsets it.
pub(super) type Setting = (String, Option<Value>);

struct Entry {
    key: String,
    value: Value,
    /// Why it has this value, if the source gives none.
    assumed: Option<&'static str>,
}

#[derive(Default)]
pub(super) struct Draft(Vec<Entry>);

impl Draft {
    /// `best_tsr` serves where the source does not say how fast the rotor turns in its flow.
    pub(super) fn new(
        source: &Source,
        foils: &[Foil],
        name: &str,
        settings: &[Setting],
        best_tsr: f64,
    ) -> Self {
        let mut draft = Self::default();
        draft.give("name", name);
        draft.duty(source, settings, best_tsr);
        if source.counterclockwise {
            draft.give("rotor.rotation", "counterclockwise");
        }
        if source.assumes_hub {
            let diameter = figures(2.0 * source.nodes[0].r, 6);
            draft.assume("hub.diameter", diameter, "a tenth of the rotor's, as in blade.csv");
        }
        draft.give("blade.table", TABLE);
        if let Some(pitch) = source.duty.pitch {
            draft.give("blade.pitch", pitch);
        }
        for foil in foils {
            let key = |last: &str| format!("sections.{}.{last}", foil.name);
            if foil.is_guessed {
                draft.assume(&key("coordinates"), shape_path(foil), "from its name or its polars");
            } else if foil.shape.is_some() {
                draft.give(&key("coordinates"), shape_path(foil));
            }
            if !foil.polars.is_empty() {
                draft.give(&key("polars"), vec![polars_path(foil)]);
            }
        }
        settings.iter().for_each(|setting| draft.set(setting));
        draft
    }

    fn duty(&mut self, source: &Source, settings: &[Setting], best_tsr: f64) {
        let (duty, radius) = (&source.duty, source.tip_radius());
        let set_fluid = settings.iter().rfind(|(key, _)| key == "flow.fluid");
        let set_fluid = set_fluid.and_then(|(_, value)| value.as_ref()?.as_str());
        let own_fluid = match duty.density {
            Some(density) if density > DENSITIES.1 => "seawater",
            Some(density) if density > DENSITIES.0 => "water",
            None if radius <= LARGEST_IN_WATER => "water",
            _ => "air",
        };
        let is_air = |fluid: &str| fluid.trim().eq_ignore_ascii_case("air");
        let in_air = is_air(set_fluid.unwrap_or(own_fluid));
        let tip_speed = duty.rpm.map(|rpm| rpm * RPM * radius);
        let own_tsr = tip_speed.zip(duty.speed).map(|(tip_speed, speed)| tip_speed / speed);
        // A rotor that is moved from air to water keeps only its tip speed ratio.
        let is_moved = duty.density.is_some() && in_air != is_air(own_fluid);
        let (speed, tip_speed) = if is_moved { (None, None) } else { (duty.speed, tip_speed) };
        // A case may start from rest, or be parked in a storm.
        let runs = own_tsr.is_none_or(|tsr| (1.0..=20.0).contains(&tsr));
        let tsr = duty.tsr.or(own_tsr.filter(|_| runs));

        let matching = tip_speed.map(|tip_speed| tip_speed / tsr.unwrap_or(best_tsr));
        match (speed, matching) {
            (Some(speed), _) => self.give("flow.speed", speed),
            (_, Some(speed)) => {
                self.assume(
                    "flow.speed",
                    figures(speed, 3),
                    "the flow that suits the source's rpm",
                );
            }
            _ => {
                let usual = if in_air { USUAL_SPEEDS.1 } else { USUAL_SPEEDS.0 };
                self.assume("flow.speed", usual, "the source gives no speed");
            }
        }
        match duty.density {
            Some(_) => self.give("flow.fluid", own_fluid),
            None => self.assume("flow.fluid", own_fluid, "the source names no fluid"),
        }
        let is_own = set_fluid.is_none_or(|fluid| fluid.eq_ignore_ascii_case(own_fluid));
        for (key, value) in [
            ("flow.density", duty.density.filter(|_| is_own)),
            ("flow.viscosity", duty.viscosity.filter(|_| is_own && duty.density.is_some())),
            ("flow.depth", duty.depth.filter(|depth| !in_air && *depth > radius)),
        ] {
            value.into_iter().for_each(|value| self.give(key, figures(value, 6)));
        }
        match source.blades {
            Some(count) if count.fract() == 0.0 => self.give("rotor.blades", count as i64),
            Some(count) => self.give("rotor.blades", count),
            None => self.assume("rotor.blades", USUAL_BLADES as i64, "the source gives no number"),
        }
        match (duty.rpm.filter(|_| runs && !is_moved && duty.tsr.is_none()), tsr) {
            (Some(rpm), _) => self.give("rotor.rpm", figures(rpm, 6)),
            (_, Some(tsr)) => self.give("rotor.tsr", figures(tsr, 6)),
            _ => self.assume("rotor.tsr", best_tsr, "that of the greatest Cp"),
        }
    }

    fn give(&mut self, key: &str, value: impl Into<Value>) {
        self.0.push(Entry { key: key.into(), value: value.into(), assumed: None });
    }

    fn assume(&mut self, key: &str, value: impl Into<Value>, why: &'static str) {
        self.0.push(Entry { key: key.into(), value: value.into(), assumed: Some(why) });
    }

    /// As for any design, setting one of two alternatives drops the other.
    fn set(&mut self, (key, value): &Setting) {
        let pairs = ALTERNATIVES.iter().filter(|pair| pair.contains(&key.as_str()));
        let others: Vec<_> = pairs.flatten().filter(|_| value.is_some()).collect();
        let is_replaced =
            |entry: &Entry| entry.key == *key || others.contains(&&entry.key.as_str());
        let place = self.0.iter().position(is_replaced).unwrap_or(self.0.len());
        self.0.retain(|entry| !is_replaced(entry));
        if let Some(value) = value.clone() {
            self.0.insert(place, Entry { key: key.clone(), value, assumed: None });
        }
    }

    /// Each assumed key of the duty point and the rotor, with its value.
    pub(super) fn assumed(&self) -> impl Iterator<Item = (&str, String)> {
        let assumed = self.0.iter().filter(|entry| entry.assumed.is_some());
        assumed
            .filter(|entry| !entry.key.starts_with("sections."))
            .map(|entry| (entry.key.as_str(), written(&entry.value)))
    }

    pub(super) fn text(&self, file_name: &str) -> String {
        let split = |entry: &Entry| {
            let (table, key) = entry.key.rsplit_once('.').unwrap_or(("", &entry.key));
            (table.to_owned(), key.to_owned())
        };
        let mut tables = vec![String::new()];
        for (table, _) in self.0.iter().map(split) {
            if !tables.contains(&table) {
                tables.push(table);
            }
        }
        tables.sort_by_key(|table| table.starts_with("sections."));
        let mut text = format!("# Imported by hydroloft from {}\n", printable(file_name));
        for table in tables {
            let is_bare =
                |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
            text += &match table.split_once('.') {
                _ if table.is_empty() => String::new(),
                Some((outer, name)) if !is_bare(name) => format!("\n[{outer}.{name:?}]\n"),
                _ => format!("\n[{table}]\n"),
            };
            for entry in self.0.iter().filter(|entry| split(entry).0 == table) {
                let remark =
                    entry.assumed.map_or(String::new(), |why| format!("  # assumed: {why}"));
                text += &format!("{} = {}{remark}\n", split(entry).1, written(&entry.value));
            }
        }
        text
    }
}

pub(super) fn figures(value: f64, count: usize) -> f64 {
    rounded(value, count).parse().unwrap_or(value)
}

/// A small number is easier to read with its exponent.
fn written(value: &Value) -> String {
    match value {
        Value::Float(number) if number.is_finite() && number.abs() < 1e-4 => format!("{number:e}"),
        _ => value.to_string(),
    }
}
