//! STEP (ISO 10303-21, AP214): solids with named faces, and assemblies of them, in millimetres.
//!
//! Planes, cylinders, cones, circles and ellipses are written as what they are, so a CAD program
//! can mate and measure them. There is no date in the file, and no colour.

mod geometry;
mod product;
mod records;

use crate::Result;
use crate::geometry::solid::brep::{Curve, Point3, TruckFace, TruckShell};
use crate::geometry::solid::{Body, Runner};
use product::Context;
use records::{Id, List, Records, Text, flag};
use std::collections::HashMap;
use std::f64::consts::TAU;
use std::io::Write;
use truck_topology::{Edge, EdgeID, Vertex, VertexID};

/// Writes a [`Runner`](crate::Runner), or one of its parts.
///
/// # Errors
/// If `out` fails.
pub fn write(body: &impl AsRef<Body>, mut out: impl Write) -> Result<()> {
    out.write_all(&bytes(body.as_ref())?)?;
    Ok(out.flush()?)
}

pub(crate) fn bytes(body: &Body) -> Result<Vec<u8>> {
    several(&body.name, &[body])
}

/// One product of this name. Each solid in it has its body's name.
pub(crate) fn several(name: &str, bodies: &[&Body]) -> Result<Vec<u8>> {
    let mut walk = Walk::new(name);
    let solids: Vec<Id> = bodies.iter().map(|body| walk.solid(body, &body.name)).collect();
    let diameter = bodies.iter().map(|body| body.diameter).fold(f64::MAX, f64::min);
    Context::new(&mut walk.records, diameter).part(&mut walk.records, name, &solids);
    walk.finish()
}

/// Each printed part, rod and pin once, and an instance of it in each of its places.
pub(crate) fn assembly(runner: &Runner, name: &str) -> Result<Vec<u8>> {
    let (hardware, mut walk) = (runner.hardware()?, Walk::new(name));
    let context = Context::new(&mut walk.records, runner.body().diameter);
    let mut instances = Vec::new();
    for part in runner.to_print().chain(&hardware) {
        let solid = walk.solid(&part.body, &part.name);
        let product = context.part(&mut walk.records, &part.name, &[solid]);
        instances.extend((0..part.count).map(|i| product::Instance {
            name: match part.count {
                1 => part.name.clone(),
                _ => format!("{} {}", part.name, i + 1),
            },
            product,
            angle: TAU * i as f64 / part.count as f64,
        }));
    }
    context.assembly(&mut walk.records, name, &instances);
    walk.finish()
}

/// Writes each vertex and edge of a truck solid once.
#[derive(Default)]
struct Walk {
    records: Records,
    vertices: HashMap<VertexID<Point3>, Id>,
    edges: HashMap<EdgeID<Curve>, Id>,
}

impl Walk {
    fn new(name: &str) -> Self {
        let (name, version) = (Text(name), env!("CARGO_PKG_VERSION"));
        let header = format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Turbine runner'),'2;1');\n\
             FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'hydroloft {version}',\
             'hydroloft','');\n\
             FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n"
        );
        Self { records: Records::after(&header), ..Self::default() }
    }

    fn finish(self) -> Result<Vec<u8>> {
        let mut bytes = self.records.finish()?;
        bytes.extend(b"ENDSEC;\nEND-ISO-10303-21;\n");
        Ok(bytes)
    }

    fn solid(&mut self, body: &Body, name: &str) -> Id {
        // Solids may share a body as a void, but no two may share an edge in the file.
        self.vertices.clear();
        self.edges.clear();
        let shells: Vec<Id> = body.shells().iter().map(|shell| self.shell(shell)).collect();
        let (name, outer) = (Text(name), shells[0]);
        let void =
            |shell| self.records.add(format_args!("ORIENTED_CLOSED_SHELL('',*,{shell},.F.)"));
        let voids: Vec<Id> = shells[1..].iter().map(void).collect();
        if voids.is_empty() {
            self.records.add(format_args!("MANIFOLD_SOLID_BREP({name},{outer})"))
        } else {
            self.records.add(format_args!("BREP_WITH_VOIDS({name},{outer},{})", List(&voids)))
        }
    }

    fn shell(&mut self, shell: &TruckShell) -> Id {
        let faces: Vec<Id> = shell.iter().map(|face| self.face(face)).collect();
        self.records.add(format_args!("CLOSED_SHELL('',{})", List(&faces)))
    }

    fn face(&mut self, face: &TruckFace) -> Id {
        let mut bounds = Vec::new();
        for wire in face.absolute_boundaries() {
            let steps: Vec<Id> = wire.iter().map(|edge| self.oriented_edge(edge)).collect();
            let path = self.records.add(format_args!("EDGE_LOOP('',{})", List(&steps)));
            let kind = if bounds.is_empty() { "FACE_OUTER_BOUND" } else { "FACE_BOUND" };
            bounds.push(self.records.add(format_args!("{kind}('',{path},.T.)")));
        }
        let named = face.surface();
        let surface = geometry::surface(&mut self.records, &named.surface);
        let (name, sense) = (Text(named.name.as_str()), flag(named.outward));
        self.records.add(format_args!("ADVANCED_FACE({name},{},{surface},{sense})", List(&bounds)))
    }

    fn oriented_edge(&mut self, edge: &Edge<Point3, Curve>) -> Id {
        let known = self.edges.get(&edge.id()).copied();
        let id = known.unwrap_or_else(|| {
            let [from, to] =
                [edge.absolute_front(), edge.absolute_back()].map(|vertex| self.vertex(vertex));
            let curve = geometry::curve(&mut self.records, &edge.curve());
            self.records.add(format_args!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
        });
        self.edges.insert(edge.id(), id);
        self.records.add(format_args!("ORIENTED_EDGE('',*,*,{id},{})", flag(edge.orientation())))
    }

    fn vertex(&mut self, vertex: &Vertex<Point3>) -> Id {
        *self.vertices.entry(vertex.id()).or_insert_with(|| {
            let point = self.records.point(vertex.point());
            self.records.add(format_args!("VERTEX_POINT('',{point})"))
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::solid::tests::runner;
    use std::collections::HashSet;

    #[test]
    fn the_file_is_one_named_solid_whose_references_all_resolve() {
        let runner =
            runner("name=Lüneburg; hub.nose=elliptic; hub.tail=cone; model.bore=8mm").unwrap();
        let mut bytes = Vec::new();
        super::write(&runner, &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.is_ascii() && text.lines().all(|line| line.len() < 256));

        let count = |what: &str| text.matches(what).count();
        assert_eq!(count(r"MANIFOLD_SOLID_BREP('L\X2\00FC\X0\neburg'"), 1);
        for face in ["suction_side", "pressure_side", "trailing_edge", "tip"] {
            assert_eq!(count(&format!("ADVANCED_FACE('{face}'")), 3);
        }
        assert_eq!(["CONICAL_SURFACE", "SURFACE_OF_REVOLUTION", "=PLANE("].map(count), [3, 3, 2]);
        assert_eq!(count("ORIENTED_EDGE"), 2 * count("EDGE_CURVE"));
        // Euler's formula for a solid with one through hole.
        assert_eq!(
            count("VERTEX_POINT") + count("ADVANCED_FACE"),
            count("EDGE_CURVE") + count("FACE_BOUND")
        );

        let mut defined = HashSet::new();
        for mention in text.split('#').skip(1) {
            let (number, rest) =
                mention.split_at(mention.find(|c: char| !c.is_ascii_digit()).unwrap());
            assert!(if rest.starts_with('=') {
                defined.insert(number)
            } else {
                defined.contains(number)
            });
        }
    }
}
