//! The duct as panels of vortices, which make its wall a streamline.

use super::ring::panel;
use super::{DuctOutline, Point};
use crate::base::numeric::lerp;
use nalgebra::{DMatrix, DVector};

// Panels' lengths in chords, and how fast they grow with distance.
const AT_NOSE: f64 = 0.003;
const AT_EDGE: f64 = 0.012;
const LONGEST: f64 = 0.04;
const GROWTH: f64 = 0.2;

/// The wall's vorticity is the speed beside it: positive on the inner side, negative on the outer.
pub(super) struct Wall {
    /// From the trailing edge along the inner side, and back to it along the outer.
    pub(super) nodes: Vec<Point>,
    /// The vorticity at each node that cancels a unit of ψ at each node.
    cancelling: DMatrix<f64>,
    /// The vorticity at each node for a unit of mass defect, r·u·δ*, at each node.
    pub(super) per_defect: DMatrix<f64>,
}

impl Wall {
    /// `None` if the panels' equations have no solution.
    pub(super) fn new(shape: &DuctOutline) -> Option<Self> {
        let nodes = nodes(shape);
        let (count, last) = (nodes.len(), nodes.len() - 1);
        // The last unknown is the wall's own ψ.
        let mut system = DMatrix::zeros(count + 1, count + 1);
        let mut defects = DMatrix::zeros(count, count);
        for (i, &at) in nodes[..last].iter().enumerate() {
            for (j, ends) in nodes.windows(2).enumerate() {
                let along = ends[1] - ends[0];
                let found = panel([ends[0], ends[1]], at, Some(Point::new(-along.y, along.x)));
                system[(i, j)] += found.vortex[0];
                system[(i, j + 1)] += found.vortex[1];
                defects[(i, j)] += found.source;
                defects[(i, j + 1)] -= found.source;
            }
            system[(i, count)] = -1.0;
        }
        // The edge's two nodes are one point. So the speed there continues the two sides' mean.
        for (k, weight) in [1.0, -2.0, 1.0].into_iter().enumerate() {
            (system[(last, k)], system[(last, last - k)]) = (weight, -weight);
        }
        // Kutta's condition.
        (system[(count, 0)], system[(count, last)]) = (1.0, 1.0);

        let mut cancelling = -system.try_inverse()?.view((0, 0), (count, count));
        cancelling.column_mut(last).fill(0.0);
        Some(Self { per_defect: &cancelling * defects, cancelling, nodes })
    }

    /// The vorticity that answers a flow whose ψ is given.
    pub(super) fn answer(&self, psi: impl Fn(Point) -> f64) -> DVector<f64> {
        let at_nodes = self.nodes.iter().map(|&node| psi(node));
        &self.cancelling * DVector::from_iterator(self.nodes.len(), at_nodes)
    }

    /// The inner side's nodes behind the rotor's plane, with rising z, up to the trailing edge.
    pub(super) fn behind_rotor(&self) -> Vec<Point> {
        let mut found = vec![self.nodes[0]];
        for pair in self.nodes.windows(2).take_while(|pair| pair[1].x > 0.0 || pair[0].x < 0.0) {
            let margin = 0.3 * (pair[1] - pair[0]).norm();
            if margin < pair[1].x && pair[1].x < found[found.len() - 1].x - margin {
                found.push(pair[1]);
            }
        }
        found.reverse();
        found
    }
}

/// Close together at the nose, at the trailing edge, and where the disc's wake starts.
fn nodes(shape: &DuctOutline) -> Vec<Point> {
    let (outline, chord) = (&shape.outline, shape.chord);
    let (edge, nose, tip) = (outline[0], outline[outline.len() / 2], Point::new(0.0, shape.disc));
    let side = |points: &[Point]| -> Vec<Point> {
        let mut counts = vec![0.0];
        for pair in points.windows(2) {
            let from = |place: Point| (pair[0].lerp(&pair[1], 0.5) - place).norm();
            let length = (AT_NOSE * chord + GROWTH * from(nose))
                .min(AT_EDGE * chord + GROWTH * from(edge))
                .min(AT_EDGE * chord + 2.0 * GROWTH * from(tip))
                .min(LONGEST * chord);
            counts.push(counts[counts.len() - 1] + (pair[1] - pair[0]).norm() / length);
        }
        let total = counts[counts.len() - 1];
        let node = |i: usize| {
            let count = lerp(0.0, total, i as f64 / total.ceil());
            let k = counts.partition_point(|&at| at <= count).min(counts.len() - 1);
            points[k - 1].lerp(&points[k], (count - counts[k - 1]) / (counts[k] - counts[k - 1]))
        };
        (0..total.ceil() as usize).map(node).collect()
    };
    let middle = outline.len() / 2;
    [side(&outline[..=middle]), side(&outline[middle..]), vec![edge]].concat()
}
