//! A rotor as another tool describes it: what every reader gives.

use crate::base::numeric::lerp;
use crate::base::units::rounded;
use crate::input::blade::node::Node;
use crate::input::coordinates::Coordinates;
use crate::input::polar::Polar;
use crate::{Angle, Code, Diagnostic, Error, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The limits of a blade table.
pub(crate) const MOST_NODES: usize = 1000;
const MOST_FOILS: usize = 200;
/// The hub's radius over the tip's, where the source has no hub.
const USUAL_HUB: f64 = 0.1;
/// The least chord of a pointed tip, over the chord of the station before it.
const POINTED_TIP: f64 = 0.05;

#[derive(Default)]
pub(crate) struct Source {
    pub(crate) name: Option<String>,
    pub(crate) blades: Option<f64>,
    /// From root to tip. Their `section` is an index into `foils`.
    pub(crate) nodes: Vec<Node>,
    pub(crate) foils: Vec<Airfoil>,
    pub(crate) duty: Duty,
    pub(crate) counterclockwise: bool,
    pub(crate) assumes_hub: bool,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What the source says of the flow and of how the rotor runs in it.
#[derive(Default)]
pub(crate) struct Duty {
    pub(crate) speed: Option<f64>,
    pub(crate) rpm: Option<f64>,
    pub(crate) tsr: Option<f64>,
    pub(crate) pitch: Option<f64>,
    pub(crate) density: Option<f64>,
    /// Kinematic.
    pub(crate) viscosity: Option<f64>,
    pub(crate) depth: Option<f64>,
}

/// One section, with as much as the source gives of it.
#[derive(Default)]
pub(crate) struct Airfoil {
    pub(crate) name: String,
    /// The file that holds it, or should.
    pub(crate) file: PathBuf,
    pub(crate) coordinates: Option<Coordinates>,
    /// The files that may hold its coordinates, if the source names none.
    pub(crate) files_nearby: Arc<[PathBuf]>,
    pub(crate) polars: Vec<Polar>,
}

impl Source {
    pub(crate) fn tip_radius(&self) -> f64 {
        self.nodes.last().map_or(0.0, |tip| tip.r)
    }

    pub(crate) fn leave_out(&mut self, what: impl AsRef<str>, remedy: impl AsRef<str>) {
        self.diagnostics.push(Diagnostic::new(Code::NotImported, what, remedy));
    }

    pub(crate) fn assume(&mut self, what: impl AsRef<str>, remedy: impl AsRef<str>) {
        self.diagnostics.push(Diagnostic::new(Code::Assumed, what, remedy));
    }

    /// Warns of the parts and settings of a turbine that are no part of its runner.
    pub(crate) fn leave_out_parts(&mut self, parts: &[String]) {
        if !parts.is_empty() {
            let what = format!("a design has no place for {}", listed(parts));
            self.leave_out(what, "expect the results of a rigid rotor alone in a uniform flow");
        }
    }

    /// Warns that a controller's pitch is no part of the blade.
    pub(crate) fn leave_out_pitch(&mut self, degrees: f64) {
        let pitch = rounded(degrees, 4);
        let what = format!("the pitch of {pitch}° is a controller's, so the blade is left at 0°");
        let remedy = format!("set blade.pitch = {pitch} to keep it");
        self.diagnostics.push(Diagnostic::new(Code::NotImported, what, remedy).key("blade.pitch"));
    }

    /// Moves nodes that count from the blade's root out onto a hub.
    pub(crate) fn mount(&mut self, hub_radius: Option<f64>) {
        self.assumes_hub = hub_radius.is_none();
        let hub_radius = hub_radius.unwrap_or(self.tip_radius() * USUAL_HUB / (1.0 - USUAL_HUB));
        self.nodes.iter_mut().for_each(|node| node.r += hub_radius);
    }

    /// Gives a hub to nodes that count from the rotor's axis.
    pub(crate) fn cut_hub(&mut self, hub_radius: Option<f64>) {
        self.assumes_hub = hub_radius.is_none();
        self.start_at(hub_radius.unwrap_or(USUAL_HUB * self.tip_radius()));
    }

    /// Starts the blade at `r`: what lies inside is cut off, and a gap is filled by the root.
    pub(crate) fn start_at(&mut self, r: f64) {
        let margin = 1e-3 * self.tip_radius();
        let next = self.nodes.partition_point(|node| node.r < r + margin);
        let Some(outer) = self.nodes.get(next) else { return };
        let inner = &self.nodes[next.saturating_sub(1)];
        let share = if next == 0 { 0.0 } else { ((r - inner.r) / (outer.r - inner.r)).max(0.0) };
        let between = |value: fn(&Node) -> f64| lerp(value(inner), value(outer), share);
        let nearer = if share < 0.5 { inner } else { outer };
        let root = Node {
            r,
            chord: between(|node| node.chord),
            twist: Angle::from_degrees(between(|node| node.twist.degrees())),
            downstream: between(|node| node.downstream),
            back: between(|node| node.back),
            axis: inner.axis.zip(outer.axis).map(|(a, b)| lerp(a, b, share)).or(nearer.axis),
            section: nearer.section.or(self.nodes[..next].iter().rev().find_map(|n| n.section)),
            ..*nearer
        };
        self.nodes.splice(..next, [root]);
    }

    /// Gives a pointed tip the small chord that a solid needs.
    pub(crate) fn blunt_tip(&mut self) {
        if let [.., before, tip] = &mut self.nodes[..]
            && tip.chord == 0.0
        {
            tip.chord = POINTED_TIP * before.chord;
            let what = format!("the tip has no chord, and is given {} m", rounded(tip.chord, 3));
            self.assume(what, "change the last row of blade.csv if you want another");
        }
    }
}

/// Refuses nodes that are no blade, at their line of `text`.
pub(crate) fn check(nodes: &[Node], text: &str, path: &Path) -> Result<()> {
    let refuse = |node: Option<&Node>, cause: &str| {
        let error = Error::input(cause, "mend the blade in the tool that wrote it").in_file(path);
        Err(match node.filter(|node| node.line > 0) {
            Some(node) => error.at_line(node.line, text.lines().nth(node.line - 1).unwrap_or("")),
            None => error,
        })
    };
    if !(2..=MOST_NODES).contains(&nodes.len()) {
        let cause = format!("a blade needs 2 to {MOST_NODES} stations");
        return refuse(nodes.get(MOST_NODES), &cause);
    }
    for (index, node) in nodes.iter().enumerate() {
        let values = [node.r, node.chord, node.downstream, node.back, node.twist.degrees()];
        if !values.iter().chain(&node.axis).all(|value| value.abs() < 1e4) || node.r < -1e-6 {
            return refuse(Some(node), "a station's numbers are no lengths in metres");
        } else if index > 0 && node.r <= nodes[index - 1].r {
            return refuse(Some(node), "a station lies no farther out than the one before it");
        } else if node.chord < 0.0 || node.chord == 0.0 && index + 1 < nodes.len() {
            return refuse(Some(node), "a station has no chord");
        }
    }
    Ok(())
}

/// The index of `key` among the blade's different sections, to which it is added if it is new.
pub(crate) fn index_of<T: PartialEq>(known: &mut Vec<T>, key: T) -> Result<usize> {
    let index = known.iter().position(|other| *other == key).unwrap_or(known.len());
    if index == MOST_FOILS {
        let cause = format!("the blade has more than {MOST_FOILS} different sections");
        return Err(Error::input(cause, "export it with fewer stations"));
    } else if index == known.len() {
        known.push(key);
    }
    Ok(index)
}

/// `a, b and c`, or the first few of a long list and a count of the rest.
pub(crate) fn listed(items: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 10;
    let mut items: Vec<String> = items.iter().map(|item| item.as_ref().to_owned()).collect();
    if items.len() > SHOWN {
        let rest = items.split_off(SHOWN - 1);
        items.push(format!("{} more", rest.len()));
    }
    match &items[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}
