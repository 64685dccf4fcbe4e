//! A closed shell of faces, in which whatever repeats from blade to blade is stored once.

use super::{Analytic, Conic, Curve, Point3, Surface};
use std::f64::consts::TAU;

/// What a face is part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum FaceName {
    Hub,
    PressureSide,
    SuctionSide,
    TrailingEdge,
    Tip,
    Bore,
    Shaft,
    Socket,
    Root,
    PinHole,
    ScrewHole,
    RodHole,
    BoltHole,
    Cut,
    Rod,
    Pin,
    Duct,
    Inlet,
    Outlet,
    FarField,
    InterfaceRotor,
    InterfaceStator,
    Periodic1,
    Periodic2,
}

impl FaceName {
    pub(crate) fn as_str(self) -> &'static str {
        match self {
            Self::Hub => "hub",
            Self::PressureSide => "pressure_side",
            Self::SuctionSide => "suction_side",
            Self::TrailingEdge => "trailing_edge",
            Self::Tip => "tip",
            Self::Bore => "bore",
            Self::Shaft => "shaft",
            Self::Socket => "socket",
            Self::Root => "root",
            Self::PinHole => "pin_hole",
            Self::ScrewHole => "screw_hole",
            Self::RodHole => "rod_hole",
            Self::BoltHole => "bolt_hole",
            Self::Cut => "cut",
            Self::Rod => "rod",
            Self::Pin => "pin",
            Self::Duct => "duct",
            Self::Inlet => "inlet",
            Self::Outlet => "outlet",
            Self::FarField => "far_field",
            Self::InterfaceRotor => "interface_rotor",
            Self::InterfaceStator => "interface_stator",
            Self::Periodic1 => "periodic_1",
            Self::Periodic2 => "periodic_2",
        }
    }
}

/// A stored vertex, `shift` sectors on from where it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) index: usize,
    pub(crate) shift: usize,
}

impl Place {
    pub(crate) fn shifted(self, by: usize) -> Self {
        Self { shift: self.shift + by, ..self }
    }
}

/// A stored edge in a loop, `shift` sectors on from where it is stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Coedge {
    pub(crate) edge: usize,
    pub(crate) shift: usize,
    pub(crate) forward: bool,
}

impl Coedge {
    pub(crate) fn shifted(self, by: usize) -> Self {
        Self { shift: self.shift + by, ..self }
    }

    pub(crate) fn reversed(self) -> Self {
        Self { forward: !self.forward, ..self }
    }
}

/// The same path, walked the other way.
pub(crate) fn reversed(path: &[Coedge]) -> Vec<Coedge> {
    path.iter().rev().map(|step| step.reversed()).collect()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub(crate) point: Point3,
    /// Whether every sector has one.
    pub(crate) repeats: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(crate) curve: Curve,
    pub(crate) ends: [Place; 2],
    pub(crate) repeats: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Face {
    pub(crate) name: FaceName,
    pub(crate) surface: Surface,
    /// Whether the surface's normal points out of the solid.
    pub(crate) outward: bool,
    /// Seen from outside, the first runs counterclockwise, and the others, its holes, clockwise.
    pub(crate) loops: Vec<Vec<Coedge>>,
    pub(crate) repeats: bool,
}

/// The edges around a spline face. Each runs with the surface's parameter, and shares it.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) face: usize,
    /// At the lowest and the highest v.
    pub(crate) rows: [Vec<Coedge>; 2],
    /// At u = 0 and u = 1.
    pub(crate) columns: [Coedge; 2],
}

/// Three spline faces over one range of v that close around a blade or its fillet.
#[derive(Clone, Debug)]
pub(crate) struct Band {
    /// The suction and the pressure side, which face one another at equal u and v.
    pub(crate) sides: [Frame; 2],
    /// The trailing edge, from the suction to the pressure side.
    pub(crate) back: Frame,
    /// Whether it is a fillet, and so far longer than it is high.
    pub(crate) is_fillet: bool,
}

/// The faces of a clockwise runner, or of a part of one.
#[derive(Clone, Debug)]
pub(crate) struct Boundary {
    pub(crate) sectors: usize,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) faces: Vec<Face>,
    /// Every spline face is in one. They follow one another from the hub outward.
    pub(crate) bands: Vec<Band>,
    /// Whether what is added now goes into every sector.
    repeating: bool,
}

impl Boundary {
    pub(crate) fn new(sectors: usize) -> Self {
        Self {
            sectors,
            vertices: vec![],
            edges: vec![],
            faces: vec![],
            bands: vec![],
            repeating: true,
        }
    }

