//! An axis's range and its round ticks.

use crate::base::numeric::extent;

/// The least and greatest of some finite values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Extent {
    pub low: f64,
    pub high: f64,
}

impl Extent {
    /// Never empty: no values give 0 to 1, and equal values get room on both sides.
    pub fn of(values: impl Iterator<Item = f64>) -> Self {
        let [low, high] = extent(values);
        let size = low.abs().max(high.abs());
        if low > high || size < 1e-100 {
            Self { low: 0.0, high: 1.0 }
        } else if high - low < 1e-6 * size {
            Self { low, high }.widened_to(0.2 * size)
        } else {
            Self { low, high }
        }
    }

    pub fn span(self) -> f64 {
        self.high - self.low
    }

    /// The extent of this span about the same middle.
    pub fn widened_to(self, span: f64) -> Self {
        let middle = 0.5 * (self.low + self.high);
        Self { low: middle - 0.5 * span, high: middle + 0.5 * span }
    }

    pub fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }
}

/// A range, with a tick at each multiple of a round step.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub extent: Extent,
    pub step: f64,
}

impl Scale {
    /// Covers `data` in at most about `steps` steps, none below `least_step`, and ends on ticks.
    pub fn covering(data: Extent, steps: f64, least_step: f64) -> Self {
        let step = round_step((data.span() / steps).max(least_step));
        // A value a hair past a tick must not add a whole empty step.
        let low = (data.low / step + 0.01).floor() * step;
        let high = (data.high / step - 0.01).ceil() * step;
        let extent = Extent { low, high: high.max(low + step) };
        Self { extent, step }
    }

    /// 0 at the low end and 1 at the high end.
    pub fn fraction(&self, value: f64) -> f64 {
        (value - self.extent.low) / self.extent.span()
    }

    pub fn ticks(&self) -> Vec<(f64, String)> {
        let first = (self.extent.low / self.step - 1e-6).ceil() as i64;
        let last = (self.extent.high / self.step + 1e-6).floor() as i64;
        (first..=last)
            .map(|count| count as f64 * self.step)
            .map(|value| (value, self.label(value)))
            .collect()
    }

    fn label(&self, value: f64) -> String {
        let place = (self.step.log10() + 1e-9).floor();
        let size = self.extent.size();
        let text = if value == 0.0 {
            "0".to_owned()
        } else if (1e-4..1e7).contains(&size) {
            format!("{value:.*}", (-place).max(0.0) as usize)
        } else {
            let digits = (value.abs().log10() + 1e-9).floor() - place;
            format!("{value:.*e}", digits.max(0.0) as usize)
        };
        text.replace('-', "−")
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `least`.
pub(super) fn round_step(least: f64) -> f64 {
    let decade = 10f64.powf(least.log10().floor());
    let factor = [1.0, 2.0, 5.0].into_iter().find(|f| f * decade >= least * (1.0 - 1e-9));
    factor.unwrap_or(10.0) * decade
}

/// The SI prefix that writes `size` with one to three digits before the point, and its value.
pub(crate) fn si_prefix(size: f64) -> (&'static str, f64) {
    const PREFIXES: [(&str, f64); 5] = [("G", 1e9), ("M", 1e6), ("k", 1e3), ("", 1.0), ("m", 1e-3)];
    if size == 0.0 {
        return ("", 1.0);
    }
    let fitting = PREFIXES.into_iter().find(|(_, value)| size.abs() >= *value);
    fitting.unwrap_or(("µ", 1e-6))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(values: &[f64], least_step: f64) -> Vec<String> {
        let scale = Scale::covering(Extent::of(values.iter().copied()), 6.0, least_step);
        scale.ticks().into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_cover_the_data() {
        assert_eq!(labels(&[-0.07, 0.38], 0.0), ["−0.1", "0", "0.1", "0.2", "0.3", "0.4"]);
        assert_eq!(labels(&[130.0, 910.0], 0.0), ["0", "200", "400", "600", "800", "1000"]);
        assert_eq!(labels(&[0.0, 3e9], 1e9), ["0", "1e9", "2e9", "3e9"]);
    }

    #[test]
    fn counts_get_whole_ticks() {
        assert_eq!(labels(&[2.0, 4.0], 1.0), ["2", "3", "4"]);
        assert_eq!(labels(&[3.0], 1.0), ["2", "3", "4"]);
    }

    #[test]
    fn any_data_gives_a_few_distinct_ticks() {
        let cases: [&[f64]; 7] = [
            &[],
            &[0.0],
            &[-5.0, -5.0],
            &[1.0, 1.0 + 1e-13],
            &[1.0, 1.00001],
            &[1e-30, 2e-30],
            &[-1e90, 1e90],
        ];
        for values in cases {
            let mut labels = labels(values, 0.0);
            let count = labels.len();
            labels.dedup();
            assert!((3..=9).contains(&count) && labels.len() == count, "{values:?}: {labels:?}");
        }
    }

    #[test]
    fn prefixes_keep_numbers_short() {
        assert_eq!(si_prefix(11_400.0), ("k", 1e3));
        assert_eq!(si_prefix(-0.02), ("m", 1e-3));
        assert_eq!(si_prefix(0.0), ("", 1.0));
    }
}
