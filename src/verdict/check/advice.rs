//! Advice on a design that can be built, but lies far from what is known to work.

use crate::base::units::rounded;
use crate::hydro::rotor::Rotor;
use crate::{Code, Diagnostic};

/// Farrero's table 3: a tip speed ratio, and the least and the most blades that suit it. Its last
/// row is for any ratio above 4.
const BLADES_FOR_TSR: [(f64, usize, usize); 5] =
    [(1.0, 8, 24), (2.0, 6, 12), (3.0, 3, 6), (4.0, 3, 4), (5.0, 1, 3)];
/// A tip speed ratio is far from the table when it lies this factor outside it.
const FAR_TSR: f64 = 2.0;
/// Hub diameters over the rotor's that are not far from the usual 15 to 20%.
const HUBS: std::ops::RangeInclusive<f64> = 0.075..=0.35;
/// Below this, laminar separation takes much of the lift of ordinary sections.
const LOW_REYNOLDS: f64 = 7e4;

/// A model with a smaller share of its prototype's Cp works in another state of flow.
const WEAK: f64 = 0.5;

pub(crate) fn advice(rotor: &Rotor) -> Vec<Diagnostic> {
    [speed(rotor), hub(rotor), reynolds(rotor), rotor.raked_from_throat()]
        .into_iter()
        .flatten()
        .collect()
}

/// From the power coefficients at the design's tip speed ratio.
pub(crate) fn weak_model(model: f64, prototype: f64) -> Option<Diagnostic> {
    (prototype > 0.0 && model < WEAK * prototype).then(|| {
        let cause = format!(
            "the model's Cp is only {model:.3}, against the prototype's {prototype:.3}, so its \
             test will say little of the prototype"
        );
        let remedy = "raise model.scale or model.speed, or lower model.trailing_edge";
        Diagnostic::new(Code::WeakModel, cause, remedy).key("model.scale")
    })
}

fn speed(rotor: &Rotor) -> Option<Diagnostic> {
    let (blades, tsr) = (rotor.blades(), rotor.tsr());
    let mut suited =
        BLADES_FOR_TSR.iter().filter(|row| (row.1..=row.2).contains(&blades)).map(|row| row.0);
    let least = suited.next()?;
    let most = suited.next_back().unwrap_or(least);
    let is_open = most > 4.0;
    let usual = match () {
        () if is_open => format!("{} or more", least.min(4.0)),
        () if least == most => least.to_string(),
        () => format!("{least} to {most}"),
    };
    let direction = match () {
        () if tsr * FAR_TSR < least.min(4.0) => "raise",
        () if tsr > most * FAR_TSR && !is_open => "lower",
        () => return None,
    };
    let cause = format!(
        "a tip speed ratio of {} is far from the {usual} that is usual for a blade count of \
         {blades}",
        rounded(tsr, 3),
    );
    let remedy = format!("{direction} rotor.tsr, rotor.rpm or rotor.blades");
    Some(Diagnostic::new(Code::BladeCount, cause, remedy).key("rotor.blades"))
}

fn hub(rotor: &Rotor) -> Option<Diagnostic> {
    let share = rotor.hub_radius() / rotor.tip_radius();
    let effect = if share < *HUBS.start() {
        "leaves little room for the roots"
    } else {
        "blocks flow that could give power"
    };
    (!HUBS.contains(&share)).then(|| {
        let cause = format!("a hub of {:.0}% of the diameter {effect}", 100.0 * share);
        let remedy = "change hub.diameter: 15 to 20% is usual";
        Diagnostic::new(Code::HubSize, cause, remedy).key("hub.diameter")
    })
}

fn reynolds(rotor: &Rotor) -> Option<Diagnostic> {
    let distance = |r: f64| (r - 0.7 * rotor.tip_radius()).abs();
    let station =
        rotor.flow_stations().iter().min_by(|a, b| distance(a.r).total_cmp(&distance(b.r)))?;
    (station.reynolds < LOW_REYNOLDS).then(|| {
        let cause = format!(
            "the Reynolds number is only {} at r = {} m, where most sections have much more drag \
             and less lift than their published values",
            rounded(station.reynolds, 2),
            rounded(station.r, 3),
        );
        let remedy = "choose a thin, cambered blade.section, or widen the chord with lower \
                      rotor.blades or rotor.tsr, or a larger rotor.diameter";
        Diagnostic::new(Code::LowReynolds, cause, remedy).key("blade.section")
    })
}
