//! The unit section along the span.
//!
//! At any radius it is a weighted mean of the two sections beside it, point by point, so it cannot
//! overshoot them. The weight is a cubic in r. Where a run of sections changes in one direction, as
//! in a family that thins outward, the change carries on through each of them; elsewhere it comes
//! to rest at the section, so that the surface has no crease.

use super::{Foils, Layout};
use crate::Result;
use crate::base::numeric::{lerp, smoothstep};
use crate::hydro::section::Section;

/// Points round the outline at which two sections are compared.
const SAMPLES: usize = 32;
/// Two changes count as one run as the cosine between them rises from the first to the second.
const ALIGNED: (f64, f64) = (0.9, 0.99);

/// A blade's section at unit chord, as a function of the radius.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    radii: Vec<f64>,
    /// The section at each radius, with its index among the `foils`.
    sections: Vec<(usize, Section)>,
    foils: Foils,
    /// For each interval, the slope of the weight at its two ends; 1 is that of a straight line.
    slopes: Vec<[f64; 2]>,
    knots: Vec<f64>,
}

impl Shape {
    pub(super) fn new(layout: &Layout) -> Result<Self> {
        let distinct =
            layout.foils.all().iter().map(|foil| foil.section()).collect::<Result<Vec<_>>>()?;
        // A place between two of its own kind says nothing.
        let all = layout.foils.places();
        let differs = |i: usize, other: Option<usize>| {
            other.and_then(|j| all.get(j)).is_some_and(|p| p.1 != all[i].1)
        };
        let mut places: Vec<_> = (0..all.len())
            .filter(|&i| differs(i, i.checked_sub(1)) || differs(i, Some(i + 1)))
            .map(|i| all[i])
            .collect();
        if places.is_empty() {
            places.push(all[0]);
        }
        let radii: Vec<f64> = places.iter().map(|place| place.0).collect();
        let sections: Vec<_> = places.iter().map(|&(_, i)| (i, distinct[i].clone())).collect();
        let margin = 1e-9 * layout.tip_radius;
        let inside = |r: f64| r > layout.hub_radius + margin && r < layout.tip_radius - margin;

        let rates: Vec<Vec<f64>> = (1..radii.len())
            .map(|i| rate(&sections[i - 1].1, &sections[i].1, radii[i] - radii[i - 1]))
            .collect();
        let slope =
            |own: usize, other: Option<usize>, r: f64| match other.and_then(|i| rates.get(i)) {
                Some(other) => shared_slope(&rates[own], other),
                None if inside(r) => 0.0,
                None => 1.0,
            };
        let slopes = (0..rates.len())
            .map(|i| [slope(i, i.checked_sub(1), radii[i]), slope(i, Some(i + 1), radii[i + 1])])
            .collect();
        let of_thickness = layout.foils.thickness().into_iter().flat_map(|course| course.knots());
        let of_blends = radii.iter().filter(|_| radii.len() > 1);
        let mut knots: Vec<f64> =
            of_blends.chain(of_thickness).copied().filter(|&r| inside(r)).collect();
        knots.sort_by(f64::total_cmp);
        knots.dedup();
        Ok(Self { radii, sections, foils: layout.foils.clone(), slopes, knots })
    }

    /// The point `t` of the outline at radius `r`, as for [`Section::point`].
    pub(crate) fn point(&self, r: f64, t: f64) -> [f64; 2] {
        self.outline(r)(t)
    }

    /// The same for many points at one radius.
    pub(crate) fn outline(&self, r: f64) -> impl Fn(f64) -> [f64; 2] + Copy {
        let of_place = |place: usize| {
            let (foil, section) = &self.sections[place];
            let scaled = self.foils.scaled_to(*foil, r).zip(self.foils.all()[*foil].thickness());
            move |t: f64| match scaled {
                Some((wanted, own)) => section.scaled_point(t, wanted / own),
                None => section.point(t),
            }
        };
        let (place, weight) = self.blend(r);
        let (inner, outer) = (of_place(place), weight.map(|weight| (of_place(place + 1), weight)));
        move |t| match outer {
            None => inner(t),
            Some((outer, weight)) => {
                let (from, to) = (inner(t), outer(t));
                [0, 1].map(|axis| lerp(from[axis], to[axis], weight))
            }
        }
    }

