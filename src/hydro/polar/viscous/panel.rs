//! What one straight sheet of vortices or sources does at a point.

use std::f64::consts::{FRAC_PI_2, TAU};

use super::outline::Vector;

/// A straight panel. On a section, the inside lies to its left.
pub(super) struct Panel {
    start: Vector,
    pub direction: Vector,
    pub length: f64,
}

/// The effect of unit strengths on a panel.
pub(super) struct Influence<T> {
    /// Of anticlockwise vorticity that falls linearly from the start, and from the end.
    pub vortex: [T; 2],
    /// Of a uniform source.
    pub source: T,
}

impl Panel {
    pub fn new(start: Vector, end: Vector) -> Self {
        let length = (end - start).norm();
        let direction = (end - start) / length;
        Self { start, direction, length }
    }

    pub fn chain(nodes: &[Vector]) -> Vec<Self> {
        nodes.windows(2).map(|ends| Self::new(ends[0], ends[1])).collect()
    }

    fn local(&self, point: Vector) -> Vector {
        (point - self.start) * self.direction.conj()
    }

    /// The stream function. A source's has a jump, which is laid outward, clear of the section.
    pub fn stream(&self, point: Vector) -> Influence<f64> {
        self.stream_with(point, |z| FRAC_PI_2 - z.re.atan2(z.im))
    }

    /// The stream function of a source in the wake, whose jump is laid downstream.
    pub fn wake_stream(&self, point: Vector) -> f64 {
        self.stream_with(point, |z| (-z).arg()).source
    }

    fn stream_with(&self, point: Vector, angle: impl Fn(Vector) -> f64) -> Influence<f64> {
        let z_ln_z = |z: Vector| z * Vector::new(0.5 * z.norm_sqr().max(1e-300).ln(), angle(z));
        let from_start = self.local(point);
        let from_end = from_start - self.length;
        let (a, b) = (z_ln_z(from_start), z_ln_z(from_end));
        // The integrals of ln(z − s) and of s·ln(z − s) along the panel.
        let plain = a - b - self.length;
        let moment = from_start * (plain - 0.5 * a + 0.25 * from_start)
            + from_end * (0.5 * b - 0.25 * from_end);
        let rising = moment.re / self.length;
        Influence { vortex: [(rising - plain.re) / TAU, -rising / TAU], source: plain.im / TAU }
    }

    /// The velocity at a point off the panel.
    pub fn velocity(&self, point: Vector) -> Influence<Vector> {
        let z = self.local(point);
        let ratio = z / (z - self.length);
        let plain = Vector::new(0.5 * ratio.norm_sqr().ln(), ratio.arg());
        let rising = z * plain / self.length - 1.0;
        let outward = |integral: Vector| integral.conj() * self.direction / TAU;
        Influence {
            vortex: [plain - rising, rising].map(|part| Vector::i() * outward(part)),
            source: outward(plain),
        }
    }
}
