//! A year's yield at a site.

pub use crate::hydro::energy::{Energy, PowerPoint, State as RotorState};
pub use crate::input::site::SiteSummary;

use super::Project;
use crate::hydro::energy::Drive;
use crate::output::plot;
use crate::{Code, Error, Result};

impl Energy {
    /// The power curve over the site's histogram, the rpm and the duration curve, as SVG.
    pub fn plot(&self) -> String {
        plot::energy(self)
    }
}

impl Project {
    /// What the rotor gives in a year at the design's site, under its drive.
    pub fn energy(&self) -> Result<Energy> {
        self.run(|| {
            let Some(found) = self.energy_at_site()? else {
                let remedy = "give site.record, a file of speeds or discharges; or site.mean_speed";
                return Err(Error::input("the design has no site", remedy).key("site.record"));
            };
            let of_start =
                self.summary()?.diagnostics.iter().filter(|one| one.code == Code::NoStart);
            let diagnostics =
                self.diagnostics(found.diagnostics.iter().chain(of_start).cloned())?;
            let (drive, fastest) =
                (Drive::of(self.spec())?, crate::input::site::max_speed(self.spec())?);
            Energy { diagnostics, tables: self.tables(), ..found.clone() }.with_generator(
                self.rotor()?,
                &drive,
                fastest,
            )
        })
    }

    /// The yield with only its own warnings, if there is a site.
    pub(crate) fn energy_at_site(&self) -> Result<Option<&Energy>> {
        let make = || Energy::at_site(self.spec(), || self.rotor());
        self.once(&self.0.energy, make).map(Option::as_ref)
    }
}
