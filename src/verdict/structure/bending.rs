//! One blade of the model as a beam, under the analysis's loads and its own rotation.

use super::aerofoil::Aerofoil;
use super::beam::{self, Cut, Load};
use super::beam::{Peak, Response};
use super::cross_section::CrossSection;
use super::cross_section::pierce;
use super::hub::{self, Root};
use super::joints;
use super::layers::{Filling, Layered, shrunk, under};
use super::material::Materials;
use super::stress::{Member, Stress};
use crate::base::numeric::{evenly, lerp};
use crate::base::units::RPM;
use crate::geometry::solid::Split;
use crate::hydro::bem::Performance;
use crate::{Model, Rotor, Runner};
use nalgebra::Vector2;
use serde::Serialize;

const CUTS: usize = 61;
/// The span is told in so many equal stretches.
pub(crate) const STRETCHES: usize = 10;
const OUTLINE_POINTS: usize = 81;
/// The share of the span at which the twist is given: where most of the power is made.
const OUTER_BLADE: f64 = 0.75;

/// The most loaded section of a blade, and how far its tip moves.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Bending {
    /// Of bending, torsion and the pull of rotation together, by von Mises.
    pub stress_mpa: f64,
    /// The part of it that is the pull of rotation.
    pub centrifugal_stress_mpa: f64,
    /// Where that section lies.
    pub radius_mm: f64,
    /// Whether it is the peg of a split blade.
    pub in_peg: bool,
    /// Whether the stress is the skin's, which is then nearer to its strength than the core is.
    pub in_skin: bool,
    /// Of the material there.
    pub strength_mpa: f64,
    /// How far the tip moves.
    pub tip_deflection_mm: f64,
    /// The part of the deflection that is along the flow.
    pub tip_downstream_mm: f64,
    /// What the load adds to the twist of the outer blade.
    pub twist_deg: f64,
    /// With rods or a round joint: the member that is nearest to giving way.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub joint: Option<Stress>,
    /// The tip's move in the rotor's frame, in millimetres.
    #[serde(skip)]
    pub(crate) tip_move: [f64; 3],
    /// The share of the strength that is used in each stretch of the span, from the root.
    #[serde(skip)]
    pub(crate) along: [f64; STRETCHES],
}

impl Bending {
    /// What would give way first: the blade, its skin or a joint.
    pub(crate) fn weakest(&self) -> Stress {
        let member = match (self.in_skin, self.in_peg) {
            (true, _) => Member::Skin,
            (_, true) => Member::Peg,
            _ => Member::Blade,
        };
        let own = member.at(self.radius_mm, self.stress_mpa, self.strength_mpa);
        self.joint.filter(|joint| joint.usage() > own.usage()).unwrap_or(own)
    }
}

/// A blade's sections as they are built, without the fillet.
pub(crate) struct Blade<'a> {
    pub(super) runner: &'a Runner,
    blades: usize,
    skin_mm: f64,
    /// The azimuth of the root's centroid, and its z in millimetres.
    root: (f64, f64),
    /// From the root to the tip, after the peg if there is one.
    cuts: Vec<Cut>,
    /// One for each cut but the peg, evenly spaced.
    aerofoils: Vec<Aerofoil>,
    pub(super) materials: Materials,
    fluid_density: f64,
    /// The sign of the rotation along s.
    forward: f64,
}

