//! What the layer's mass defects do to the outer flow's speeds.

use nalgebra::{DMatrix, DVector};
use wide::f32x4;

/// Rows that are summed together: as many as keep the processor's adders busy.
const VECTORS: usize = 6;
const ROWS: usize = 4 * VECTORS;

/// A square matrix: the velocity at each node for a unit mass defect at each node.
pub(super) struct Response {
    transpose: DMatrix<f64>,
    /// In single precision: each band of [`ROWS`] rows, column by column.
    bands: Vec<[f32x4; VECTORS]>,
}

impl Response {
    pub fn new(matrix: &DMatrix<f64>) -> Self {
        let nodes = matrix.nrows();
        let mut bands = Vec::with_capacity(nodes.div_ceil(ROWS) * nodes);
        for first in (0..nodes).step_by(ROWS) {
            bands.extend(matrix.as_slice().chunks(nodes).map(|column| {
                let mut band = [[0.0; 4]; VECTORS];
                let rows = band.as_flattened_mut().iter_mut().zip(&column[first..]);
                rows.for_each(|(single, &double)| *single = double as f32);
                band.map(f32x4::from)
            }));
        }
        Self { transpose: matrix.transpose(), bands }
    }

    /// The velocity at one node for a unit mass defect at each.
    pub fn on(&self, node: usize) -> &[f64] {
        let nodes = self.transpose.nrows();
        &self.transpose.as_slice()[node * nodes..][..nodes]
    }

    /// The velocities that these mass defects induce.
    pub fn of(&self, defects: Vec<f64>) -> DVector<f64> {
        self.transpose.tr_mul(&DVector::from(defects))
    }

    /// The same, several times as fast, and good to about 1e-5 of the free stream.
    pub fn apply(&self, defects: &[f32], velocities: &mut [f32]) {
        for (band, out) in self.bands.chunks(defects.len()).zip(velocities.chunks_mut(ROWS)) {
            let [mut a, mut b, mut c, mut d, mut e, mut f] = [f32x4::ZERO; VECTORS];
            for (column, &defect) in band.iter().zip(defects) {
                let defect = f32x4::splat(defect);
                (a, b, c) =
                    (a + column[0] * defect, b + column[1] * defect, c + column[2] * defect);
                (d, e, f) =
                    (d + column[3] * defect, e + column[4] * defect, f + column[5] * defect);
            }
            let sums = [a, b, c, d, e, f].map(f32x4::to_array);
            out.copy_from_slice(&sums.as_flattened()[..out.len()]);
        }
    }
}
