//! The flow at the stations of a blade whose shape is known, from the analysis.

use crate::base::numeric::Pchip;
use crate::hydro::bem::{Annulus, Branches, Coupling, Coverage, Scale, Stream};
use crate::hydro::rotor::{Layout, Polars, Shroud, Station};
use crate::{Angle, Code, Diagnostic, Result};

/// No balance exists at a blade's very ends. They take that of this share of the span further in.
const INSET: f64 = 0.015;

/// A warning is given if more than this share of the span is in deep stall. A stalled root alone is
/// usual.
const STALLED_SPAN: f64 = 0.2;

/// A radius, with its chord and twist.
pub(super) type ChordAndTwist = (f64, f64, Angle);

/// Stations for each shape at the design point, and the warnings.
pub(super) fn stations(
    layout: &Layout,
    shapes: &[ChordAndTwist],
) -> Result<(Vec<Station>, Vec<Diagnostic>)> {
    let layout = &in_duct(layout.clone(), shapes)?;
    let polars = polars(layout, shapes)?;
    let (mut coverage, mut stalled) = (Coverage::default(), 0.0);
    let mut solve = |(i, &(r, chord, twist)): (usize, &ChordAndTwist)| {
        let inside = r.clamp(layout.along(INSET), layout.along(1.0 - INSET));
        let stream = Stream::design(layout, inside);
        let annulus = Annulus::new(layout, &polars, inside, chord, twist.radians());
        let balance = Branches::new(annulus).solve(stream).balance;
        let reynolds = balance.relative_speed() * chord * stream.reynolds_per_metre;
        // The ends' flow is borrowed, and not worth a warning.
        if let Some([before, _, after]) = i.checked_sub(1).and_then(|i| shapes.get(i..i + 3)) {
            let span = 0.5 * (after.0 - before.0) / (layout.tip_radius - layout.hub_radius);
            let polar = polars.at(r);
            let is_covered = coverage.note(&polar, balance.alpha, reynolds, span).is_covered;
            let is_computed = polar.parts().iter().all(|part| !part.is_given);
            stalled += if is_computed && !is_covered { span } else { 0.0 };
        }
        Station {
            r,
            chord,
            twist,
            phi: Angle::from_radians(balance.phi),
            a: balance.a(),
            a_prime: balance.a_prime(stream.speed_ratio),
            solidity: layout.local_solidity(r, chord),
            alpha: Angle::from_radians(balance.alpha),
            cl: balance.cl,
            cd: balance.cd,
            reynolds,
            ..Station::default()
        }
    };
    let stations: Vec<Station> = shapes.iter().enumerate().map(&mut solve).collect();

    let mut warnings = polars.warnings_at(&stations)?;
    warnings.extend(coverage.warnings(layout, &polars));
    if stalled > STALLED_SPAN {
        let cause =
            format!("at the design point, {:.0}% of the span is deep in stall", 100.0 * stalled);
        let remedy = "change rotor.rpm, rotor.tsr or blade.pitch, and check the sign of the twist";
        warnings.push(Diagnostic::new(Code::Stall, cause, remedy).key("blade.pitch"));
    }
    Ok((stations, warnings))
}

/// `layout`, with its duct at the thrust that this blade gives at the design point.
pub(super) fn in_duct(mut layout: Layout, shapes: &[ChordAndTwist]) -> Result<Layout> {
    if layout.ducted().is_none() {
        return Ok(layout);
    }
    let chord = Pchip::new(shapes.iter().map(|shape| (shape.0, shape.1)));
    let twist = Pchip::new(shapes.iter().map(|shape| (shape.0, shape.2.radians())));
    let coupling =
        Coupling::new(&layout, &polars(&layout, shapes)?, |r| (chord.at(r), twist.at(r)));
    let loading = coupling.map(|duct| duct.loading(layout.point.tsr, layout.reynolds_per_metre()));
    if let (Some(Shroud::Drawn(ducted)), Some(loading)) = (&mut layout.shroud, loading) {
        ducted.loading = loading;
    }
    Ok(layout)
}

pub(super) fn shapes(stations: &[Station]) -> Vec<ChordAndTwist> {
    stations.iter().map(|station| (station.r, station.chord, station.twist)).collect()
}

fn polars<'a>(layout: &'a Layout, shapes: &[ChordAndTwist]) -> Result<Polars<'a>> {
    let mut polars = Polars::new(layout, &layout.foils);
    let need = |&(r, chord, twist): &ChordAndTwist| {
        let inside = r.clamp(layout.along(INSET), layout.along(1.0 - INSET));
        (r, Stream::design(layout, inside).reynolds_range(Scale::new(chord, twist.radians())))
    };
    polars.cover(shapes.iter().map(need))?;
    Ok(polars)
}
