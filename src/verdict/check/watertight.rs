//! `watertight`: the mesh must be closed, as judged by code that had no part in making it.

use super::Check;
use crate::{Code, Error, Mesh, Result};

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
    let (collapse, is_closed) =
        rayon::join(|| collapse(vertices, triangles), || is_closed(vertices.len(), triangles));
    collapse.or((!is_closed).then_some("is not closed"))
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

/// Whether every edge is run along once in each direction.
fn is_closed(vertices: usize, triangles: &[[u32; 3]]) -> bool {
    // A counting sort of the triangles' corners by their vertex.
    let mut starts = vec![0; vertices + 1];
    triangles.as_flattened().iter().for_each(|&vertex| starts[vertex as usize] += 1);
    (1..=vertices).for_each(|i| starts[i] += starts[i - 1]);
    let mut neighbours = vec![[0; 2]; 3 * triangles.len()];
    for &[a, b, c] in triangles {
        for [vertex, next, previous] in [[a, b, c], [b, c, a], [c, a, b]] {
            starts[vertex as usize] -= 1;
            neighbours[starts[vertex as usize]] = [next, previous];
        }
    }
    // For each vertex, the last fan that had an edge out to it, and the last with one back from it.
    let mut last = vec![[u32::MAX; 2]; vertices];
    (0..).zip(starts.windows(2)).all(|(own, ends)| {
        let fan = &neighbours[ends[0]..ends[1]];
        let mut is_new =
            |end: u32, way: usize| std::mem::replace(&mut last[end as usize][way], own) != own;
        fan.iter().all(|&[next, previous]| is_new(next, 0) && is_new(previous, 1))
            && fan.iter().all(|&[next, _]| last[next as usize][1] == own)
    })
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
            Some("is not closed")
        );
        assert_eq!(fault(&vertices, &[triangles, triangles].concat()), Some("is not closed"));
        vertices.push([1.0 + 1e-9, 1.0, 1.0]);
        assert_eq!(fault(&vertices, &triangles), Some("has two vertices in one place"));
        assert_eq!(fault(&vertices, &[[0, 4, 1]]), Some("has a triangle of no area"));
    }
}