impl<'a> Blade<'a> {
    /// `runner` is that of the same rotor and model.
    pub(crate) fn of(rotor: &Rotor, model: &Model, runner: &'a Runner) -> Self {
        let (shape, split, forward) = (runner.blade(), runner.split(), rotor.rotation().sense());
        let (hub, tip) = (shape.hub_radius_mm(), shape.tip_radius_mm());
        let (materials, skin_mm) =
            (Materials::of(model), model.skin.map_or(0.0, |skin| skin.thickness.0));
        let metres = |outline: Vec<[f64; 2]>| -> Vec<_> {
            outline.into_iter().map(|mm| Vector2::from(mm) / 1e3).collect()
        };
        let skin = materials.skin.map(|skin| Filling::skin(skin, materials.core));
        let infill = (materials.infill < 1.0)
            .then(|| Filling::infill(materials.infill, materials.infill_stiffness()));
        // The skin and what it covers, or else the bare outline.
        let covered = |outline: &[Vector2<f64>]| match skin {
            Some(skin) => (vec![(outline.to_vec(), skin)], under(outline, skin_mm / 1e3)),
            None => (Vec::new(), Some(outline.to_vec())),
        };
        let layered = |layers: Vec<(Vec<Vector2<f64>>, Filling)>| {
            Layered::new(
                layers
                    .into_iter()
                    .map(|(outline, filling)| (CrossSection::new(outline), filling))
                    .collect(),
            )
        };

        // The peg carries all that the root does, with any skin that runs over the joint. Here it
        // has no length, so it adds no deflection.
        let root = metres(shape.outline(hub, OUTLINE_POINTS));
        let peg = |split: &Split| {
            let (mut layers, core) = covered(&root);
            layers.extend(core.map(|core| (core, Filling::NOTHING)));
            layers.retain(|_| skin.is_some() && split.swivel().is_none());
            let peg = metres(split.peg_outline_mm());
            let inside =
                infill.and_then(|infill| Some((shrunk(&peg, materials.walls_mm / 1e3)?, infill)));
            layers.extend([(peg, Filling::CORE)].into_iter().chain(inside));
            Cut::new(hub / 1e3, layered(layers), None, Vector2::zeros())
        };
        let (mut cuts, mut aerofoils) = (Vec::from_iter(split.map(peg)), Vec::new());
        let seams = split.map_or(&[][..], |split| &split.splices);
        for r_mm in evenly(hub, tip, CUTS) {
            let outline = metres(match split {
                Some(split) => split.outline(shape, r_mm, OUTLINE_POINTS),
                None => shape.outline(r_mm, OUTLINE_POINTS),
            });
            let aerofoil = Aerofoil::new(&outline);
            let (mut layers, core) = covered(&outline);
            if let Some(mut core) = core {
                let inside = infill
                    .and_then(|infill| Some((under(&core, materials.walls_mm / 1e3)?, infill)));
                // In infill, a rod's hole has walls of its own, which make up for it.
                for hole in
                    split.iter().filter(|_| inside.is_none()).flat_map(|split| split.holes(r_mm))
                {
                    pierce(&mut core, metres(hole));
                }
                // Across a seam, a skin carries the load alone.
                let half_step = 0.5 * (tip - hub) / (CUTS - 1) as f64;
                if skin.is_some()
                    && seams.iter().any(|seam| (seam.radius - r_mm).abs() <= half_step)
                {
                    layers.push((core, Filling::infill(materials.infill, 0.0)));
                } else {
                    layers.extend([(core, Filling::CORE)].into_iter().chain(inside));
                }
            }
            let [s, z] = shape.lean(r_mm);
            let lean = Vector2::new(forward * s, z);
            cuts.push(Cut::new(r_mm / 1e3, layered(layers), Some(aerofoil.shear_centre), lean));
            aerofoils.push(aerofoil);
        }
        let centroid = 1e3 * cuts[0].centroid;
        let (root, fluid_density) = ((centroid.x / hub, centroid.y), model.flow.density);
        Self {
            runner,
            blades: rotor.blades(),
            skin_mm,
            root,
            cuts,
            aerofoils,
            materials,
            fluid_density,
            forward,
        }
    }

    /// Its mass times the radius of its centre of mass, in kg·m.
    pub(crate) fn first_moment(&self) -> f64 {
        let strip = |ends: &[Cut]| {
            (ends[0].area * ends[0].r + ends[1].area * ends[1].r) / 2.0 * (ends[1].r - ends[0].r)
        };
        self.materials.core.density * self.cuts.windows(2).map(strip).sum::<f64>()
    }

    /// `point` is the model's, with its elements. Also gives the stress in each member of the blade
    /// and of the hub under it, in an order that is the same at every point.
    pub(super) fn under(&self, point: &Performance) -> (Bending, Vec<Stress>) {
        let pegs = self.cuts.len() - CUTS;
        let (root, tip) = (self.cuts[0].r, self.cuts[pegs + CUTS - 1].r);
        let loads = point.elements.iter().map(|element| {
            let place = (element.r - root) / (tip - root) * (CUTS - 1) as f64;
            let index = (place as usize).min(CUTS - 2);
            let (inner, outer) = (&self.aerofoils[index], &self.aerofoils[index + 1]);
            let (alpha, share) = (element.alpha.radians(), place - index as f64);
            let pressure = 0.5 * self.fluid_density * element.w * element.w;
            let couple = lerp(inner.couple(alpha, pressure), outer.couple(alpha, pressure), share);
            Load {
                r: element.r,
                at: inner.centre_of_force(alpha).lerp(&outer.centre_of_force(alpha), share),
                force: Vector2::new(self.forward * element.tangential, element.normal)
                    * element.width,
                couple: couple * element.width,
            }
        });
        let Materials { core, skin, .. } = self.materials;
        let spin = core.density * (point.rpm * RPM).powi(2);
        let response =
            beam::solve(&self.cuts, &loads.collect::<Vec<_>>(), spin, 1e9 * core.modulus_gpa);
        let peak = |member: Member, peak: Peak, strength: f64| {
            member.at(self.cuts[peak.cut].r * 1e3, peak.stress / 1e6, strength)
        };
        let in_core = peak(
            if response.core.cut < pegs { Member::Peg } else { Member::Blade },
            response.core,
            core.strength_mpa,
        );
        let in_skin = skin.map(|skin| peak(Member::Skin, response.skin, skin.strength_mpa));
        let beyond = |r, about| response.beyond(r, about);
        let joints = self
            .runner
            .split()
            .map(|split| joints::stresses(split, root * 1e3, &self.materials, beyond))
            .unwrap_or_default();
        let worst = in_skin.filter(|skin| skin.usage() > in_core.usage()).unwrap_or(in_core);
        let governing = if worst.member == Member::Skin { response.skin } else { response.core };
        let outer_blade = pegs + (OUTER_BLADE * (CUTS - 1) as f64) as usize;
        let mut along = [0.0_f64; STRETCHES];
        for (cut, [in_core, in_skin]) in response.stresses[pegs..].iter().enumerate() {
            let usage = (in_core / core.strength_mpa)
                .max(skin.map_or(0.0, |skin| in_skin / skin.strength_mpa));
            let stretch = &mut along[cut * STRETCHES / CUTS];
            *stretch = stretch.max(usage / 1e6);
        }
        let bending = Bending {
            along,
            stress_mpa: worst.stress_mpa,
            centrifugal_stress_mpa: governing.centrifugal_stress / 1e6,
            radius_mm: worst.radius_mm,
            in_peg: worst.member == Member::Peg,
            in_skin: worst.member == Member::Skin,
            strength_mpa: worst.strength_mpa,
            tip_move: (response.tip_deflection * 1e3).into(),
            tip_deflection_mm: response.tip_deflection.norm() * 1e3,
            tip_downstream_mm: response.tip_deflection.z * 1e3,
            // More twist takes the nose, which leads, upstream.
            twist_deg: -self.forward * response.twists[outer_blade].to_degrees(),
            joint: Stress::worst(joints.iter().copied()),
        };
        (
            bending,
            [in_core]
                .into_iter()
                .chain(in_skin)
                .chain(joints)
                .chain(self.in_hub(&response))
                .collect(),
        )
    }

