//! Forward-mode dual numbers, so that each equation is written once and brings its own Jacobian.
//!
//! Derivatives only steer Newton's method, so they are in single precision.

use std::ops::{Add, Div, Mul, Neg, Sub};

use wide::f32x4;

/// Derivatives by the four unknowns of one station.
pub(super) type Own = f32x4;

/// Derivatives by the unknowns at both ends of an interval.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Both {
    pub here: Own,
    pub upstream: Own,
}

pub(super) trait Slopes: Copy + Default {
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn times(self, factor: f64) -> Self;
}

impl Slopes for Own {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self - other
    }

    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        self * factor as f32
    }
}

impl Slopes for Both {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self { here: self.here + other.here, upstream: self.upstream + other.upstream }
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self { here: self.here - other.here, upstream: self.upstream - other.upstream }
    }

    #[inline(always)]
    fn times(self, factor: f64) -> Self {
        Self { here: self.here.times(factor), upstream: self.upstream.times(factor) }
    }
}

/// A value with its derivatives.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Dual<S> {
    pub value: f64,
    pub slopes: S,
}

impl Dual<Own> {
    /// As the interval that ends at this station sees it.
    #[inline(always)]
    pub fn here(self) -> Dual<Both> {
        Dual { value: self.value, slopes: Both { here: self.slopes, upstream: Own::ZERO } }
    }

    /// As the interval that starts at this station sees it.
    #[inline(always)]
    pub fn upstream(self) -> Dual<Both> {
        Dual { value: self.value, slopes: Both { here: Own::ZERO, upstream: self.slopes } }
    }
}

impl<S: Slopes> Dual<S> {
    /// f(self), given the value and the derivative of f there.
    #[inline(always)]
    pub fn chain(self, value: f64, derivative: f64) -> Self {
        let slopes = self.slopes.times(derivative);
        Self { value, slopes }
    }

    #[inline(always)]
    pub fn recip(self) -> Self {
        let value = self.value.recip();
        self.chain(value, -value * value)
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        self.chain(self.value * self.value, 2.0 * self.value)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let value = self.value.sqrt();
        self.chain(value, 0.5 / value)
    }

    #[inline(always)]
    pub fn ln(self) -> Self {
        self.chain(self.value.ln(), self.value.recip())
    }

    #[inline(always)]
    pub fn exp(self) -> Self {
        // Smaller values would turn into subnormal slopes, which are very slow.
        let value = self.value.max(-30.0).exp();
        self.chain(value, value)
    }

    /// (1 + tanh x) / 2: a smooth step from 0 to 1.
    #[inline(always)]
    pub fn step(self) -> Self {
        if self.value.abs() > 9.0 {
            return Self::from(if self.value > 0.0 { 1.0 } else { 0.0 });
        }
        let value = 1.0 / (1.0 + (-2.0 * self.value).exp());
        self.chain(value, 2.0 * value * (1.0 - value))
    }

    #[inline(always)]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self.value < other.value { other } else { self }
    }

    #[inline(always)]
    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if self.value > other.value { other } else { self }
    }

    /// The value `share` of the way from this one to `other`.
    #[inline(always)]
    pub fn toward(self, other: Self, share: Self) -> Self {
        self + (other - self) * share
    }

    #[inline(always)]
    pub fn mean(self, other: Self) -> Self {
        0.5 * (self + other)
    }
}

impl<S: Slopes> From<f64> for Dual<S> {
    #[inline(always)]
    fn from(value: f64) -> Self {
        Self { value, slopes: S::default() }
    }
}

impl<S: Slopes> Neg for Dual<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        -1.0 * self
    }
}

macro_rules! operators {
    ($($name:ident $method:ident |$a:ident: $left:ty, $b:ident: $right:ty| $body:expr;)*) => {$(
        impl<S: Slopes> $name<$right> for $left {
            type Output = Dual<S>;
            #[inline(always)]
            fn $method(self, $b: $right) -> Dual<S> {
                let $a = self;
                $body
            }
        }
    )*};
}

operators! {
    Add add |a: Dual<S>, b: Self| Dual {
        value: a.value + b.value,
        slopes: a.slopes.plus(b.slopes),
    };
    Add add |a: Dual<S>, b: f64| Dual { value: a.value + b, slopes: a.slopes };
    Add add |a: f64, b: Dual<S>| b + a;
    Sub sub |a: Dual<S>, b: Self| Dual {
        value: a.value - b.value,
        slopes: a.slopes.minus(b.slopes),
    };
    Sub sub |a: Dual<S>, b: f64| Dual { value: a.value - b, slopes: a.slopes };
    Sub sub |a: f64, b: Dual<S>| b.chain(a - b.value, -1.0);
    Mul mul |a: Dual<S>, b: Self| Dual {
        value: a.value * b.value,
        slopes: a.slopes.times(b.value).plus(b.slopes.times(a.value)),
    };
    Mul mul |a: Dual<S>, b: f64| a.chain(a.value * b, b);
    Mul mul |a: f64, b: Dual<S>| b * a;
    Div div |a: Dual<S>, b: Self| a.mul(b.recip());
    Div div |a: Dual<S>, b: f64| a.mul(b.recip());
    Div div |a: f64, b: Dual<S>| b.recip().mul(a);
}
