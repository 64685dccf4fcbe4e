//! A model's test-stand readings, beside the prediction.

pub use crate::hydro::measure::{Measurements, Point as MeasuredPoint};

use super::Project;
use crate::Result;
use crate::input::readings;
use crate::output::plot;
use std::path::Path;

impl Measurements {
    /// The readings and the predicted curve, as SVG.
    pub fn plot(&self) -> String {
        plot::measurements(&self.name, self)
    }
}

impl Project {
    /// Reduces the log at `path`, which was taken on this design's model.
    pub fn measure(&self, path: impl AsRef<Path>) -> Result<Measurements> {
        self.measure_columns(path, &[])
    }

    /// The same for a log whose headings are not known. Each of `columns` names one, as in
    /// `torque = ch1 (N cm)` or `rpm = 3`.
    pub fn measure_columns(
        &self,
        path: impl AsRef<Path>,
        columns: &[String],
    ) -> Result<Measurements> {
        self.run(|| {
            let (rotor, model) = (self.rotor()?, &self.spec().model);
            let radius = rotor.tip_radius() * model.scale;
            let log = readings::read(
                self.spec().context(),
                path.as_ref(),
                columns,
                radius,
                model.flow.density,
            )?;
            let found = Measurements::of(log, rotor, model)?;
            let tables = [self.tables(), found.tables].concat();
            Ok(Measurements { diagnostics: self.diagnostics(found.diagnostics)?, tables, ..found })
        })
    }
}
