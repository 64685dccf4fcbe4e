//! The rotor: its stations, the curves between them, its sections and its duty point.
//!
//! The solid, the analysis and every export read this one type, so they see the same blade. Chord
//! and twist pass through every station, with a continuous slope and no overshoot. A `Rotor` does
//! not promise that its blades fit on the hub: the solid checks that.
//!
//! ```
//! # fn main() -> hydroloft::Result<()> {
//! let rotor = hydroloft::design::rotor(&hydroloft::Spec::read("examples/hk10.toml")?)?;
//! let station = rotor.stations()[10];
//! assert!((rotor.chord(station.r) - station.chord).abs() < 1e-12);
//! assert!(rotor.twist(rotor.hub_radius()) > rotor.twist(rotor.tip_radius()));
//! # Ok(()) }
//! ```

mod built;
mod course;
mod diffuser;
mod edge;
mod foils;
mod layout;
mod local_polar;
mod polars;
mod shape;
mod stacking;
mod thickness;

pub(crate) use course::Course;
pub(crate) use diffuser::Diffuser;
pub(crate) use edge::Thickened;
pub(crate) use foils::Foils;
pub(crate) use layout::{DesignPoint, Layout, Shroud};
pub(crate) use local_polar::LocalPolar;
pub(crate) use polars::{Covered, Polars, computed_polars};
pub(crate) use shape::Shape;
pub(crate) use stacking::Columns;

use crate::base::numeric::{Pchip, integrate_pieces};
use crate::base::parallel;
use crate::base::units::RPM;
use crate::base::world::Context;
use crate::hydro::bem::TableCache;
use crate::input::spec::{self, Flow, Rotation};
use crate::{Angle, Diagnostic, Result, Spec};
use serde::Serialize;
use stacking::Stacking;
use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

/// The blade at one radius, and the flow that it meets there at the design point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Station {
    /// Distance from the axis, in metres.
    pub r: f64,
    /// In metres.
    pub chord: f64,
    /// From the rotor plane to the chord line, pitch included.
    pub twist: Angle,
    /// Over the chord. `None` if a section of the blade has polars but no shape.
    pub thickness: Option<f64>,
    /// About the rotor's axis, against the rotation.
    pub sweep: Angle,
    /// Downstream, in metres.
    pub rake: f64,
    /// The share of the chord that lies ahead of the blade's axis.
    pub axis: f64,
    /// From the rotor plane to the relative flow.
    pub phi: Angle,
    /// Axial induction.
    pub a: f64,
    /// Tangential induction.
    pub a_prime: f64,
    /// The share of the circle at this radius that the chords would fill: Bc/2πr.
    pub solidity: f64,
    /// Angle of attack.
    pub alpha: Angle,
    /// Lift coefficient.
    pub cl: f64,
    /// Drag coefficient.
    pub cd: f64,
    /// On the chord and the relative speed.
    pub reynolds: f64,
}

/// A designed rotor at prototype size, made by [`design::rotor`](crate::design::rotor).
#[derive(Clone, Debug)]
pub struct Rotor {
    name: String,
    layout: Layout,
    rotation: Rotation,
    hub: spec::Hub,
    stacking: Stacking,
    /// Without their thickness, which needs the sections' shapes.
    stations: Arc<[Station]>,
    with_thickness: OnceLock<Vec<Station>>,
    tables: Arc<TableCache>,
    chord: Pchip,
    twist_degrees: Pchip,
    diagnostics: Vec<Diagnostic>,
    warnings: Vec<String>,
}

impl Rotor {
    /// `stations` run outward from the layout's hub to its tip.
    pub(crate) fn new(
        spec: &Spec,
        layout: Layout,
        stations: Vec<Station>,
        diagnostics: Vec<Diagnostic>,
    ) -> Self {
        Self {
            name: spec.name.clone(),
            rotation: spec.rotor.rotation,
            hub: spec::Hub { diameter: Some(2.0 * layout.hub_radius), ..spec.hub },
            stacking: Stacking::new(&spec.blade, [layout.hub_radius, layout.tip_radius]),
            chord: Pchip::new(stations.iter().map(|station| (station.r, station.chord))),
            twist_degrees: Pchip::new(
                stations.iter().map(|station| (station.r, station.twist.degrees())),
            ),
            layout,
            stations: stations.into(),
            with_thickness: OnceLock::new(),
            tables: Arc::default(),
            warnings: Diagnostic::lines(&diagnostics),
            diagnostics,
        }
        .with_columns(&Columns::default())
    }

    /// The same rotor, with a blade table's own sweep, rake and axis.
    pub(crate) fn with_columns(mut self, columns: &Columns) -> Self {
        self.stacking.take(columns, [self.layout.hub_radius, self.layout.tip_radius]);
        for station in Arc::make_mut(&mut self.stations) {
            station.sweep = Angle::from_degrees(self.stacking.sweep.at(station.r));
            station.rake = self.stacking.rake.at(station.r);
            station.axis = self.stacking.axis.at(station.r);
        }
        Self { with_thickness: OnceLock::new(), ..self }
    }

