//! The runner: blades and hub as one solid.

use super::brep::{Body, Boundary, Integrals};
use super::core;
use super::duct::duct_body;
use super::fillet::Fillet;
use super::hub::Hub;
use super::loft::{BASE_INTERVALS, Sections, Stretch};
use super::passage::Seams;
use super::split::{self, Split};
use super::{BladeShape, Part, blade, clearance, ends, lean};
use crate::base::numeric::{evenly, extent};
use crate::input::spec::{Joint, Rotation};
use crate::{Millimetres, Model, Result, Rotor};

/// How closely the faces follow the design, as shares of the diameter. Between these bounds it is
/// a quarter of the mesh's tolerance.
const ACCURACY: [f64; 2] = [2e-7, 2.5e-5];

/// A narrow gap makes the default tolerance no finer than this share of the usual one.
const FINEST: f64 = 0.05;

/// A turbine runner at model size: one closed solid whose blades clear one another.
///
/// The axis is z, the flow runs along +z, and the first blade lies along +x.
#[derive(Clone, Debug)]
pub struct Runner {
    part: Part,
    split: Option<Split>,
    duct: Option<Part>,
    /// With a skin: what is printed under it, in one piece.
    core: Option<(Part, Integrals)>,
    blade: BladeShape,
    fillet: Option<f64>,
    hub: Hub,
    /// Under any skin.
    printed_hub: Hub,
    whole: Integrals,
    blades: Integrals,
    section_volume: f64,
    axial_extent: [f64; 2],
    tolerance: Millimetres,
}

/// What the runner and its parts are made from. Lengths are millimetres.
pub(super) struct Plan<'a> {
    pub(super) rotor: &'a Rotor,
    pub(super) blade: &'a BladeShape,
    pub(super) hub: &'a Hub,
    pub(super) fillet: Option<f64>,
    pub(super) accuracy: f64,
}

impl Plan<'_> {
    /// The blade's stretches from the hub outward.
    pub(super) fn stretches<'b>(&'b self, fillet: Option<&'b Fillet<'b>>) -> Vec<Stretch<'b>> {
        match fillet {
            Some(fillet) => vec![(fillet, 0.0), (self.blade, fillet.top())],
            None => vec![(self.blade, self.hub.radius)],
        }
    }

    /// The fillet of a blade that is printed on its own.
    pub(super) fn blunt_fillet(&self) -> Option<Fillet<'_>> {
        self.fillet.map(|radius| Fillet::blunt(self.blade, radius))
    }

    /// The blades on their hub, in one piece.
    fn boundary(&self) -> Boundary {
        let (count, radius) = (self.rotor.blades(), self.hub.radius);
        let fillet = self.fillet.map(|radius| Fillet::tangent(self.blade, radius));
        let stretches = self.stretches(fillet.as_ref());
        let seams =
            Seams::of(&stretches[0].0.polygon(stretches[0].1, BASE_INTERVALS), radius, count);
        let mut boundary = Boundary::new(count);
        let (root, _) = blade::add(&mut boundary, &stretches, &seams.cuts(), self);
        let rims = seams.add_faces(&mut boundary, &root, self.hub);
        ends::close(&mut boundary, self.hub, rims, None);
        boundary
    }

    /// ∫ area dr of all blades, fillets included.
    fn section_volume(&self) -> f64 {
        let fillet = self.fillet.map(|radius| Fillet::tangent(self.blade, radius));
        let stretches = self.stretches(fillet.as_ref());
        let volumes = stretches.iter().map(|(sections, from)| sections.volume(*from));
        self.rotor.blades() as f64 * volumes.sum::<f64>()
    }

    /// See [`Body::new`].
    pub(super) fn body(&self, name: String, boundary: Boundary, thinnest: f64) -> Result<Body> {
        let mirrored = self.rotor.rotation() == Rotation::Counterclockwise;
        Body::new(name, boundary, mirrored, 2.0 * self.blade.tip_radius_mm(), thinnest)
    }
}

