//! `watertight`: the mesh must be closed, as judged by truck-meshalgo, which had no part in
//! making it.

use super::Check;
use crate::{Code, Error, Mesh, Result};
use truck_meshalgo::prelude::{Faces, Topology};
use truck_topology::shell::ShellCondition;

/// A mesh that is not closed is a fault in hydroloft, so it is an error and no warning.
pub(crate) fn watertight(mesh: &Mesh) -> Result<()> {
    let fault = fault(mesh.vertices(), mesh.triangles());
    fault.map_or(Ok(()), |fault| Err(Error::internal(format!("the mesh {fault}"))))
}

/// The entry of a mesh that has passed [`watertight`].
pub(crate) fn watertight_entry(mesh: &Mesh) -> Check {
    let count = mesh.triangles().len();
    let found = format!("each edge of the {count} triangles is shared by exactly two");
    Check::pass(Code::Watertight, found)
}

fn fault(vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> Option<&'static str> {
    let (condition, collapse) = rayon::join(|| shell(triangles), || collapse(vertices, triangles));
    collapse.or(match condition {
        ShellCondition::Closed => None,
        ShellCondition::Oriented => Some("is not closed"),
        ShellCondition::Regular => Some("has a triangle that faces inward"),
        ShellCondition::Irregular => Some("has an edge on more than two triangles"),
    })
}

fn shell(triangles: &[[u32; 3]]) -> ShellCondition {
    let faces = triangles.iter().map(|corners| corners.map(|i| (i as usize).into()));
    Faces::from_tri_and_quad_faces(faces.collect(), Vec::new()).shell_condition()
}

/// Judged as a slicer sees it: after rounding to the 32-bit numbers of an STL file.
fn collapse(vertices: &[[f64; 3]], triangles: &[[u32; 3]]) -> Option<&'static str> {
    let rounded: Vec<[f32; 3]> =
        vertices.iter().map(|vertex| vertex.map(|value| value as f32 + 0.0)).collect();
    let has_area = |triangle: &[u32; 3]| {
        let corner =
            |i: usize| nalgebra::Vector3::from(rounded[triangle[i] as usize]).cast::<f64>();
        let (a, b, c) = (corner(0), corner(1), corner(2));
        (b - a).cross(&(c - a)).norm_squared().is_normal()
    };
    if !triangles.iter().all(has_area) {
        return Some("has a triangle of no area");
    }
    let packed = |vertex: &[f32; 3]| {
        vertex.iter().fold(0, |bits, value| bits << 32 | u128::from(value.to_bits()))
    };
    let mut bits: Vec<u128> = rounded.iter().map(packed).collect();
    bits.sort_unstable();
    bits.windows(2).any(|pair| pair[0] == pair[1]).then_some("has two vertices in one place")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_defect_of_a_tetrahedron_is_found() {
        let mut vertices = vec![[1.0, 1.0, 1.0], [2.0, 1.0, 1.0], [1.0, 2.0, 1.0], [1.0, 1.0, 2.0]];
        let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]];
        assert_eq!(fault(&vertices, &triangles), None);
        assert_eq!(fault(&vertices, &triangles[1..]), Some("is not closed"));
        assert_eq!(
            fault(&vertices, &[[0, 1, 2], [0, 1, 3], [1, 2, 3], [2, 0, 3]]),
            Some("has a triangle that faces inward")
        );
        assert_eq!(
            fault(&vertices, &[triangles, triangles].concat()),
            Some("has an edge on more than two triangles")
        );
        vertices.push([1.0 + 1e-9, 1.0, 1.0]);
        assert_eq!(fault(&vertices, &triangles), Some("has two vertices in one place"));
        assert_eq!(fault(&vertices, &[[0, 4, 1]]), Some("has a triangle of no area"));
    }
}
