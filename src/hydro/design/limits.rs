//! The keys that overrule any method's chord and twist.

use crate::Angle;
use crate::base::numeric::{Pchip, sort_rising};
use crate::hydro::rotor::{Course, Layout};
use crate::input::spec::{Along, Blade};

/// Stations are added until they follow a list this closely: as a share of the chord, and in
/// degrees of twist.
const TOLERANCE: [f64; 2] = [0.01, 0.2];

pub(super) fn chord(blade: &Blade, layout: &Layout, r: f64, designed: f64) -> f64 {
    let at = |given: &Along| Course::of(given, layout.span()).at(r);
    let chord = at(&blade.chord_factor) * blade.chord.as_ref().map_or(designed, at);
    chord.max(blade.min_chord.unwrap_or(0.0)).min(blade.max_chord.unwrap_or(f64::INFINITY))
}

/// The twist at `r` before the pitch, if `blade.twist` gives it.
pub(super) fn given_twist(blade: &Blade, layout: &Layout, r: f64) -> Option<Angle> {
    Some(Angle::from_degrees(Course::of(blade.twist.as_ref()?, layout.span()).at(r)))
}

pub(super) fn twist(blade: &Blade, layout: &Layout, r: f64, designed: Angle) -> Angle {
    given_twist(blade, layout, r).unwrap_or(designed) + blade.pitch
}

/// The rising `radii`, and more wherever a curve through them would miss a point of a list.
/// `shape` gives the chord and the twist in degrees that the lists ask for.
pub(super) fn refined(
    blade: &Blade,
    layout: &Layout,
    mut radii: Vec<f64>,
    shape: impl Fn(f64) -> [f64; 2],
) -> Vec<f64> {
    let lists = [blade.chord.as_ref(), Some(&blade.chord_factor), blade.twist.as_ref()];
    let knots = |given: &Along| Course::of(given, layout.span()).knots().to_vec();
    let mut places: Vec<f64> = lists.into_iter().flatten().flat_map(knots).collect();
    if places.is_empty() {
        return radii;
    }
    let [hub, tip] = layout.span();

    places.retain(|r| (hub..tip).contains(r));
    let places: Vec<_> = places.into_iter().map(|r| (r, shape(r))).collect();
    let mut known: Vec<_> = radii.drain(..).map(|r| (r, shape(r))).collect();
    loop {
        let curves = [0, 1].map(|i| Pchip::new(known.iter().map(|(r, own)| (*r, own[i]))));
        let miss = |&(r, [chord, twist]): &(f64, [f64; 2])| {
            let of_chord = (curves[0].at(r) / chord - 1.0).abs() / TOLERANCE[0];
            of_chord.max((curves[1].at(r) - twist).abs() / TOLERANCE[1])
        };
        let is_free = |r: f64| known.iter().all(|own| (own.0 - r).abs() > 2e-3 * (tip - hub));
        let missed = places.iter().filter(|place| miss(place) > 1.0 && is_free(place.0));
        match missed.max_by(|a, b| miss(a).total_cmp(&miss(b))) {
            Some(worst) => known.push(*worst),
            None => return known.into_iter().map(|own| own.0).collect(),
        }
        sort_rising(&mut known, |own| own.0);
    }
}
