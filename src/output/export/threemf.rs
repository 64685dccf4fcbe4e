//! 3MF: the mesh as one object in millimetres, resting on the bed and clear of its corner.

use crate::base::parallel;
use crate::geometry::solid::Pose;
use crate::geometry::solid::brep::EuclideanSpace;
use crate::{Mesh, Millimetres, Result};
use std::io::{self, Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

/// Without a bed, a part keeps so many millimetres from its edges, where a printer draws the brim
/// and primes the nozzle.
const MARGIN: f64 = 20.0;

const CONTENT_TYPES: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"#;

const RELATIONSHIPS: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="rel0"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"#;

const MODEL_START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<model unit="millimeter" xml:lang="en-US"
 xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
<metadata name="Application">hydroloft</metadata>
<resources>
"#;

const MODEL_END: &str = r#"</triangles>
</mesh>
</object>
</resources>
<build><item objectid="1"/></build>
</model>
"#;

/// Writes the package, with the mesh standing on the rotor's axis. The upstream end is down, unless
/// the runner has a nose and a flat tail to stand on.
///
/// # Errors
/// If `out` fails.
pub fn write(mesh: &Mesh, out: impl Write) -> Result<()> {
    write_posed(mesh, "runner", mesh.standing(), None, out)
}

/// `name` is one of hydroloft's own, and needs no escapes. The part lies in the middle of `bed`.
pub(crate) fn write_posed(
    mesh: &Mesh,
    name: &str,
    pose: Pose,
    bed: Option<[Millimetres; 3]>,
    mut out: impl Write,
) -> Result<()> {
    let options = SimpleFileOptions::DEFAULT
        .compression_method(CompressionMethod::Deflated)
        .compression_level(Some(2))
        .last_modified_time(DateTime::default());
    let mut package = ZipWriter::new(Cursor::new(Vec::new()));
    let model = model(mesh, name, &on_bed(mesh, pose, bed));
    for (name, text) in [
        ("[Content_Types].xml", CONTENT_TYPES),
        ("_rels/.rels", RELATIONSHIPS),
        ("3D/3dmodel.model", &model),
    ] {
        package.start_file(name, options).map_err(io::Error::from)?;
        package.write_all(text.as_bytes())?;
    }
    Ok(out.write_all(package.finish().map_err(io::Error::from)?.get_ref())?)
}

fn model(mesh: &Mesh, name: &str, placed: &[[f32; 3]]) -> String {
    let vertex = |[x, y, z]: &[f32; 3]| format!("<vertex x=\"{x}\" y=\"{y}\" z=\"{z}\"/>\n");
    let triangle = |[a, b, c]: &[u32; 3]| format!("<triangle v1=\"{a}\" v2=\"{b}\" v3=\"{c}\"/>\n");
    let vertices = parallel::text(placed, vertex);
    let triangles = parallel::text(mesh.triangles(), triangle);
    let object = format!("<object id=\"1\" type=\"model\" name=\"{name}\">\n<mesh>\n<vertices>\n");
    [MODEL_START, &object, &vertices, "</vertices>\n<triangles>\n", &triangles, MODEL_END].concat()
}

/// The vertices as slicers hold them, in single precision.
fn on_bed(mesh: &Mesh, pose: Pose, bed: Option<[Millimetres; 3]>) -> Vec<[f32; 3]> {
    let points = mesh.points();
    let bounds = pose.bounds(&points);
    // A part that is too large for the bed still starts at its edge.
    let gap = |k: usize| {
        bed.map_or(MARGIN, |bed| (bed[k].0 - (bounds[k][1] - bounds[k][0])).max(0.0) / 2.0)
    };
    let corner = [gap(0), gap(1), 0.0];
    let placed = points
        .iter()
        .map(|point| [0, 1, 2].map(|k| point.dot(pose.0[k]) - bounds[k][0] + corner[k]));
    placed.map(|point| point.map(|value| value as f32)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::numeric::extent;
    use crate::hydro::design;
    use crate::{Runner, Spec};
    use approx::assert_relative_eq;
    use nalgebra::Vector3;

    fn mesh(settings: &[&str]) -> Mesh {
        let spec = Spec::read("examples/hk10.toml").unwrap().with(settings).unwrap();
        Mesh::of(
            &Runner::loft(&design::rotor(&spec).unwrap(), &spec.model).unwrap(),
            Millimetres(0.2),
        )
        .unwrap()
    }

    #[test]
    fn the_package_holds_the_same_solid_on_the_bed() {
        let (mesh, mut bytes) = (mesh(&["hub.nose=cone"]), Vec::new());
        write(&mesh, &mut bytes).unwrap();
        let mut package = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let model = io::read_to_string(package.by_name("3D/3dmodel.model").unwrap()).unwrap();
        let rows = |tag: &'static str| {
            let numbers = |line: &str| {
                Vector3::from_iterator(line.split('"').filter_map(|x| x.parse::<f64>().ok()))
            };
            model.lines().filter(move |line| line.starts_with(tag)).map(numbers)
        };
        let points: Vec<_> = rows("<vertex ").collect();
        assert_eq!(
            [0, 1, 2].map(|k| extent(points.iter().map(|point| point[k]))[0]),
            [MARGIN, MARGIN, 0.0]
        );
        let cone = |t: Vector3<f64>| {
            points[t.x as usize].dot(&points[t.y as usize].cross(&points[t.z as usize])) / 6.0
        };
        assert_relative_eq!(
            rows("<triangle ").map(cone).sum::<f64>(),
            mesh.volume_mm3(),
            max_relative = 1e-5
        );
    }

    #[test]
    fn it_is_turned_over_only_to_stand_on_a_flat_tail() {
        for (settings, turned) in [
            (&[][..], false),
            (&["hub.nose=elliptic"], true),
            (&["hub.nose=elliptic", "model.bore=8 mm"], true),
            (&["hub.nose=elliptic", "hub.tail=cone"], false),
            (&["hub.nose=cone", "model.shaft_diameter=5 mm", "model.shaft_length=50 mm"], false),
        ] {
            let mesh = mesh(settings);
            let placed = on_bed(&mesh, mesh.standing(), None);
            let lowest = placed.iter().position(|point| point[2] == 0.0).unwrap();
            assert_eq!(mesh.vertices()[lowest][2] > 0.0, turned, "{settings:?}");
        }
    }
}
