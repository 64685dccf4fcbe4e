//! Lists of numbers as a user types them.

use std::str::FromStr;

/// Finite numbers, at least one: `1,2,3` or `start:stop:step`, both ends included.
///
/// Declare it with `#[arg(long, value_name = "LIST", allow_hyphen_values = true)]`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct List(pub(crate) Vec<f64>);

impl List {
    const LONGEST: usize = 100_000;

    #[cfg(feature = "cli")]
    pub(crate) fn values(list: &Option<Self>) -> Option<Vec<f64>> {
        list.as_ref().map(|list| list.0.clone())
    }

    fn too_long() -> String {
        format!("a list has {} values at most: take a larger step", Self::LONGEST)
    }

    fn range(start: f64, stop: f64, step: f64) -> Result<Vec<f64>, String> {
        let steps = if start == stop { 0.0 } else { (stop - start) / step };
        if step == 0.0 || steps < 0.0 {
            return Err(format!(
                "a step of {step} does not lead from {start} to {stop}: write start:stop:step"
            ));
        }
        if steps >= Self::LONGEST as f64 {
            return Err(Self::too_long());
        }
        // Rounding to the range's twelfth figure makes 0.1 + 2 × 0.1 read 0.3.
        let decimals =
            (11.0 - start.abs().max(stop.abs()).log10().floor()).clamp(0.0, 30.0) as usize;
        let tidy = |value: f64| format!("{value:.decimals$}").parse().unwrap_or(value) + 0.0;
        Ok((0..=(steps + 1e-9) as usize).map(|index| tidy(start + index as f64 * step)).collect())
    }
}

impl FromStr for List {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |word: &str| {
            let value = word.trim().parse().ok().filter(|value: &f64| value.is_finite());
            value.ok_or_else(|| {
                format!("\"{word}\" is not a number: write 1,2,3 or start:stop:step")
            })
        };
        let mut values = Vec::new();
        for part in text.split(',') {
            match part.split(':').map(number).collect::<Result<Vec<f64>, String>>()?[..] {
                [value] => values.push(value),
                [start, stop, step] => values.extend(Self::range(start, stop, step)?),
                _ => return Err(format!("\"{part}\" is not a range: write start:stop:step")),
            }
            if values.len() > Self::LONGEST {
                return Err(Self::too_long());
            }
        }
        Ok(Self(values))
    }
}
