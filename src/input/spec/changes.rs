//! Typed setters for the keys of a design.

use crate::{Angle, Millimetres};
use toml::Value;

/// Values for some keys of a design, for [`Project::new`](crate::Project::new) and
/// [`Project::with`](crate::Project::with).
///
/// The compiler checks the type of each value, and the design checks its limits. The usual keys
/// have a setter of their own. Any other key is set by its name, in the unit of the design file.
///
/// ```
/// use hydroloft::{Keys, Millimetres, Project};
///
/// let river = Project::new(Keys::new().speed(1.5).blades(3).diameter(0.8).tsr(3.5))?;
/// let model = river.with(Keys::new().scale(0.25).bore(Millimetres(8.0)).text("hub.nose",
/// "cone"))?; assert_eq!(model.spec().name(), "design");
///
/// let error = river.with(Keys::new().blades(0)).unwrap_err();
/// assert_eq!(error.design_key(), Some("rotor.blades"));
/// # Ok::<(), hydroloft::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Keys(Vec<String>);

impl Keys {
    /// No key is set yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the speed of the flow, in metres a second.
    pub fn speed(self, speed: f64) -> Self {
        self.number("flow.speed", speed)
    }

    /// Sets the fastest flow that the rotor must survive, in metres a second.
    pub fn max_speed(self, speed: f64) -> Self {
        self.number("flow.max_speed", speed)
    }

    /// Sets the number of blades.
    pub fn blades(self, count: usize) -> Self {
        self.set("rotor.blades", count)
    }

    /// Sets the prototype's diameter, in metres. It replaces a power.
    pub fn diameter(self, diameter: f64) -> Self {
        self.number("rotor.diameter", diameter)
    }

    /// Sets the electrical power, in watts. It replaces a diameter.
    pub fn power(self, watts: f64) -> Self {
        self.number("rotor.power", watts)
    }

    /// Sets the revolutions a minute. They replace a tip speed ratio.
    pub fn rpm(self, rpm: f64) -> Self {
        self.number("rotor.rpm", rpm)
    }

    /// Sets the tip speed ratio. It replaces an rpm.
    pub fn tsr(self, tsr: f64) -> Self {
        self.number("rotor.tsr", tsr)
    }

    /// Sets the blade's section: a name such as `naca4415`, or a coordinate file.
    pub fn section(self, name: &str) -> Self {
        self.text("blade.section", name)
    }

    /// Sets the angle that is added to every twist.
    pub fn pitch(self, pitch: Angle) -> Self {
        self.number("blade.pitch", pitch.degrees())
    }

    /// Sets the model's size over the prototype's.
    pub fn scale(self, scale: f64) -> Self {
        self.number("model.scale", scale)
    }

    /// Sets the diameter of the hole for the shaft.
    pub fn bore(self, diameter: Millimetres) -> Self {
        self.length("model.bore", diameter)
    }

    /// Sets a key that takes a number, in the first unit that the manual gives for it.
    pub fn number(self, key: &str, number: f64) -> Self {
        self.set(key, Value::Float(number))
    }

    /// Sets a key that takes a length.
    pub fn length(self, key: &str, length: Millimetres) -> Self {
        self.text(key, &format!("{} mm", length.0))
    }

    /// Sets a key that takes a word, a name or a path.
    pub fn text(self, key: &str, text: &str) -> Self {
        self.set(key, Value::from(text))
    }

    /// Sets a key that is true or false.
    pub fn flag(self, key: &str, flag: bool) -> Self {
        self.set(key, flag)
    }

    /// Sets a key along the span, from pairs of r/R and the value there.
    pub fn along(self, key: &str, points: &[[f64; 2]]) -> Self {
        self.set(key, Value::from(points.iter().map(|pair| pair.to_vec()).collect::<Vec<_>>()))
    }

    /// Gives a key its default again.
    pub fn unset(self, key: &str) -> Self {
        self.set(key, "default")
    }

    fn set(mut self, key: &str, literal: impl std::fmt::Display) -> Self {
        self.0.push(format!("{key}={literal}"));
        self
    }
}

/// Gives each key as a `KEY=VALUE` setting, in the order in which they were set.
impl IntoIterator for Keys {
    type Item = String;
    type IntoIter = std::vec::IntoIter<String>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Project;

    #[test]
    fn typed_values_keep_their_meaning() {
        let duty = Keys::new().speed(1.5).blades(3).diameter(0.8).rpm(100.0).tsr(3.0);
        let keys = duty.text("name", "default").along("blade.sweep", &[[0.2, 0.0], [1.0, 20.0]]);
        let project =
            Project::new(keys.number("blade.alpha", 5.0).number("blade.cl", 1.0)).unwrap();
        let rotor = project.rotor().unwrap();
        assert_eq!((rotor.name(), rotor.tsr()), ("default", 3.0));
        assert!((rotor.sweep(0.4).degrees() - 20.0).abs() < 1e-9);
        assert_eq!(project.with(Keys::new().unset("name")).unwrap().spec().name(), "design");
        let error = project.with(Keys::new().speed(f64::NAN)).unwrap_err();
        assert_eq!(error.design_key(), Some("flow.speed"));
    }
}