    /// What `add` adds exists once, not in every sector.
    pub(crate) fn once<T>(&mut self, add: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.repeating, false);
        let added = add(self);
        self.repeating = before;
        added
    }

    /// The angle from one sector to the next.
    pub(crate) fn pitch(&self) -> f64 {
        TAU / self.sectors as f64
    }

    /// How many there are of something.
    pub(crate) fn copies(&self, repeats: bool) -> usize {
        if repeats { self.sectors } else { 1 }
    }

    /// `point`, turned by `shift` sectors.
    pub(crate) fn turned(&self, point: Point3, shift: usize) -> Point3 {
        if shift.is_multiple_of(self.sectors) {
            return point;
        }
        let (sin, cos) = (shift as f64 * self.pitch()).sin_cos();
        Point3::new(point.x * cos - point.y * sin, point.x * sin + point.y * cos, point.z)
    }

    pub(crate) fn position(&self, place: Place) -> Point3 {
        self.turned(self.vertices[place.index].point, place.shift)
    }

    /// Where a step starts and where it ends.
    pub(crate) fn ends(&self, step: Coedge) -> [Place; 2] {
        let [first, last] = self.edges[step.edge].ends.map(|end| end.shifted(step.shift));
        if step.forward { [first, last] } else { [last, first] }
    }

    pub(crate) fn vertex(&mut self, point: Point3) -> Place {
        self.vertices.push(Vertex { point, repeats: self.repeating });
        Place { index: self.vertices.len() - 1, shift: 0 }
    }

    pub(crate) fn edge(&mut self, curve: Curve, ends: [Place; 2]) -> Coedge {
        self.edges.push(Edge { curve, ends, repeats: self.repeating });
        Coedge { edge: self.edges.len() - 1, shift: 0, forward: true }
    }

    pub(crate) fn line(&mut self, from: Place, to: Place) -> Coedge {
        self.edge(Curve::Line(self.position(from), self.position(to)), [from, to])
    }

    /// A closed path through `corners`, in straight lines where `curves` gives none.
    pub(crate) fn ring(
        &mut self,
        corners: &[Point3],
        curves: impl Fn(usize) -> Option<Curve>,
    ) -> Vec<Coedge> {
        let corners: Vec<Place> = corners.iter().map(|&corner| self.vertex(corner)).collect();
        let side = |i: usize| {
            let ends = [corners[i], corners[(i + 1) % corners.len()]];
            match curves(i) {
                Some(curve) => self.edge(curve, ends),
                None => self.line(ends[0], ends[1]),
            }
        };
        (0..corners.len()).map(side).collect()
    }

    /// A whole circle or ellipse in two halves, from the start of its range.
    pub(crate) fn oval(&mut self, conic: Conic) -> Vec<Coedge> {
        let angle = |half: usize| conic.range[0] + TAU * half as f64 / 2.0;
        let half = |i| Some(Curve::Conic(Conic { range: [angle(i), angle(i + 1)], ..conic }));
        self.ring(&[0, 1].map(|i| conic.point(angle(i))), half)
    }

    /// One sector's arcs of a circle about the axis, with a vertex at each of the rising azimuths.
    /// The last arc ends in the next sector.
    pub(crate) fn rim(&mut self, radius: f64, z: f64, azimuths: &[f64]) -> Vec<Coedge> {
        let circle = Conic::about_axis(radius, z, [0.0, TAU]);
        let mut stops: Vec<_> =
            azimuths.iter().map(|&angle| (angle, self.vertex(circle.point(angle)))).collect();
        stops.push((stops[0].0 + self.pitch(), stops[0].1.shifted(1)));
        let arc = |pair: &[(f64, Place)]| {
            let range = [pair[0].0, pair[1].0];
            self.edge(Curve::Conic(Conic { range, ..circle }), [pair[0].1, pair[1].1])
        };
        stops.windows(2).map(arc).collect()
    }

    /// One sector's path, followed through all sectors.
    pub(crate) fn all_round(&self, path: &[Coedge]) -> Vec<Coedge> {
        (0..self.sectors)
            .flat_map(|shift| path.iter().map(move |step| step.shifted(shift)))
            .collect()
    }

    /// Adds a face, and returns its index.
    pub(crate) fn face(
        &mut self,
        name: FaceName,
        surface: Surface,
        outward: bool,
        outline: Vec<Coedge>,
    ) -> usize {
        self.faces.push(Face {
            name,
            surface,
            outward,
            loops: vec![outline],
            repeats: self.repeating,
        });
        self.faces.len() - 1
    }

    /// Adds a face that lies behind its surface's normal, and returns its index.
    pub(crate) fn analytic_face(
        &mut self,
        name: FaceName,
        surface: Analytic,
        outline: Vec<Coedge>,
    ) -> usize {
        self.face(name, Surface::Analytic(surface), true, outline)
    }

    pub(crate) fn pierce(&mut self, face: usize, hole: Vec<Coedge>) {
        self.faces[face].loops.push(hole);
    }
}
