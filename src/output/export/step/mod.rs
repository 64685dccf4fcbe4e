//! STEP (ISO 10303-21, AP214): one solid with named faces, in millimetres.
//!
//! Planes, cylinders, cones, circles and ellipses are written as what they are, so a CAD program
//! can mate and measure them. There is no date in the file, and no colour.

mod geometry;
mod records;

use crate::Result;
use crate::geometry::solid::Body;
use crate::geometry::solid::brep::{Curve, Point3, TruckFace, TruckShell};
use records::{Id, List, Real, Records, Text, flag};
use std::collections::HashMap;
use std::io::Write;
use truck_topology::{Edge, EdgeID, Vertex, VertexID};

/// The largest gap between an edge and its faces that is declared, as a share of the diameter.
const UNCERTAINTY: f64 = 5e-7;

/// Writes a [`Runner`](crate::Runner), or one of its parts.
///
/// # Errors
/// If `out` fails.
pub fn write(body: &impl AsRef<Body>, mut out: impl Write) -> Result<()> {
    out.write_all(&bytes(body.as_ref())?)?;
    Ok(out.flush()?)
}

pub(crate) fn bytes(body: &Body) -> Result<Vec<u8>> {
    let (name, version) = (Text(&body.name), env!("CARGO_PKG_VERSION"));
    let header = format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Turbine runner'),'2;1');\n\
         FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'hydroloft {version}','hydroloft','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n"
    );
    let mut walk = Walk { records: Records::after(&header), ..Walk::default() };
    let solid = walk.solid(body);
    product(&mut walk.records, body, solid);
    let mut bytes = walk.records.finish()?;
    bytes.extend(b"ENDSEC;\nEND-ISO-10303-21;\n");
    Ok(bytes)
}

/// Writes each vertex and edge of a truck solid once.
#[derive(Default)]
struct Walk {
    records: Records,
    vertices: HashMap<VertexID<Point3>, Id>,
    edges: HashMap<EdgeID<Curve>, Id>,
}

impl Walk {
    fn solid(&mut self, body: &Body) -> Id {
        let shells: Vec<Id> = body.shells().iter().map(|shell| self.shell(shell)).collect();
        let (name, outer) = (Text(&body.name), shells[0]);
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
        let skin = face.surface();
        let surface = geometry::surface(&mut self.records, &skin.surface);
        let (name, sense) = (Text(skin.name.as_str()), flag(skin.outward));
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

/// The units, and the product whose shape the solid is.
fn product(records: &mut Records, body: &Body, solid: Id) {
    let name = Text(&body.name);
    let origin = geometry::world(records);
    let mut add = |record: String| records.add(format_args!("{record}"));
    let length = add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))".into());
    let angle = add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))".into());
    let solid_angle = add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())".into());
    let gap = Real(UNCERTAINTY * body.diameter);
    let uncertainty = add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({gap}),{length},'distance_accuracy_value','')"
    ));
    let space = add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\
         REPRESENTATION_CONTEXT('','3D'))"
    ));
    let shape =
        add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION({name},({origin},{solid}),{space})"));

    let application =
        add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')".into());
    add(format!(
        "APPLICATION_PROTOCOL_DEFINITION('international \
         standard','automotive_design',2000,{application})"
    ));
    let discipline = add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
    let product = add(format!("PRODUCT({name},{name},'',({discipline}))"));
    add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
    let formation = add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
    let stage =
        add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
    let definition = add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
    let defined = add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    add(format!("SHAPE_DEFINITION_REPRESENTATION({defined},{shape})"));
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
