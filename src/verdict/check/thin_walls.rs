//! `thin_walls`: a printer needs one line of its nozzle for an edge, and two for a wall.

use super::Check;
use super::Measure;
use crate::base::numeric::evenly;
use crate::base::units::rounded;
use crate::geometry::solid::Split;
use crate::{Code, Model, Rotor, Runner};

/// An edge that was asked to be as thick as the nozzle must pass, whatever the rounding.
const SLACK: f64 = 1e-6;

/// The thinnest of one kind of wall, in millimetres.
struct Wall {
    name: String,
    thickness: f64,
    needed: f64,
    key: &'static str,
    remedy: String,
}

pub(crate) fn thin_walls(rotor: &Rotor, model: &Model, runner: &Runner) -> Check {
    let blade = runner.blade();
    let nozzle = model.nozzle.0;
    // Chords have no extremes between stations, but blended sections may.
    let at_stations = rotor.stations().iter().map(|station| station.r * model.mm_per_metre());
    let radii = at_stations.chain(evenly(blade.hub_radius_mm(), blade.tip_radius_mm(), 33));
    let thinnest = |part: &str, measure: &dyn Fn(f64) -> f64| {
        let found = radii.clone().map(|r| (r, measure(r)));
        let (r, thickness) =
            found.fold(
                (0.0, f64::MAX),
                |least, next| if next.1 < least.1 - SLACK { next } else { least },
            );
        (format!("the {part} at r = {} mm", rounded(r, 3)), thickness)
    };

    let (name, thickness) = thinnest("trailing edge", &|r| blade.trailing_edge_mm(r));
    let remedy = format!("set model.trailing_edge = \"{} mm\" or more", rounded(nozzle, 6));
    let mut walls =
        vec![Wall { name, thickness, needed: nozzle, key: "model.trailing_edge", remedy }];

    let (name, thickness) = thinnest("section", &|r| blade.thickness_mm(r));
    let remedy =
        "raise blade.min_chord, model.trailing_edge or model.scale, or blade.thickness".into();
    walls.push(Wall { name, thickness, needed: 2.0 * nozzle, key: "blade.min_chord", remedy });

    walls.extend(runner.thinnest_hub_wall_mm().map(|thickness| {
        let remedy = if model.bore.is_some() {
            "raise hub.diameter or lower model.bore"
        } else {
            "raise hub.diameter"
        };
        Wall {
            name: "the hub's wall".into(),
            thickness,
            needed: 2.0 * nozzle,
            key: "hub.diameter",
            remedy: remedy.into(),
        }
    }));
    walls.extend(runner.split().and_then(Split::swivel).map(|(swivel, _)| Wall {
        name: "a mark of the pitch scale, with its gap,".into(),
        thickness: swivel.mark_pitch(),
        needed: 3.0 * nozzle,
        key: "hub.diameter",
        remedy: "raise hub.diameter or model.scale".into(),
    }));
    verdict(&walls, nozzle)
}

fn verdict(walls: &[Wall], nozzle: f64) -> Check {
    let measured =
        |wall: &Wall| format!("{} is {} mm thick", wall.name, rounded(wall.thickness, 3));
    let measure = |wall: &Wall| Measure {
        value: wall.thickness,
        ..Measure::at_least(wall.thickness + SLACK, wall.needed, "mm")
    };
    let thin: Vec<&Wall> = walls.iter().filter(|wall| measure(wall).fails()).collect();
    let worst = walls.iter().map(measure).fold(measure(&walls[0]), Measure::worse);
    let printer = format!("a model.nozzle of {} mm", rounded(nozzle, 3));
    let Some(first) = thin.first() else {
        let thinnest = walls.iter().map(measured).collect::<Vec<_>>().join("; ");
        return Check::pass(
            Code::ThinWalls,
            format!("{printer} prints the thinnest walls: {thinnest}"),
        )
        .measured(worst);
    };
    let fault = |wall: &&Wall| format!("{} and needs {}", measured(wall), rounded(wall.needed, 3));
    let faults = thin.iter().map(fault).collect::<Vec<_>>().join("; ");
    let remedies = thin.iter().map(|wall| &*wall.remedy).collect::<Vec<_>>().join("; ");
    Check::warn(Code::ThinWalls, first.key, format!("for {printer}, {faults}"), remedies)
        .measured(worst)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Spec;
    use crate::hydro::design;
    use crate::verdict::check::Status;

    fn check(settings: &[&str]) -> Check {
        let stout = ["model.trailing_edge=0.4 mm", "model.nozzle=0.4 mm", "blade.min_chord=0.15"];
        let spec =
            Spec::read("examples/hk10.toml").unwrap().with(stout.iter().chain(settings)).unwrap();
        let rotor = design::rotor(&spec).unwrap();
        thin_walls(&rotor, &spec.model, &Runner::loft(&rotor, &spec.model).unwrap())
    }

    #[test]
    fn an_edge_as_thick_as_the_nozzle_passes() {
        assert_eq!(check(&[]).status, Status::Pass);
    }

    #[test]
    fn each_thin_wall_is_named_with_its_key() {
        for (setting, expected) in [
            ("model.trailing_edge=0.39 mm", "model.trailing_edge = \"0.4 mm\""),
            ("blade.section=naca0003", "blade.min_chord"),
            // The hub is 33 mm across.
            ("model.bore=31.6 mm", "the hub's wall is 0.7 mm thick"),
        ] {
            let check = check(&[setting]);
            assert!(
                check.status == Status::Warn && check.message.contains(expected),
                "{}",
                check.message
            );
        }
    }
}