    /// The thickness at radius `r`, in chords. In a blend it is the mean of the two sections'.
    pub(crate) fn thickness(&self, r: f64) -> f64 {
        let thickness = |place: usize| {
            let (foil, section) = &self.sections[place];
            self.foils.scaled_to(*foil, r).unwrap_or_else(|| section.thickness())
        };
        match self.blend(r) {
            (inner, None) => thickness(inner),
            (inner, Some(weight)) => lerp(thickness(inner), thickness(inner + 1), weight),
        }
    }

    /// The rising radii, strictly between hub and tip, at which a blend starts or ends, or the
    /// thickness passes from one cubic to the next.
    pub(crate) fn knots(&self) -> &[f64] {
        &self.knots
    }

    /// The place inside of `r`, and the weight of the next one if `r` lies between the two.
    fn blend(&self, r: f64) -> (usize, Option<f64>) {
        let next = self.radii.partition_point(|&radius| radius <= r);
        let i = next.saturating_sub(1);
        if next == 0 || next == self.radii.len() {
            return (i, None);
        }
        let u = (r - self.radii[i]) / (self.radii[next] - self.radii[i]);
        let [start, end] = self.slopes[i];
        let weight = smoothstep(u) + u * (1.0 - u) * (start * (1.0 - u) - end * u);
        (i, Some(weight))
    }
}

/// How fast the outline's points move with the radius.
fn rate(from: &Section, to: &Section, distance: f64) -> Vec<f64> {
    let at = |t: f64| [0, 1].map(|axis| (to.point(t)[axis] - from.point(t)[axis]) / distance);
    crate::base::numeric::evenly(0.0, 1.0, SAMPLES).flat_map(at).collect()
}

/// The harmonic mean of two rates over the first. It stays below 2, which keeps the weight
/// monotone.
fn shared_slope(own: &[f64], other: &[f64]) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let (own_size, other_size) = (dot(own, own).sqrt(), dot(other, other).sqrt());
    if own_size * other_size == 0.0 {
        return 0.0;
    }
    let cosine = dot(own, other) / (own_size * other_size);
    let alignment = ((cosine - ALIGNED.0) / (ALIGNED.1 - ALIGNED.0)).clamp(0.0, 1.0);
    alignment * 2.0 * other_size / (own_size + other_size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::base::numeric::evenly;
    use approx::assert_abs_diff_eq;

    fn shape(sections: &str) -> Shape {
        let text = format!(
            "flow.speed = 1\nrotor = {{ blades = 3, diameter = 2, tsr = 4 }}\n\
             blade.section = {sections}"
        );
        let spec = Spec::parse(&text, "blend.toml").unwrap();
        let foils = Foils::open(
            &crate::base::world::Context::disk(),
            &spec.blade.sections,
            &spec.sections,
            spec.folder(),
        )
        .unwrap();
        Shape::new(&Layout::new(&spec, 0.2, 1.0, foils).unwrap()).unwrap()
    }

    #[test]
    fn a_family_that_thins_evenly_is_blended_without_ripples() {
        let family = shape("[[0.2, 'naca0028'], [0.4, 'naca0024'], [1, 'naca0012']]");
        let unit = Section::named("naca0010").unwrap().point(0.3)[1] / 10.0;
        for r in evenly(0.2, 1.0, 17) {
            assert_abs_diff_eq!(family.point(r, 0.3)[1], (32.0 - 20.0 * r) * unit, epsilon = 1e-5);
        }
        assert_eq!(family.knots(), [0.4]);
    }

    #[test]
    fn a_blend_that_turns_back_has_no_crease_and_no_overshoot() {
        let bulge = shape("[[0.3, 'naca0012'], [0.4, 'circle'], [0.9, 'naca4412']]");
        let height = |r: f64| bulge.point(r, 0.3)[1];
        for &knot in bulge.knots() {
            assert_abs_diff_eq!(
                (height(knot + 1e-6) - height(knot - 1e-6)) / 2e-6,
                0.0,
                epsilon = 1e-3
            );
        }
        assert!(
            evenly(0.2, 1.0, 161)
                .all(|r| (height(0.3) - 1e-12..=height(0.4) + 1e-12).contains(&height(r)))
        );
    }
}
