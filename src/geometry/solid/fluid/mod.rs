//! The water around a runner, for a CFD mesher: whole, cut for a sliding mesh, or one blade's
//! share.

mod cut;
mod sector;
#[cfg(test)]
mod tests;

use super::brep::{Body, Boundary, FaceName, Point3};
use super::{Ring, Runner};
use crate::{Error, Result};

/// The room between the runner and the wall of the zone that turns with it, in tip radii.
const ZONE_ROOM: f64 = 0.1;

/// A cylinder about the axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Domain {
    pub(crate) radius_mm: f64,
    /// The upstream and the downstream end.
    pub(crate) z_mm: [f64; 2],
}

impl Domain {
    /// `faces` name the upstream end, the wall and the downstream end.
    fn body(self, name: &str, faces: [FaceName; 3]) -> Result<Body> {
        let ends = self.z_mm.map(|z| Point3::new(0.0, 0.0, z));
        let boundary = Boundary::cylinder(ends, self.radius_mm, faces)?;
        Body::new(name.into(), boundary, false, 2.0 * self.radius_mm, self.radius_mm)
    }
}

/// A runner without a bore, bolts or a shaft, and any duct, in a domain.
pub(crate) struct Water<'a> {
    runner: &'a Runner,
    duct: Option<(&'a Ring<'a>, &'a Body)>,
    domain: Domain,
}

impl<'a> Water<'a> {
    pub(crate) fn new(
        runner: &'a Runner,
        duct: Option<(&'a Ring<'a>, &'a Body)>,
        domain: Domain,
    ) -> Result<Self> {
        let [front, rear] = runner.axial_extent_mm();
        let is_inside = domain.z_mm[0] < front && rear < domain.z_mm[1];
        if !is_inside || runner.body().diameter >= 2.0 * domain.radius_mm {
            return Err(Error::internal("the runner does not fit into its flow domain"));
        }
        Ok(Self { runner, duct, domain })
    }

    /// The domain, with the runner and any duct as voids.
    pub(crate) fn whole(&self) -> Result<Body> {
        self.around(&format!("{} fluid", self.runner.body().name), self.runner.body())
    }

    /// The `rotor`, which is the water close to the runner, and the `stator`, which is the rest.
    pub(crate) fn sliding(&self) -> Result<[Body; 2]> {
        let zone = self.turning_zone();
        let rotor = zone.body("rotor", [FaceName::InterfaceRotor; 3])?;
        let hollow = zone.body("rotor", [FaceName::InterfaceStator; 3])?;
        Ok([rotor.around(self.runner.body())?, self.around("stator", &hollow)?])
    }

    /// The first blade's share. A single blade's share is all the water, with no periodic faces.
    ///
    /// # Errors
    /// If no face can pass between two blades.
    pub(crate) fn sector(&self) -> Result<Body> {
        match self.runner.body().boundary.sectors {
            1 => self.whole(),
            _ => sector::body(self),
        }
    }

    /// The outside of the `rotor`. It lies halfway to a duct, or to a wall that is close.
    pub(crate) fn turning_zone(&self) -> Domain {
        let tip = self.runner.blade().tip_radius_mm();
        let free = self.duct.map_or(self.domain.radius_mm - tip, |(ring, _)| ring.gap_mm());
        let ([front, rear], room) = (self.runner.axial_extent_mm(), ZONE_ROOM * tip);
        Domain { radius_mm: tip + room.min(free / 2.0), z_mm: [front - room, rear + room] }
    }

    fn around(&self, name: &str, void: &Body) -> Result<Body> {
        let faces = [FaceName::Inlet, FaceName::FarField, FaceName::Outlet];
        let mut voids = [void].into_iter().chain(self.duct.map(|(_, body)| body));
        voids.try_fold(self.domain.body(name, faces)?, Body::around)
    }
}
