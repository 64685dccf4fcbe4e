//! Binary STL, in millimetres.

use crate::geometry::solid::brep::{InnerSpace, Point3};
use crate::{Mesh, Result};
use std::io::Write;

/// Writes the mesh as one closed body. Shared corners are equal bit for bit.
///
/// # Errors
/// If `out` fails.
pub fn write(mesh: &Mesh, mut out: impl Write) -> Result<()> {
    out.write_all(&bytes(mesh))?;
    Ok(out.flush()?)
}

pub(crate) fn bytes(mesh: &Mesh) -> Vec<u8> {
    let rounded: Vec<[f32; 3]> = mesh.vertices().iter().map(|at| at.map(|x| x as f32)).collect();
    let mut bytes = vec![0; 84 + 50 * mesh.triangles().len()];
    bytes[80..84].copy_from_slice(&(mesh.triangles().len() as u32).to_le_bytes());
    let (facets, triangles) = (bytes[84..].as_chunks_mut::<50>().0, mesh.triangles());
    let ((front, back), (first, last)) =
        (facets.split_at_mut(triangles.len() / 2), triangles.split_at(triangles.len() / 2));
    rayon::join(|| fill(front, first, &rounded), || fill(back, last, &rounded));
    bytes
}

fn fill(facets: &mut [[u8; 50]], triangles: &[[u32; 3]], rounded: &[[f32; 3]]) {
    for (facet, &[a, b, c]) in facets.iter_mut().zip(triangles) {
        let [a, b, c] = [rounded[a as usize], rounded[b as usize], rounded[c as usize]];
        let point = |[x, y, z]: [f32; 3]| Point3::new(f64::from(x), f64::from(y), f64::from(z));
        let normal = (point(b) - point(a)).cross(point(c) - point(a)).normalize();
        let normal = [normal.x as f32, normal.y as f32, normal.z as f32];
        let numbers = [if normal[0].is_finite() { normal } else { [0.0; 3] }, a, b, c];
        for (to, number) in facet.as_chunks_mut().0.iter_mut().zip(numbers.as_flattened()) {
            *to = number.to_le_bytes();
        }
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
