//! A boundary repeated around the axis into a truck solid.

use super::{Boundary, Coedge, Curve, Face, FaceName, Place, Point3, Surface};
use crate::{Error, Result};
use truck_geometry::prelude::{Matrix4, Rad, Transform};

type TruckSolid = truck_topology::Solid<Point3, Curve, NamedSurface>;
pub(crate) type TruckShell = truck_topology::Shell<Point3, Curve, NamedSurface>;
pub(crate) type TruckFace = truck_topology::Face<Point3, Curve, NamedSurface>;
type TruckWire = truck_topology::Wire<Point3, Curve>;
type TruckEdge = truck_topology::Edge<Point3, Curve>;
type TruckVertex = truck_topology::Vertex<Point3>;

/// What a truck face carries.
#[derive(Clone, Debug)]
pub(crate) struct NamedSurface {
    pub(crate) name: FaceName,
    pub(crate) surface: Surface,
    /// Whether the surface's normal points out of the shell.
    pub(crate) outward: bool,
}

/// One closed solid with named faces, in millimetres: a runner, or a part of one.
#[derive(Clone, Debug)]
pub struct Body {
    pub(crate) name: String,
    /// The outer shell, as on a clockwise runner.
    pub(crate) boundary: Boundary,
    /// Whether the solid is that shell's mirror image in y.
    pub(crate) mirrored: bool,
    /// The runner's, to which the accuracy of edges and faces is in proportion.
    pub(crate) diameter: f64,
    /// A mesh further than this from the faces might cut through a wall or bridge a gap.
    pub(crate) coarsest_tolerance: f64,
    solid: TruckSolid,
}

impl Body {
    /// `thinnest` is the least distance between faces that are meshed without regard to each other.
    pub(crate) fn new(
        name: String,
        boundary: Boundary,
        mirrored: bool,
        diameter: f64,
        thinnest: f64,
    ) -> Result<Self> {
        let solid = TruckSolid::try_new(vec![shell(&boundary, mirrored)?]).map_err(unsound)?;
        let coarsest_tolerance = (thinnest / 4.0).min(diameter / 200.0);
        Ok(Self { name, boundary, mirrored, diameter, coarsest_tolerance, solid })
    }

    /// The same body with another as a void in it.
    pub(crate) fn around(self, void: &Self) -> Result<Self> {
        let shells = [self.shells(), void.shells()].concat();
        Ok(Self {
            solid: TruckSolid::try_new(shells).map_err(unsound)?,
            diameter: void.diameter,
            ..self
        })
    }

    /// The outer shell, and then any void's. Each faces away from what it encloses.
    pub(crate) fn shells(&self) -> &[TruckShell] {
        self.solid.boundaries()
    }
}

impl AsRef<Self> for Body {
    fn as_ref(&self) -> &Self {
        self
    }
}

fn unsound(error: truck_topology::errors::Error) -> Error {
    Error::internal(format!("the solid's faces do not close up: {error}"))
}

fn shell(boundary: &Boundary, mirrored: bool) -> Result<TruckShell> {
    let mirror = Matrix4::from_nonuniform_scale(1.0, if mirrored { -1.0 } else { 1.0 }, 1.0);
    let placements = |repeats| {
        let turn = |sector| Matrix4::from_angle_z(Rad(sector as f64 * boundary.pitch()));
        (0..boundary.copies(repeats)).map(move |sector| (sector, mirror * turn(sector)))
    };

    let vertices: Vec<Vec<TruckVertex>> = (boundary.vertices.iter())
        .map(|v| {
            placements(v.repeats)
                .map(|(_, by)| TruckVertex::new(by.transform_point(v.point)))
                .collect()
        })
        .collect();
    let vertex = |place: Place| &vertices[place.index][place.shift % vertices[place.index].len()];

    let mut edges: Vec<Vec<TruckEdge>> = Vec::new();
    for edge in &boundary.edges {
        let copy = |(sector, by)| {
            let [front, back] = edge.ends.map(|end| vertex(end.shifted(sector)));
            TruckEdge::try_new(front, back, edge.curve.moved(by))
        };
        edges.push(placements(edge.repeats).map(copy).collect::<Result<_, _>>().map_err(unsound)?);
    }
    let edge = |step: Coedge| {
        let edge = &edges[step.edge][step.shift % edges[step.edge].len()];
        if step.forward { edge.clone() } else { edge.inverse() }
    };

    let copy = |face: &Face, (sector, by): (usize, Matrix4)| {
        let wire = |path: &Vec<Coedge>| {
            let wire: TruckWire = path.iter().map(|step| edge(step.shifted(sector))).collect();
            if mirrored { wire.inverse() } else { wire }
        };
        // A spline's normal is a cross product, which a mirror turns over.
        let flipped = mirrored && matches!(face.surface, Surface::Spline(_));
        let surface = NamedSurface {
            name: face.name,
            surface: face.surface.moved(by),
            outward: face.outward != flipped,
        };
        TruckFace::try_new(face.loops.iter().map(wire).collect(), surface).map_err(unsound)
    };
    let copies =
        boundary.faces.iter().flat_map(|face| placements(face.repeats).map(move |by| (face, by)));
    copies.map(|(face, placement)| copy(face, placement)).collect()
}
