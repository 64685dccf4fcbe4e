//! Sections as pictures, and their polars.

use crate::project::{Geometry, PolarReport, PolarRequest};
use crate::{Result, Section, World};
use serde_json::{Value, json};
use std::sync::Arc;

/// Any NACA section can be typed. These are shown because they are often wanted.
const USUAL_NACA: [&str; 6] =
    ["naca0012", "naca4412", "naca4415", "naca4418", "naca4421", "naca4424"];
/// Enough for a small picture.
const PICTURE_POINTS: usize = 60;

pub(in crate::app) fn names() -> impl Iterator<Item = &'static str> {
    USUAL_NACA.into_iter().chain(Section::bundled())
}

pub(in crate::app) fn gallery() -> Result<Value> {
    let picture = |name: &str| -> Result<Value> {
        let Geometry { thickness, camber, points, .. } =
            Geometry::of(&Section::find(name, std::path::Path::new(""))?);
        let step = points.len().div_ceil(PICTURE_POINTS);
        let points: Vec<_> = points.iter().step_by(step).chain(points.last()).collect();
        Ok(json!({ "name": name, "thickness": thickness, "camber": camber, "points": points }))
    };
    Ok(json!({ "sections": names().map(picture).collect::<Result<Vec<_>>>()? }))
}

pub(in crate::app) fn polar(files: Arc<dyn World>, section: &str, reynolds: f64) -> Result<Value> {
    let request = PolarRequest { reynolds: Some(vec![reynolds]), ..PolarRequest::default() };
    let report = PolarReport::of(files, section, &request)?;
    Ok(json!({ "panels": { "polar": report.plot() }, "diagnostics": report.diagnostics }))
}
