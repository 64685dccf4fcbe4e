//! Stations as other tools place them, by offsets from a straight pitch axis, and their rows.

use crate::Angle;
use crate::input::blade::BladeRow;
use std::ops::RangeInclusive;

/// Where AeroDyn's sections are held, unless their coordinates say otherwise.
const QUARTER_CHORD: f64 = 0.25;
/// Where on the chord real blades have their pitch axis.
const USUAL_AXES: RangeInclusive<f64> = 0.2..=0.55;
/// Offsets within this share of the chord are rounding.
const ROUNDING: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    /// Along the pitch axis.
    pub(crate) r: f64,
    pub(crate) chord: f64,
    pub(crate) twist: Angle,
    /// The offsets of the point `axis`: along the flow, and against the rotation.
    pub(crate) downstream: f64,
    pub(crate) back: f64,
    /// A share of the chord, from the leading edge.
    pub(crate) axis: Option<f64>,
    pub(crate) section: Option<usize>,
    /// The line of the file, counted from 1, or 0.
    pub(crate) line: usize,
}

impl Node {
    /// The same section in the same place, held at another point of its chord.
    fn held_at(self, axis: f64) -> Self {
        let aft = (axis - self.axis.unwrap_or(axis)) * self.chord;
        let (sin, cos) = self.twist.radians().sin_cos();
        let (downstream, back) = (self.downstream + aft * sin, self.back + aft * cos);
        Self { downstream, back, axis: Some(axis), ..self }
    }

    fn is_beyond_rounding(&self, offset: f64) -> bool {
        offset.abs() > ROUNDING * self.chord
    }
}

/// AeroDyn gives the offsets of the aerodynamic centres, which lie at the shares `centres` of their
/// chords. If the offsets only move the pitch axis along the chord, they are turned into that axis.
pub(crate) fn find_axis(nodes: &mut [Node], centres: &[Option<f64>]) {
    let mut unswept = Vec::new();
    for node in nodes.iter_mut() {
        let centre = node.section.and_then(|section| centres[section]).unwrap_or(QUARTER_CHORD);
        node.axis = Some(centre);
        let width = node.chord * node.twist.radians().cos();
        unswept.push(node.held_at(centre - if width == 0.0 { 0.0 } else { node.back / width }));
    }
    let is_straight = unswept.iter().all(|node| !node.is_beyond_rounding(node.downstream));
    let likely = if is_straight { 0.0..=1.0 } else { USUAL_AXES };
    if unswept.iter().all(|node| node.axis.is_some_and(|axis| likely.contains(&axis))) {
        nodes.copy_from_slice(&unswept);
    }
}

/// Each section on the cylinder through its axis point; the root stays on the hub. A blade that is
/// straight gets no sweep or rake.
pub(crate) fn rows(nodes: &[Node], name: impl Fn(usize) -> String) -> Vec<BladeRow> {
    let on_chord = |node: &Node| node.axis.map_or(*node, |axis| node.held_at(axis.clamp(0.0, 1.0)));
    let nodes: Vec<Node> = nodes.iter().map(on_chord).collect();
    let is_swept = nodes.iter().any(|node| node.is_beyond_rounding(node.back));
    let is_raked = nodes.iter().any(|node| node.is_beyond_rounding(node.downstream));
    let row = |(index, node): (usize, &Node)| {
        let r = if is_swept && index > 0 { node.r.hypot(node.back) } else { node.r };
        BladeRow {
            r,
            chord: node.chord,
            twist: node.twist,
            sweep: is_swept.then(|| Angle::from_radians(node.back.atan2(node.r))),
            rake: is_raked.then_some(node.downstream),
            axis: node.axis,
            section: node.section.map(&name),
            section_r: r,
            line: node.line,
        }
    };
    nodes.iter().enumerate().map(row).collect()
}
