//! `blade.csv`: the blade at prototype size, as `blade.table` reads it back.
//!
//! Its columns are `r,chord,twist,section`, in metres and degrees, with the pitch in the twist. A
//! row without a section lies in a blend. Where a blend begins or ends between two stations, the
//! nearest row names that section and a fifth column, `section_r`, gives its true radius: an extra
//! row there would change the curves of chord and twist. `sweep`, `rake` and `axis` follow if they
//! are in use.

use crate::Result;
use crate::base::units::rounded;
use crate::hydro::rotor::Rotor;
use crate::input::text::csv_field;
use std::io::Write;

const FIGURES: usize = 10;
/// The default of `blade.axis`.
const USUAL_AXIS: f64 = 0.3;

/// A radius, and the index of the section there.
type Place = (f64, usize);

pub(crate) fn write(rotor: &Rotor, mut out: impl Write) -> Result<()> {
    let foils = &rotor.layout().foils;
    let knots = foils.knots();
    let mut radii: Vec<f64> = rotor.stations().iter().map(|station| station.r).collect();
    while radii.len() < knots.len() {
        let middles: Vec<f64> = radii.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
        radii.extend(middles);
        radii.sort_by(f64::total_cmp);
    }
    let places = places(&radii, &knots, foils.places()[0].1);
    let number = |value: f64| rounded(value, FIGURES);
    let own_radius = |r: f64, place: &Option<Place>| {
        place.map(|place| number(place.0)).filter(|own| *own != number(r))
    };
    let has_own = radii.iter().zip(&places).any(|(&r, place)| own_radius(r, place).is_some());
    let has_axis = rotor.stations().iter().any(|station| station.axis != USUAL_AXIS);
    let further = [
        ("section_r", has_own),
        ("sweep", rotor.is_swept()),
        ("rake", rotor.is_raked()),
        ("axis", has_axis),
    ];
    let headings = further.iter().filter(|column| column.1).map(|column| format!(",{}", column.0));
    writeln!(out, "r,chord,twist,section{}", headings.collect::<String>())?;
    for (&r, place) in radii.iter().zip(&places) {
        let name = place.map_or("", |place| foils.all()[place.1].name());
        let mut cells = vec![
            number(r),
            number(rotor.chord(r)),
            number(rotor.twist(r).degrees()),
            csv_field(name),
        ];
        let [sweep, rake, axis] =
            [rotor.sweep(r).degrees(), rotor.rake(r), rotor.axis(r)].map(number);
        let values = [own_radius(r, place).unwrap_or_default(), sweep, rake, axis];
        cells.extend(
            values.into_iter().zip(further).filter_map(|(cell, used)| used.1.then_some(cell)),
        );
        writeln!(out, "{}", cells.join(","))?;
    }
    Ok(())
}

/// What each row says of the sections. There are no more knots than rows.
fn places(radii: &[f64], knots: &[Place], first_section: usize) -> Vec<Option<Place>> {
    let mut places = vec![None; radii.len()];
    let mut free = 0;
    for (index, &knot) in knots.iter().enumerate() {
        let room = free..=radii.len() - (knots.len() - index);
        let row = room
            .min_by(|&a, &b| (radii[a] - knot.0).abs().total_cmp(&(radii[b] - knot.0).abs()))
            .unwrap_or(free);
        (places[row], free) = (Some(knot), row + 1);
    }
    // Between two knots of one section, and beyond the last, every row may name it.
    let mut passed = 0;
    for (&r, place) in radii.iter().zip(&mut places) {
        if place.is_some() {
            passed += 1;
            continue;
        }
        let inner = if passed == 0 { (f64::MIN, first_section) } else { knots[passed - 1] };
        let outer = knots.get(passed).copied().unwrap_or((f64::MAX, inner.1));
        *place = (inner.1 == outer.1 && inner.0 < r && r < outer.0).then_some((r, inner.1));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;

    /// Given polars keep the solver out of the test.
    const DESIGN: &str = "flow.speed = 2\nrotor = { blades = 3, tsr = 4, diameter = 1 }\n\
        sections.\"=root, thick\" = { coordinates = 'root.dat', polars = ['polar.csv'] }\n\
        sections.naca4415.polars = ['polar.csv']\nsections.goe449.polars = ['polar.csv']\n";

    #[test]
    fn any_blend_reads_back_to_the_same_blade() {
        let folder = tempfile::tempdir().unwrap();
        let file = |name: &str| folder.path().join(name);
        std::fs::write(file("polar.csv"), "alpha,cl,cd\n-10,-0.7,0.02\n15,1.5,0.03\n").unwrap();
        std::fs::write(file("root.dat"), include_str!("../../../profiles/goe383.dat")).unwrap();
        let spec =
            |blade: String| Spec::parse(&format!("{DESIGN}{blade}"), file("design.toml")).unwrap();
        for (stations, blend) in [
            (20, "'goe449'"),
            (
                20,
                "[[0, '=root, thick'], [0.41, 'goe449'], [0.42, 'naca4415'], [0.8, 'naca4415'], \
                 [0.97, 'goe449']]",
            ),
            (3, "[[0.5, 'goe449'], [0.55, 'naca4415'], [1, '=root, thick']]"),
        ] {
            let keys = format!(
                "blade = {{ alpha = 5, cl = 1, stations = {stations}, section = {blend} }}"
            );
            let first = design::rotor(&spec(keys)).unwrap();
            write(&first, std::fs::File::create(file("blade.csv")).unwrap()).unwrap();
            let again =
                design::rotor(&spec("blade = { method = 'table', table = 'blade.csv' }".into()))
                    .unwrap();
            let shapes = [&first, &again].map(|rotor| rotor.shape().unwrap());
            for r in crate::base::numeric::evenly(0.1, 0.5, 200) {
                assert!((first.chord(r) - again.chord(r)).abs() < 1e-9);
                assert!((first.twist(r) - again.twist(r)).degrees().abs() < 1e-6);
                assert!(
                    (shapes[0].point(r, 0.3)[1] - shapes[1].point(r, 0.3)[1]).abs() < 1e-8,
                    "{blend} at {r}"
                );
            }
        }
    }
}
