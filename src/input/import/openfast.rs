//! A case of OpenFAST 3.5 to 5, or of AeroDyn's driver: the hub, the fluid and the duty point.
//!
//! Lines are found by their keywords, since every release moves them.

use super::aerodyn;
use super::deck::{Deck, words};
use super::search;
use super::source::Source;
use crate::base::units::rounded;
use crate::base::world::Context;
use crate::input::blade::node::Node;
use crate::input::text::number;
use crate::input::text::other_tool::OtherTool;
use crate::{Error, Result};

/// The files beside AeroDyn's that are opened in the search for its case.
const MOST_NEIGHBOURS: usize = 100;
/// The last node is the tip if it lies within this share of `TipRad`.
const AGREEMENT: f64 = 2e-3;
/// The switches of the `.fst` that bring in what a design cannot hold.
const MODULES: [(&str, &str); 5] = [
    ("CompServo", "the controller"),
    ("CompHydro", "the platform"),
    ("CompSub", "the substructure"),
    ("CompMooring", "the moorings"),
    ("CompIce", "ice loads"),
];

/// From the `.fst`, or from the driver's input.
pub(super) fn case(context: &Context, case: &Deck, hub_radius: Option<f64>) -> Result<Source> {
    let main = Deck::read(context, &case.linked(context, "AeroFile")?)?;
    if OtherTool::of(&main.sheet.text) != Some(OtherTool::AeroDyn) {
        let cause = "this is the case's AeroFile, and it is not a main file of AeroDyn 15";
        let remedy = "convert AeroDyn 14's files with NREL's tools; AeroDisk has no blade";
        return Err(Error::input(cause, remedy).in_file(&main.path));
    }
    rotor(context, Some(case), &main, hub_radius)
}

/// From AeroDyn's main file, with the first case in its folder or the one above that names it.
pub(super) fn main_file(context: &Context, main: &Deck, hub_radius: Option<f64>) -> Result<Source> {
    let folder = search::folder_of(&main.path);
    let neighbours = [context.list(folder), context.list(&folder.join(".."))].concat();
    let cases = neighbours.iter().filter(|path| {
        path.extension().is_some_and(|it| ["fst", "dvr"].iter().any(|e| it.eq_ignore_ascii_case(e)))
    });
    let names_it = |case: &Deck| {
        let named = case.linked(context, "AeroFile").and_then(|path| Deck::read(context, &path));
        named.is_ok_and(|named| named.sheet.text == main.sheet.text)
    };
    let mut cases = cases.take(MOST_NEIGHBOURS).filter_map(|path| Deck::read(context, path).ok());
    let case = cases.find(names_it);
    let mut source = rotor(context, case.as_ref(), main, hub_radius)?;
    if let Some(case) = case {
        let what = format!("the hub and the duty point are those of {}", case.path.display());
        source.assume(what, "import another case's .fst if you meant that one");
    }
    Ok(source)
}