impl Runner {
    /// Lofts the rotor's blades onto its hub, at the scale and with the features of `model`.
    ///
    /// # Errors
    /// If blades touch, or the hub is too short for their roots, or a fillet, bore, shaft or
    /// socket does not fit. The error names the key, and the largest value that would fit.
    pub fn loft(rotor: &Rotor, model: &Model) -> Result<Self> {
        let blade = BladeShape::new(rotor, model)?;
        let (count, radius, tip) = (rotor.blades(), blade.hub_radius_mm(), blade.tip_radius_mm());
        let fillet = model.fillet.map(|radius| radius.0).filter(|&radius| radius > 0.0);
        let lean = lean::check(rotor, &blade)?;
        let gap = clearance::between_blades(&blade, count)?;
        let mut gap = clearance::when_leaning(&blade, gap, lean)?.min(tip - radius);
        let hub_length =
            rotor.hub().length.map_or(f64::INFINITY, |length| length * model.mm_per_metre());
        clearance::along_hub(&blade, fillet, hub_length, model.mm_per_metre())?;
        if let Some(fillet) = fillet {
            gap = gap.min(clearance::between_fillets(&blade, count, fillet, hub_length)?);
        }
        let mut roots = clearance::root_extent(&blade, fillet);

        // What is printed comes first, since it has less room for a bore, bolts and sockets.
        let core = core::under_skin(&blade, model)?;
        let printed = core.as_ref().unwrap_or(&blade);
        let on_hub = radius - printed.hub_radius_mm();
        let mut printed_hub = Hub::new(rotor.hub(), model, radius, roots, on_hub)?;
        let swivel = (model.split && model.joint == Joint::Round)
            .then(|| split::swivel(printed, &printed_hub, count, (roots, hub_length / 1.01), model))
            .transpose()?;
        if let Some(swivel) = swivel {
            roots = swivel.covering(roots, radius);
            printed_hub = Hub::new(rotor.hub(), model, radius, roots, on_hub)?;
        }
        let [finest, coarsest] = ACCURACY.map(|share| share * 2.0 * tip);
        let tolerance = tolerance(rotor, model);
        let accuracy = (tolerance.0 / 4.0).clamp(finest, coarsest);
        let printed = Plan {
            rotor,
            blade: printed,
            hub: &printed_hub,
            fillet: fillet.map(|fillet| fillet + on_hub),
            accuracy,
        };
        let split = model.split.then(|| Split::of(&printed, model, swivel)).transpose()?;
        let core = core.is_some().then(|| -> Result<_> {
            let boundary = printed.boundary();
            let whole = Integrals::of(&boundary).1;
            let body = printed.body(
                format!("{} core", rotor.name()),
                boundary,
                gap.min(printed_hub.thinnest()),
            )?;
            Ok((Part::new("core", 1, body), whole))
        });
        let core = core.transpose()?;

        let bolts = split.as_ref().map_or(printed_hub.bolts, |split| split.hub.bolts);
        let hub = Hub { bolts, ..Hub::new(rotor.hub(), model, radius, roots, 0.0)? };
        let plan = Plan { rotor, blade: &blade, hub: &hub, fillet, accuracy };
        let (boundary, section_volume) = (plan.boundary(), plan.section_volume());
        let (blades, whole) = Integrals::of(&boundary);
        let axial_extent = axial_extent(&blade, &hub);
        let body = plan.body(rotor.name().into(), boundary, gap.min(hub.thinnest()))?;
        let part = Part::new("runner", 1, body);
        let duct = duct_body(rotor, model)?.map(|body| Part::new("duct", 1, body));
        Ok(Self {
            part,
            split,
            duct,
            core,
            printed_hub,
            blade,
            fillet,
            hub,
            whole,
            blades,
            section_volume,
            axial_extent,
            tolerance,
        })
    }

    /// The whole runner.
    pub fn body(&self) -> &Body {
        &self.part.body
    }

    /// With `model.split`: the hub with its sockets, and the first blade in its place in it.
    pub fn parts(&self) -> Option<(&Body, &Body)> {
        let Split { parts, whole_blade, .. } = self.split.as_ref()?;
        Some((&parts[0].body, whole_blade.as_ref().unwrap_or(&parts[1].body)))
    }

