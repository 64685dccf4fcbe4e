//! Binary STL, in millimetres.

use crate::{Mesh, Result};
use nalgebra::Vector3;
use rayon::prelude::*;
use std::io::Write;

/// So many facets are made at a time, on all cores.
const BATCH: usize = 1 << 15;

/// Writes the mesh as one closed body. Shared corners are equal bit for bit.
///
/// # Errors
/// If `out` fails.
pub fn write(mesh: &Mesh, mut out: impl Write) -> Result<()> {
    // stl_io must know the count, so the facets are asked for by their index.
    let (triangles, mut batch) = (mesh.triangles(), Vec::new());
    let facets = (0..triangles.len()).map(|index| {
        if index % BATCH == 0 {
            let next = triangles[index..].par_iter().take(BATCH);
            next.map(|at| facet(mesh.corners(at))).collect_into_vec(&mut batch);
        }
        batch[index % BATCH]
    });
    Ok(stl_io::write_stl(&mut out, facets)?)
}

pub(crate) fn bytes(mesh: &Mesh) -> Vec<u8> {
    // The format has a header of 84 bytes, and 50 for each triangle.
    let mut bytes = Vec::with_capacity(84 + 50 * mesh.triangles().len());
    write(mesh, &mut bytes).expect("a vector takes all that is written to it");
    bytes
}

/// The normal is that of the corners as they are rounded, which is what a reader checks.
fn facet(corners: [[f64; 3]; 3]) -> stl_io::Triangle {
    let rounded = corners.map(|corner| corner.map(|x| x as f32));
    let [a, b, c] = rounded.map(|corner| Vector3::from(corner).cast::<f64>());
    let normal = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default();
    stl_io::Triangle {
        normal: stl_io::Normal::new(normal.cast::<f32>().into()),
        vertices: rounded.map(stl_io::Vertex::new),
    }
}

#[cfg(test)]
mod tests {
    use crate::geometry::solid::tests::runner;
    use crate::{Mesh, Millimetres};
    use std::io::Cursor;

    #[test]
    fn a_reader_welds_it_into_the_same_closed_mesh() {
        let mesh = Mesh::of(&runner("rotor.rotation=counterclockwise").unwrap(), Millimetres(0.1))
            .unwrap();
        let mut bytes = Vec::new();
        super::write(&mesh, &mut bytes).unwrap();
        let read = stl_io::read_stl(&mut Cursor::new(bytes)).unwrap();
        assert_eq!(
            (read.vertices.len(), read.faces.len()),
            (mesh.vertices().len(), mesh.triangles().len())
        );
        read.validate().unwrap();
    }
}
