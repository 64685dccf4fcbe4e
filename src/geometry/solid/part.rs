//! What is printed, and the rods that put it together.

use super::brep::Vector3;
use super::{Body, Pose};
use serde::Serialize;

/// A body to print, in its assembled place.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Of its files.
    pub(crate) name: String,
    /// The others are the first, turned about the axis in equal steps.
    pub(crate) count: usize,
    pub(crate) body: Body,
    /// How it is best printed. `None` stands it on the rotor's axis.
    pub(crate) pose: Option<Pose>,
    /// A pose in which it is known to fit the bed.
    pub(crate) fitting: Option<Pose>,
    /// What takes it clear of the others in an exploded view, in millimetres.
    pub(crate) apart: Vector3,
}

impl Part {
    pub(crate) fn new(name: impl Into<String>, count: usize, body: Body) -> Self {
        Self {
            name: name.into(),
            count,
            body,
            pose: None,
            fitting: None,
            apart: Vector3::new(0.0, 0.0, 0.0),
        }
    }
}

/// A rod across a cut in the first blade, at model size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Rod {
    /// Of the rod. Its holes are wider by `model.split_clearance`.
    pub diameter_mm: f64,
    /// The end nearer the hub, as x, y and z.
    pub from_mm: [f64; 3],
    /// The end nearer the tip.
    pub to_mm: [f64; 3],
}