    /// What to print: the runner or its core, or with `model.split` the hub and the blade or its
    /// pieces.
    pub(crate) fn to_print(&self) -> impl Iterator<Item = &Part> {
        let whole = self.core.as_ref().map_or(&self.part, |core| &core.0);
        let turning = self.split.as_ref().map_or(std::slice::from_ref(whole), |split| &split.parts);
        turning.iter().chain(&self.duct)
    }

    /// The first blade's pin and rods, each in its place.
    pub(crate) fn hardware(&self) -> Result<Vec<Part>> {
        self.split.as_ref().map_or(Ok(Vec::new()), Split::hardware)
    }

    pub(crate) fn hub(&self) -> &Hub {
        &self.hub
    }

    /// The hub under any skin.
    pub(crate) fn printed_hub(&self) -> &Hub {
        &self.printed_hub
    }

    /// The volume, the area and ∫ r² dV of the finished runner, and of what is printed.
    pub(crate) fn integrals(&self) -> [Integrals; 2] {
        [self.whole, self.core.as_ref().map_or(self.whole, |core| core.1)]
    }

    pub(crate) fn blade(&self) -> &BladeShape {
        &self.blade
    }

    /// The fillet between the blade and the hub, if there is one.
    pub(super) fn fillet(&self) -> Option<Fillet<'_>> {
        self.fillet.map(|radius| Fillet::tangent(&self.blade, radius))
    }

    pub(crate) fn split(&self) -> Option<&Split> {
        self.split.as_ref()
    }

    /// The tolerance that the model asks of its mesh.
    pub fn tolerance(&self) -> Millimetres {
        self.tolerance
    }

    /// The volume inside the solid's faces.
    pub fn volume_mm3(&self) -> f64 {
        self.whole.volume
    }

    /// The volume of all blades outside the hub, fillets included.
    pub fn blade_volume_mm3(&self) -> f64 {
        self.blades.volume
    }

    /// The area of all faces.
    pub fn area_mm2(&self) -> f64 {
        self.whole.area
    }

    /// ∫ r² dV about the axis: the moment of inertia at unit density.
    pub fn axial_moment_mm5(&self) -> f64 {
        self.whole.moment
    }

    /// The length of the hub's cylindrical part.
    pub fn hub_length_mm(&self) -> f64 {
        self.hub.length()
    }

    /// The least material around the bore and, in a split hub, around its sockets and pins.
    pub fn thinnest_hub_wall_mm(&self) -> Option<f64> {
        let sockets = self.split.as_ref().map(Split::hub_wall);
        self.printed_hub.wall().into_iter().chain(sockets).reduce(f64::min)
    }

    /// With a keyed joint: the diameter and the length of the pins that hold the blades in.
    pub(crate) fn pin_mm(&self) -> Option<(f64, f64)> {
        self.split.as_ref()?.pin_mm()
    }

    /// The blades' volume as ∫ area dr of their sections, which does not depend on the faces.
    pub(crate) fn section_volume_mm3(&self) -> f64 {
        self.section_volume
    }

    /// The lowest and the highest z of the solid.
    pub(crate) fn axial_extent_mm(&self) -> [f64; 2] {
        self.axial_extent
    }
}

impl AsRef<Body> for Runner {
    fn as_ref(&self) -> &Body {
        self.body()
    }
}

/// By default the meshes of two parts take no more than half of the gap between them.
fn tolerance(rotor: &Rotor, model: &Model) -> Millimetres {
    let usual = model.tolerance_for(2.0 * rotor.tip_radius());
    let in_joint = model.split.then(|| split::clearance(model));
    let gaps = in_joint.into_iter().chain(model.bore.map(|bore| bore.clearance.0));
    let gaps = gaps.filter(|&gap| gap > 0.0 && model.tolerance.is_none());
    Millimetres(gaps.fold(usual.0, |tolerance, gap| tolerance.min(gap / 4.0)).max(FINEST * usual.0))
}

fn axial_extent(blade: &BladeShape, hub: &Hub) -> [f64; 2] {
    let radii = evenly(hub.radius, blade.tip_radius_mm(), 32);
    let on_blade = radii.flat_map(|r| blade.polygon(r, 32)).map(|point| point.y);
    let rear = hub.end_z(1) + hub.shaft.map_or(0.0, |shaft| shaft.length.0);
    extent(on_blade.chain([hub.end_z(0), rear]))
}
