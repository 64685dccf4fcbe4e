//! How finely a sweep is solved. The panels and the equations are the same for each choice.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    /// For shaping a blade. Where the flow has two states, the last bit of any sum can decide which
    /// one a sweep finds, and with that a blade's twist by degrees. So that a design keeps its
    /// blade, **no change may alter this arithmetic**, not even the order of a sum.
    Exact,
    /// For a polar that is shown.
    Fine,
    /// In half that time, for sums over a blade. CL differs by about 0.002, and CD by 0.2%.
    Quick,
}

impl Arithmetic {
    fn pick<T>(self, fine: T, quick: T) -> T {
        if self == Self::Quick { quick } else { fine }
    }

    /// Degrees between the angles of a sweep.
    pub fn step(self) -> f64 {
        self.pick(0.5, 1.0)
    }

    /// Newton's method ends with a step that changes no unknown by more than this share. What is
    /// left after that step is about its square.
    pub(super) fn tolerance(self) -> f64 {
        self.pick(0.05, 0.1)
    }

    /// The share of the speeds' mismatch that one of Newton's steps may leave, if any.
    pub(super) fn step_tolerance(self) -> Option<f32> {
        (self != Self::Exact).then_some(self.pick(0.002, 0.01))
    }

    /// Whether the first guess allows for a blunt edge, and steps that circle are shortened.
    pub(super) fn persists(self) -> bool {
        self != Self::Exact
    }

    /// Degrees between the wakes that are traced. An angle uses the nearest.
    pub(super) fn wake_step(self) -> f64 {
        self.pick(4.0, 8.0)
    }
}
