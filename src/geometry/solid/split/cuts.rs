//! Where a blade that is too long for the printer is cut.
//!
//! Cuts lie on cylinders, so the seams run with the flow. The blade gets the fewest cuts with which
//! every piece fits the bed. Pieces lie level unless that needs more cuts. Each cut then goes where
//! the stress is least.

use super::loose::Loose;
use super::room::{self, RODS};
use super::splice::{Fit, Splice};
use crate::base::numeric::{evenly, lerp};
use crate::base::units::rounded;
use crate::geometry::solid::pose::{Freedom, Pose};
use crate::geometry::solid::{BladeShape, Misfit};
use crate::{Model, Result};

/// The most pieces of one blade.
pub(crate) const MOST_PIECES: usize = 24;
/// The share of each side of the bed that is planned for, since a piece is known by a few points.
const USABLE: f64 = 0.99;

/// Why a blade that is too long was left whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uncut {
    /// Its pieces would not fit either, or there would be too many.
    TooWide,
    /// No rods fit where it would be cut.
    TooThin,
}

pub(super) struct Cuts {
    /// From the root outward.
    pub(super) splices: Vec<Splice>,
    /// For each piece.
    pub(super) poses: Vec<Pose>,
    pub(super) uncut: Option<Uncut>,
}

struct Planner<'a> {
    loose: &'a Loose<'a>,
    bed: [f64; 3],
    freedom: Freedom,
    fit: Fit,
    /// The hub's radius and the tip's.
    span: [f64; 2],
}

impl Cuts {
    pub(super) fn plan(loose: &Loose, model: &Model) -> Result<Self> {
        let span = [loose.blade.hub_radius_mm(), loose.blade.tip_radius_mm()];
        let whole = |pose: Option<Pose>, uncut| {
            let pose = pose.unwrap_or_else(|| Pose::lying(&loose.hull(span)));
            Ok(Self { splices: Vec::new(), poses: vec![pose], uncut })
        };
        let Some(bed) = model.bed else { return whole(None, None) };
        let fit = Fit { clearance: room::clearance(model), nozzle: model.nozzle.0 };
        let bed = bed.map(|side| USABLE * side.0);
        let any = Planner { loose, bed, freedom: Freedom::Any, fit, span };
        if let Some(pose) = any.pose(span) {
            return whole(Some(pose), None);
        }
        let Some(fewest) = any.innermost() else { return whole(None, Some(Uncut::TooWide)) };
        let level = Planner { freedom: Freedom::Level, ..any };
        let as_few = level.innermost().filter(|cuts| cuts.len() == fewest.len());
        let ways: Vec<_> =
            as_few.map(|cuts| (level, cuts)).into_iter().chain([(any, fewest)]).collect();

        let with = |rod: Option<f64>| {
            let mut tries = ways.iter().flat_map(|way| [(way, true), (way, false)]);
            tries.find_map(|((planner, innermost), calm)| planner.cuts(innermost, rod, calm))
        };
        let asked = model.rod.map(|rod| rod.0);
        match (with(asked), asked) {
            (Some(cuts), _) => Ok(cuts),
            (None, None) => whole(None, Some(Uncut::TooThin)),
            (None, Some(value)) => {
                let fits = |&rod: &f64| rod < value && with(Some(rod)).is_some();
                let largest = RODS.into_iter().rfind(fits).unwrap_or(0.0);
                let mean_cut = ways[0].1.iter().sum::<f64>() / ways[0].1.len() as f64;
                let thickness = rounded(loose.blade.thickness_mm(mean_cut), 3);
                let reason =
                    format!("does not fit inside a blade that is about {thickness} mm thick");
                Err(Misfit { key: "model.rod", value, largest }.error(&reason))
            }
        }
    }
}

impl Planner<'_> {
    /// A pose in which the piece between two radii fits.
    fn pose(&self, piece: [f64; 2]) -> Option<Pose> {
        let hull = self.loose.hull(piece);
        let lying = Pose::lying(&hull);
        if lying.size(&hull)[0] > self.bed[0].hypot(self.bed[1]).hypot(self.bed[2]) {
            return None;
        }
        let (pose, fill) = lying.search(&hull, self.bed, self.freedom);
        (fill <= 1.0).then_some(pose)
    }

    /// The fewest cuts, each as near to the hub as it can be: the longest pieces, from the tip in.
    fn innermost(&self) -> Option<Vec<f64>> {
        let [hub, tip] = self.span;
        let lowest = lerp(self.loose.bare_from(), tip, 0.02);
        let mut cuts = vec![tip];
        while self.pose([hub, cuts[0]]).is_none() {
            let (mut too_far, mut fitting) = (lowest, cuts[0]);
            while fitting - too_far > 2e-3 * (tip - hub) {
                let middle = lerp(too_far, fitting, 0.5);
                *(if self.pose([middle, cuts[0]]).is_some() {
                    &mut fitting
                } else {
                    &mut too_far
                }) = middle;
            }
            if fitting == cuts[0] || cuts.len() == MOST_PIECES {
                return None;
            }
            cuts.insert(0, fitting);
        }
        cuts.pop();
        Some(cuts)
    }

    /// As many cuts as `innermost`: where the stress is least if `calm`, or else where the blade
    /// is thickest. `None` if a cut has no room for its rods.
    fn cuts(&self, innermost: &[f64], rod: Option<f64>, calm: bool) -> Option<Cuts> {
        let ([hub, tip], blade) = (self.span, self.loose.blade);
        let needed = 2.2 * self.fit.cover(rod.unwrap_or(RODS[2]));
        let shortest = 0.5 * (tip - self.loose.bare_from()) / (innermost.len() + 1) as f64;
        let (mut radii, mut poses) = (vec![hub], Vec::new());
        for (i, &least) in innermost.iter().enumerate() {
            let from = radii[i];
            let most = innermost.get(i + 1).unwrap_or(&tip) - shortest;
            let rank = |&r: &f64| {
                let is_stub = r - from.max(self.loose.bare_from()) < shortest;
                let thickness = blade.thickness_mm(r);
                (is_stub, thickness < needed, if calm { stress(blade, r) } else { -thickness })
            };
            let places = evenly(least, most.max(least), 16).filter(|&r| r > from);
            let mut places: Vec<_> = places.map(|r| (rank(&r), r)).collect();
            places.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
            let (r, pose) = places.iter().find_map(|&(_, r)| Some((r, self.pose([from, r])?)))?;
            radii.push(r);
            poses.push(pose);
        }
        poses.push(self.pose([radii[innermost.len()], tip])?);
        radii[0] = self.loose.bare_from();
        radii.push(tip);

        let splice = |i: usize| {
            // A piece between two cuts has holes at both of its ends.
            let share = |is_end: bool| if is_end { 0.95 } else { 0.48 };
            let room = (share(i == 1) * (radii[i] - radii[i - 1]))
                .min(share(i == innermost.len()) * (radii[i + 1] - radii[i]));
            let sizes = if rod.is_some() { rod.as_slice() } else { &RODS };
            sizes.iter().rev().find_map(|&size| Splice::new(blade, radii[i], room, size, self.fit))
        };
        let splices = (1..=innermost.len()).map(splice).collect::<Option<_>>()?;
        Some(Cuts { splices, poses, uncut: None })
    }
}

/// In proportion to the bending stress at `r` on an evenly loaded disc.
fn stress(blade: &BladeShape, r: f64) -> f64 {
    let tip = blade.tip_radius_mm();
    (tip - r).powi(2) * (2.0 * tip + r) / (blade.chord_mm(r) * blade.thickness_mm(r).powi(2))
}
