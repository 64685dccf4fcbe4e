//! A part's mesh, and how it lies on the printer's bed.

use super::Mesh;
use crate::geometry::solid::brep::{InnerSpace, Point3};
use crate::geometry::solid::{FaceName, Part, Pose};
use crate::{Angle, Millimetres};
use std::sync::Arc;

/// One thing to print. Lengths are millimetres.
#[derive(Clone, Debug)]
pub(crate) struct Printed {
    pub(crate) name: String,
    /// The others are the first, turned about the axis in equal steps.
    pub(crate) count: usize,
    /// In its assembled place.
    pub(crate) mesh: Arc<Mesh>,
    /// In which it fits the bed, or else the one that is best for printing.
    pub(crate) pose: Pose,
    /// The one that is best for printing.
    wanted: Pose,
    /// Along the bed's x, y and z in that pose.
    pub(crate) size: [f64; 3],
    /// By what factor the bed is too small in the best pose that was found, if it is.
    pub(crate) excess: Option<f64>,
    /// The greatest share of a side of the bed that it takes in that pose, or 0 without a bed.
    pub(crate) fill: f64,
}

impl Printed {
    /// `mesh` is the part's.
    pub(crate) fn new(part: &Part, mesh: Arc<Mesh>, bed: Option<[Millimetres; 3]>) -> Self {
        let points = mesh.points();
        let wanted = part.pose.unwrap_or_else(|| mesh.standing());
        let (mut pose, mut excess) = (part.fitting.unwrap_or(wanted), None);
        let mut fill = 0.0;
        if let Some(bed) = bed.map(|bed| bed.map(|side| side.0)) {
            let fitted = pose.fitted(&points, bed);
            fill = fitted.fill(&points, bed);
            excess = Some(fill).filter(|&fill| fill > 1.0);
            pose = if excess.is_none() { fitted } else { wanted };
        }
        let (name, size) = (part.name.clone(), pose.size(&points));
        Self { name, count: part.count, mesh, pose, wanted, size, excess, fill }
    }

    /// From the pose that is best for printing to the one that fits.
    pub(crate) fn tilt(&self) -> Angle {
        Angle::from_radians(self.pose.0[2].angle(self.wanted.0[2]).0)
    }
}

impl Mesh {
    pub(crate) fn points(&self) -> Vec<Point3> {
        self.vertices.iter().map(|&vertex| vertex.into()).collect()
    }

    /// The part stands on the rotor's axis with the upstream end down. The supports then mark the
    /// pressure side, where roughness does less harm. It is turned over if the other end has a much
    /// larger flat face and no shaft.
    pub(crate) fn standing(&self) -> Pose {
        let mut flat = [0.0; 2];
        let faces = self.triangles.iter().zip(&self.surfaces);
        for (triangle, _) in faces.filter(|(_, face)| **face == FaceName::Hub) {
            let [a, b, c] = self.corners(triangle).map(Point3::from);
            let normal = (b - a).cross(c - a);
            if normal.truncate().magnitude() <= 1e-9 * normal.z.abs() {
                flat[usize::from(normal.z > 0.0)] += normal.z.abs();
            }
        }
        Pose::on_axis(flat[1] <= 2.0 * flat[0] || self.surfaces.contains(&FaceName::Shaft))
    }
}