    /// The design's name. It is the user's text, and may hold any character.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of blades.
    pub fn blades(&self) -> usize {
        self.layout.blades
    }

    /// In metres.
    pub fn tip_radius(&self) -> f64 {
        self.layout.tip_radius
    }

    /// In metres.
    pub fn hub_radius(&self) -> f64 {
        self.layout.hub_radius
    }

    /// The design point's tip speed ratio.
    pub fn tsr(&self) -> f64 {
        self.layout.point.tsr
    }

    /// The design point's revolutions a minute.
    pub fn rpm(&self) -> f64 {
        self.layout.point.rpm
    }

    /// The design point's radians a second.
    pub fn omega(&self) -> f64 {
        self.layout.point.rpm * RPM
    }

    /// The stations, from the hub to the tip. There are at least two.
    pub fn stations(&self) -> &[Station] {
        let complete = || {
            let shape = self.shape().ok();
            let thickness = |r: f64| shape.as_ref().map(|shape| shape.thickness(r));
            self.stations.iter().map(|at| Station { thickness: thickness(at.r), ..*at }).collect()
        };
        parallel::once(&self.with_thickness, complete).as_slice()
    }

    /// The same stations without their thickness, for work that needs no shape.
    pub(crate) fn flow_stations(&self) -> &[Station] {
        &self.stations
    }

    /// The chord at radius `r`, both in metres. Beyond an end of the blade it is that end's.
    pub fn chord(&self, r: f64) -> f64 {
        self.chord.at(r)
    }

    /// The twist at radius `r`, pitch included. Beyond an end of the blade it is that end's.
    pub fn twist(&self, r: f64) -> Angle {
        Angle::from_degrees(self.twist_degrees.at(r))
    }

    /// The angle about the axis by which the section at `r` is set back, against the rotation.
    pub fn sweep(&self, r: f64) -> Angle {
        Angle::from_degrees(self.stacking.sweep.at(r))
    }

    /// How far downstream the section at `r` is moved, in metres.
    pub fn rake(&self, r: f64) -> f64 {
        self.stacking.rake.at(r)
    }

    /// The share of the chord at `r` that lies ahead of the blade's axis.
    pub fn axis(&self, r: f64) -> f64 {
        self.stacking.axis.at(r)
    }

    /// The blades' area over the swept area: B∫c dr / πR².
    pub fn solidity(&self) -> f64 {
        let radii: Vec<f64> = self.stations.iter().map(|station| station.r).collect();
        self.blades() as f64 * integrate_pieces(|r| self.chord(r), &radii) / self.swept_area()
    }

    /// What the user should know about the design.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The same, each as one line.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn tables(&self) -> &TableCache {
        &self.tables
    }

    pub(crate) fn swept_area(&self) -> f64 {
        PI * self.tip_radius().powi(2)
    }

    pub(crate) fn layout(&self) -> &Layout {
        &self.layout
    }

    pub(crate) fn context(&self) -> &Context {
        self.layout.foils.context()
    }

    pub(crate) fn rotation(&self) -> Rotation {
        self.rotation
    }

    /// Its `diameter` is always given.
    pub(crate) fn hub(&self) -> &spec::Hub {
        &self.hub
    }

    pub(crate) fn is_swept(&self) -> bool {
        !self.stacking.sweep.is_level_at(0.0)
    }

    pub(crate) fn is_raked(&self) -> bool {
        !self.stacking.rake.is_level_at(0.0)
    }

    /// Whether one point of every chord lies on a radius in the rotor's plane.
    pub(crate) fn is_straight(&self) -> bool {
        !self.is_swept() && !self.is_raked() && self.stacking.axis.is_level_at(self.axis(0.0))
    }

    /// The radii at which sweep, rake or axis pass from one cubic to the next, in no order.
    pub(crate) fn stacking_knots(&self) -> impl Iterator<Item = f64> {
        self.stacking.knots()
    }

    pub(crate) fn flow(&self) -> &Flow {
        &self.layout.point.flow
    }

    pub(crate) fn diffuser(&self) -> Option<&Diffuser> {
        match self.layout.shroud.as_ref()? {
            Shroud::Assumed(diffuser) => Some(diffuser),
            Shroud::Drawn(_) => None,
        }
    }

    /// The unit section along the span. It fails if a section has polars but no coordinates.
    pub(crate) fn shape(&self) -> Result<Shape> {
        Shape::new(&self.layout)
    }

    /// The section that has the greatest share at `r`.
    pub(crate) fn section_name(&self, r: f64) -> &str {
        self.layout.foils.nearest(r).name()
    }
}