fn rotor(context: &Context, case: Option<&Deck>, main: &Deck, hub: Option<f64>) -> Result<Source> {
    let linked = |key: &str| Deck::read(context, &case?.linked(context, key).ok()?).ok();
    let (none, structure) = (Deck::new(Default::default(), &main.path)?, linked("EDFile"));
    let is_driver =
        case.is_some_and(|case| OtherTool::of(&case.sheet.text) == Some(OtherTool::AeroDynDriver));
    let case = case.unwrap_or(&none);
    // The driver's one file holds what OpenFAST keeps in ElastoDyn's.
    let machine = structure.as_ref().unwrap_or(case);

    let blades = machine.number("NumBl").or(machine.number("NumBlades(1)"));
    let mut source = aerodyn::blade(context, main, blades)?;
    source.blades = blades;
    source.counterclockwise = case.flag("MirrorRotor") == Some(true);
    if source.counterclockwise {
        let what = "MirrorRotor is set, so the rotor is taken to turn counterclockwise";
        source.assume(
            what,
            "remove rotor.rotation if your release of OpenFAST does not act on that flag",
        );
    }
    if let Some((_, name)) = case.all("EDFile").next().filter(|_| structure.is_none()) {
        let what = format!("{name}, which gives the hub and the number of blades, cannot be read");
        source.assume(what, "copy it to where EDFile points, and import again");
    }
    mount(&mut source, machine, hub);
    fluid(&mut source, case, main, machine);

    let (speed, rpm, pitch) = if is_driver {
        first_run(case, above_ground(case, machine))
    } else {
        let speed = linked("InflowFile")
            .and_then(|inflow| steady_speed(&inflow, above_ground(case, machine)));
        (speed, machine.number("RotSpeed"), machine.number("BlPitch(1)"))
    };
    let is_controlled = case.positive("CompServo").is_some()
        && linked("ServoFile").is_none_or(|servo| servo.number("PCMode") != Some(0.0));
    source.duty.rpm = rpm.filter(|rpm| *rpm > 0.0);
    source.duty.speed = speed.filter(|speed| *speed > 0.0);
    match pitch.filter(|pitch| *pitch != 0.0) {
        Some(pitch) if is_controlled => {
            // The flow's speed goes with that pitch.
            source.duty.speed = None;
            source.leave_out_pitch(pitch);
        }
        pitch => source.duty.pitch = pitch,
    }
    source.leave_out_parts(&other_parts(case, main, machine));
    Ok(source)
}

/// Puts the blade on its hub, and lengthens it to the stated ends.
fn mount(source: &mut Source, machine: &Deck, given: Option<f64>) {
    let (root, length) = (source.nodes[0].r, source.tip_radius());
    // Simplified ElastoDyn gives only the tip.
    let from_tip = machine.number("TipRad").map(|tip| tip - length).filter(|hub| *hub >= 0.0);
    let stated = machine.number("HubRad(1)").or(machine.number("BldHubRad_bl(1_1)")).or(from_tip);
    let shortfall = machine.number("TipRad").zip(stated).map(|(tip, hub)| tip - hub - length);
    if let Some(gap) = shortfall.filter(|gap| gap.abs() > AGREEMENT * length) {
        let (distance, tip) = (rounded(gap.abs(), 3), source.nodes[source.nodes.len() - 1]);
        let what = if gap > 0.0 {
            source.nodes.push(Node { r: tip.r + gap, ..tip });
            format!("the last node lies {distance} m short of TipRad, and is carried on to it")
        } else {
            format!("the last node lies {distance} m beyond TipRad, and is taken for the tip")
        };
        source.assume(what, "check the last rows of blade.csv");
    }
    if root > 0.0 {
        source.start_at(0.0);
    }
    match given.or(stated) {
        // If the blade starts on the axis, its tip stays in place and the hub covers its root.
        _ if stated == Some(0.0) => source.cut_hub(given),
        radius => source.mount(radius),
    }
}

fn fluid(source: &mut Source, case: &Deck, main: &Deck, machine: &Deck) {
    let marine = case.positive("MHK");
    let usual = if marine.is_some() { "WtrDens" } else { "AirDens" };
    // AeroDyn's own lines say "default" unless they override the case's.
    let density = main.positive("AirDens").or(case.positive("FldDens")).or(case.positive(usual));
    source.duty.density = density;
    source.duty.viscosity = main.positive("KinVisc").or(case.positive("KinVisc"));
    // Heights count from the bed for a fixed turbine, and from the surface for a floating one.
    let datum = if marine == Some(1.0) { case.number("WtrDpth") } else { marine.map(|_| 0.0) };
    source.duty.depth = datum.zip(hub_height(machine)).map(|(datum, height)| datum - height);
}

