//! Panel nodes on a section: close where it is curved and at the trailing edge.

use nalgebra::Complex;

/// A point or a direction in the plane of the section, x + iy.
pub(super) type Vector = Complex<f64>;

/// Points at which the section's length and curvature are measured.
const SAMPLES: usize = 1200;

/// With 160 nodes the polars are barely closer to XFOIL's, and take a third longer.
const NODES: usize = 140;

/// The length of the panels at the trailing edge, as a share of those on a flat stretch.
const EDGE_SPACING: f64 = 0.32;

/// How fast that share may grow, per chord along the surface.
const SPACING_GROWTH: f64 = 9.0;

/// The nodes, from the suction side's trailing edge round the nose. `section` gives the point
/// at a parameter that runs from 0 to 1 the same way.
pub(super) fn nodes(section: &dyn Fn(f64) -> [f64; 2]) -> Vec<Vector> {
    let at = |sample: f64| {
        let [x, y] = section(sample / SAMPLES as f64);
        Vector::new(x, y)
    };
    let points: Vec<Vector> = (0..=SAMPLES).map(|i| at(i as f64)).collect();
    let mut weight = vec![0.0];
    for (i, share) in node_shares(&points).iter().enumerate() {
        weight.push(weight[i] + share);
    }
    (0..NODES)
        .map(|node| {
            let wanted = weight[SAMPLES] * node as f64 / (NODES - 1) as f64;
            let i = weight.partition_point(|&w| w <= wanted).clamp(1, SAMPLES) - 1;
            at(i as f64 + ((wanted - weight[i]) / (weight[i + 1] - weight[i])).min(1.0))
        })
        .collect()
}

/// The relative number of nodes that each step between `points` deserves.
fn node_shares(points: &[Vector]) -> Vec<f64> {
    let steps: Vec<Vector> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let lengths: Vec<f64> = steps.iter().map(|step| step.norm().max(1e-12)).collect();
    let last = steps.len() - 1;
    let mut spacing: Vec<f64> = (0..=last)
        .map(|i| {
            let turn = (steps[(i + 1).min(last)] * steps[i.saturating_sub(1)].conj()).arg();
            let curvature = 0.5 * turn.abs() / lengths[i];
            // Bends in the last percent are the rounding of a table, not a feature to resolve.
            let curvature = if points[i].re > 0.99 { 0.0 } else { curvature.min(2000.0) };
            1.0 / (1.0 + 0.45 * curvature.powf(0.8))
        })
        .collect();
    spacing[0] = EDGE_SPACING;
    spacing[last] = spacing[0];
    // Neighbouring panels must be alike, so the spacing may grow only so fast along the surface.
    for i in 0..last {
        let reach = 0.5 * SPACING_GROWTH * (lengths[i] + lengths[i + 1]);
        spacing[i + 1] = spacing[i + 1].min(spacing[i] + reach);
    }
    for i in (0..last).rev() {
        let reach = 0.5 * SPACING_GROWTH * (lengths[i] + lengths[i + 1]);
        spacing[i] = spacing[i].min(spacing[i + 1] + reach);
    }
    lengths.iter().zip(spacing).map(|(l, s)| l / s).collect()
}

/// The index of the foremost node.
pub(super) fn nose(nodes: &[Vector]) -> usize {
    let foremost = (0..nodes.len()).min_by(|&a, &b| nodes[a].re.total_cmp(&nodes[b].re));
    foremost.unwrap_or(0)
}

/// The bisector of the trailing edge, pointing downstream.
pub(super) fn trailing_direction(nodes: &[Vector]) -> Vector {
    let last = nodes.len() - 1;
    unit(unit(nodes[0] - nodes[1]) + unit(nodes[last] - nodes[last - 1]))
}

pub(super) fn unit(vector: Vector) -> Vector {
    vector / vector.norm()
}