    fn in_hub(&self, response: &Response) -> Vec<Stress> {
        let (hub, split) = (self.runner.printed_hub(), self.runner.split());
        let at = |radius: f64| {
            Root::at(radius, self.root.0, self.root.1, |about| response.beyond(0.0, about))
        };
        let mut found = vec![hub::wall(hub, self.blades, at(hub::middle(hub)), &self.materials)];
        if self.skin_mm > 0.0 && split.and_then(Split::swivel).is_none() {
            found.push(hub::bond(hub, self.blades, self.skin_mm, response.stresses[0][1] / 1e6));
        } else if let Some(split) = split {
            found.extend(hub::socket(split, hub.radius, at(hub.radius), &self.materials));
        }
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use approx::assert_relative_eq;

    fn bending(settings: &[&str]) -> Bending {
        let spec = Spec::read("examples/hk10.toml")
            .unwrap()
            .with(["model.trailing_edge=default"])
            .unwrap();
        let spec = spec.with(settings).unwrap();
        let rotor = design::rotor(&spec).unwrap();
        let runner = Runner::loft(&rotor, &spec.model).unwrap();
        let analysis = crate::bem::Analysis::of_model(&rotor, &spec.model);
        Blade::of(&rotor, &spec.model, &runner)
            .under(&analysis.at(analysis.design_point()).unwrap())
            .0
    }

    #[test]
    fn the_mirror_image_bends_alike_and_downstream() {
        let [one, other] = [bending(&[]), bending(&["rotor.rotation=counterclockwise"])];
        assert_relative_eq!(one.stress_mpa, other.stress_mpa, max_relative = 1e-9);
        assert_relative_eq!(one.tip_deflection_mm, other.tip_deflection_mm, max_relative = 1e-9);
        assert_relative_eq!(one.twist_deg, other.twist_deg, max_relative = 1e-6);
        assert!(one.tip_downstream_mm > 0.0);
    }

    #[test]
    fn a_split_blade_is_weakest_in_its_peg() {
        let [whole, split] = [bending(&[]), bending(&["model.split=true"])];
        assert!(split.in_peg && !whole.in_peg && split.stress_mpa > whole.stress_mpa);
        assert_relative_eq!(split.tip_deflection_mm, whole.tip_deflection_mm, max_relative = 1e-9);
        let mirrored = bending(&["model.split=true", "rotor.rotation=counterclockwise"]);
        assert_relative_eq!(mirrored.stress_mpa, split.stress_mpa, max_relative = 1e-9);
    }

    #[test]
    fn a_blade_that_is_swept_back_twists_away_from_its_load() {
        let [straight, swept] = [bending(&[]), bending(&["blade.sweep=40"])];
        assert!(swept.twist_deg > straight.twist_deg.abs(), "{swept:?}");
        let mirrored = bending(&["blade.sweep=40", "rotor.rotation=counterclockwise"]);
        assert_relative_eq!(mirrored.stress_mpa, swept.stress_mpa, max_relative = 1e-6);
        assert_relative_eq!(mirrored.twist_deg, swept.twist_deg, max_relative = 1e-6);
    }

    #[test]
    fn at_one_reynolds_number_stress_goes_with_the_square_of_speed() {
        let small = bending(&["model.scale=0.1", "model.speed=4"]);
        let large = bending(&["model.scale=0.2", "model.speed=2"]);
        assert_relative_eq!(small.stress_mpa, 4.0 * large.stress_mpa, max_relative = 1e-6);
        assert_relative_eq!(
            small.tip_deflection_mm,
            2.0 * large.tip_deflection_mm,
            max_relative = 1e-6
        );
    }
}