/// The driver counts its hub's height from the turbine's base, which may be raised.
fn hub_height(machine: &Deck) -> Option<f64> {
    let on_tower = machine.number("TowerHt").zip(machine.number("Twr2Shft")).map(|(a, b)| a + b);
    let base = machine
        .all("BaseOriginInit(1)")
        .next()
        .and_then(|(line, _)| number(words(machine.sheet.text.lines().nth(line - 1)?).nth(2)?));
    on_tower.or(machine.number("HubHt(1)").map(|height| height + base.unwrap_or(0.0)))
}

/// The hub's height in the inflow's profile, which starts at the ground or at the bed.
fn above_ground(case: &Deck, machine: &Deck) -> Option<f64> {
    let bed = if case.number("MHK") == Some(2.0) { case.number("WtrDpth")? } else { 0.0 };
    Some(bed + hub_height(machine)?)
}

/// By the power law, from `speed` at the deck's `RefHt` to the hub's `height`.
fn at_hub(deck: &Deck, speed: f64, exponent: Option<f64>, height: Option<f64>) -> f64 {
    let ratio = height.zip(deck.positive("RefHt")).map(|(hub, stated)| hub / stated);
    speed
        * ratio
            .filter(|ratio| *ratio > 0.0)
            .map_or(1.0, |ratio| ratio.powf(exponent.unwrap_or(0.0)))
}

/// InflowWind's speed at the hub, if it states one and does not leave it to a file.
fn steady_speed(inflow: &Deck, height: Option<f64>) -> Option<f64> {
    let speed = inflow.number("HWindSpeed").filter(|_| inflow.number("WindType") == Some(1.0))?;
    Some(at_hub(inflow, speed, inflow.number("PLExp"), height))
}

/// The driver's speed, rpm and pitch: of its one run, or of the first in its table of cases.
fn first_run(driver: &Deck, height: Option<f64>) -> (Option<f64>, Option<f64>, Option<f64>) {
    match driver.number("AnalysisType") {
        Some(1.0) => (
            driver
                .number("HWindSpeed")
                .filter(|_| driver.number("CompInflow") != Some(1.0))
                .map(|speed| at_hub(driver, speed, driver.number("PLExp"), height)),
            driver.number("RotSpeed(1)"),
            driver.number("BldPitch(1)"),
        ),
        Some(3.0) => {
            let start = driver.all("NumCases").next().map_or(usize::MAX, |(line, _)| line);
            let row = driver.lines().filter(|(line, _)| *line > start).nth(2);
            let value = |column: usize| number(words(row?.1).nth(column)?);
            (value(0).map(|speed| at_hub(driver, speed, value(1), height)), value(2), value(3))
        }
        _ => (None, None, None),
    }
}

fn other_parts(case: &Deck, main: &Deck, machine: &Deck) -> Vec<String> {
    let tower = main.positive("NumTwrNds").or(machine.number("TowerHt"));
    let rotors = case.number("NRotors").or(case.number("NumTurbines"));
    let present = [
        (tower.is_some(), "the tower"),
        (main.flag("TFinAero") == Some(true), "the tail fin"),
        (rotors.is_some_and(|count| count > 1.0), "the rotors after the first"),
        (case.flag("BasicHAWTFormat(1)") == Some(false), "the driver's free placing of blades"),
        (machine.all("BldNodes").next().is_some(), "the blades' structure"),
    ];
    let modules = MODULES.map(|(key, part)| (case.positive(key).is_some(), part));
    let parts = present.into_iter().chain(modules).filter(|part| part.0).map(|part| part.1.into());
    let angles = [("PreCone(1)", "cone"), ("ShftTilt(1)", "tilt"), ("NacYaw(1)", "yaw")];
    let angles = angles.into_iter().filter_map(|(key, name)| {
        let degrees = machine.number(key).filter(|degrees| *degrees != 0.0)?;
        Some(format!("a {name} of {}°", rounded(degrees.abs(), 3)))
    });
    angles.chain(parts).collect()
}
