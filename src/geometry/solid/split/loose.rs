//! A blade that is printed apart from its hub, and the pieces of it.

use super::neck::Neck;
use super::splice::Splice;
use super::{Joint, peg_faces, swivel_faces};
use crate::base::numeric::evenly;
use crate::geometry::solid::brep::{
    Analytic, Boundary, FaceName, Point3, Surface, reversed, square_to,
};
use crate::geometry::solid::loft::{Sections, Stretch, on_cylinder};
use crate::geometry::solid::runner::Plan;
use crate::geometry::solid::{BladeShape, blade};
use std::f64::consts::TAU;

pub(super) struct Loose<'a> {
    pub(super) blade: &'a BladeShape,
    plan: &'a Plan<'a>,
    joint: &'a Joint,
    /// The fillet or the neck.
    foot: Option<Box<dyn Sections + 'a>>,
}

impl<'a> Loose<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, joint: &'a Joint) -> Self {
        let foot: Option<Box<dyn Sections>> = match *joint {
            Joint::Keyed(_) => plan.blunt_fillet().map(|fillet| Box::new(fillet) as _),
            Joint::Round { swivel, neck } => Some(Box::new(Neck::new(plan.blade, swivel, neck))),
        };
        Self { blade: plan.blade, plan, joint, foot }
    }

    /// The radius beyond which the sections are the design's.
    pub(super) fn bare_from(&self) -> f64 {
        let top = |foot: &dyn Sections| foot.radius(foot.breaks()[foot.breaks().len() - 1]);
        self.foot.as_deref().map_or(self.plan.hub.radius, top)
    }

    /// A few hundred points that span the piece between two radii. One from the hub has its root.
    pub(super) fn hull(&self, [from, to]: [f64; 2]) -> Vec<Point3> {
        let mut points = Vec::new();
        let mut add = |sections: &dyn Sections, v: f64| {
            let r = sections.radius(v);
            points.extend(sections.polygon(v, 8).into_iter().map(|point| on_cylinder(r, point)));
        };
        evenly(from.max(self.bare_from()), to, 12).for_each(|r| add(self.blade, r));
        if from > self.plan.hub.radius {
            return points;
        }
        if let Some(foot) = self.foot.as_deref() {
            let range = evenly(foot.breaks()[0], foot.breaks()[foot.breaks().len() - 1], 5);
            range.take(4).for_each(|v| add(foot, v));
        }
        match self.joint {
            Joint::Keyed(keyed) => points.extend(keyed.peg_end()),
            Joint::Round { swivel, .. } => {
                let (origin, axis) = swivel.axis();
                let [x, y] = square_to(axis);
                for (distance, radius) in [(swivel.end, swivel.shank), (swivel.seat, swivel.collar)]
                {
                    let round = evenly(0.0, TAU, 17).map(|angle| x * angle.cos() + y * angle.sin());
                    points.extend(round.map(|out| origin + axis * distance + out * radius));
                }
            }
        }
        points
    }

    /// The piece from one splice, or the root, to the next, or the tip. It starts `gap` beyond its
    /// inner cut, which leaves room for the glue.
    pub(super) fn piece(&self, [inner, outer]: [Option<&Splice>; 2], gap: f64) -> Boundary {
        let from = inner.map_or(self.bare_from(), |splice| splice.radius + gap);
        let to = outer.map_or(self.blade.tip_radius_mm(), |splice| splice.radius);
        let bare = self.blade.between(from, to);
        let foot = self.foot.as_deref().filter(|_| inner.is_none());
        let stretches: Vec<Stretch> = foot
            .map(|foot| (foot, foot.breaks()[0]))
            .into_iter()
            .chain([(&bare as _, from)])
            .collect();

        let mut boundary = Boundary::new(1);
        let (root, end) = blade::add(&mut boundary, &stretches, &[], self.plan);
        if let Some(splice) = outer {
            boundary.faces[end].name = FaceName::Cut;
            splice.add_holes(&mut boundary, end, to, true);
        }
        let radius = self.plan.hub.radius;
        match (inner, self.joint) {
            (Some(splice), _) => {
                let cut = Surface::Analytic(Analytic::about_axis(from));
                let cut = boundary.face(FaceName::Cut, cut, false, reversed(&root.ring));
                splice.add_holes(&mut boundary, cut, from, false);
            }
            (None, Joint::Keyed(keyed)) => {
                peg_faces::add_peg(&mut boundary, keyed, radius, &root.ring)
            }
            (None, Joint::Round { swivel, .. }) => {
                swivel_faces::add_shank(&mut boundary, swivel, radius, &root.ring);
            }
        }
        boundary
    }
}
