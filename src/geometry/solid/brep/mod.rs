//! Boundary representation: faces that share edges, described for one blade's sector and repeated
//! around the axis.
//!
//! A [`Body`] is closed and oriented, as truck has checked. That its faces do not cross is up to
//! whoever lays them out. Lengths are millimetres.

mod analytic;
mod body;
mod boundary;
mod geometry;
mod integrals;
mod prism;
pub(crate) mod spline;
mod sweep;
mod tube;

pub(crate) use analytic::{Analytic, Dome, square_to};
pub use body::Body;
pub(crate) use body::{TruckFace, TruckShell};
pub(crate) use boundary::{Band, Boundary, Coedge, Face, FaceName, Frame, Place, Vertex, reversed};
pub(crate) use geometry::{Conic, Curve, Surface};
pub(crate) use integrals::Integrals;
pub(crate) use prism::{Notch, Prism, way_out};
pub(crate) use truck_geometry::prelude::{
    EuclideanSpace, InnerSpace, MetricSpace, Point3, Vector2, Vector3,
};
pub(crate) use tube::{Material, Wall};
