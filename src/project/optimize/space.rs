//! The keys that a search varies, and the design at each place among them.

use crate::base::numeric::lerp;
use crate::base::units::rounded;
use crate::input::spec::{Joint, split_values};
use crate::project::Project;
use crate::{Error, Result};

/// A search varies so many keys at most, and tries so many combinations of listed values.
const MOST_KEYS: usize = 24;
const MOST_COMBINATIONS: usize = 500;
/// The bases of Halton's sequence.
const PRIMES: [usize; MOST_KEYS] =
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89];
/// The thickness at the root, halfway and at the tip, in chords.
const THICKNESSES: [[f64; 2]; 3] = [[0.12, 0.4], [0.09, 0.3], [0.09, 0.25]];
const CHORD_FACTORS: [f64; 2] = [0.6, 2.5];
/// These are shares of the diameter.
const LEAST_CHORDS: [f64; 2] = [0.01, 0.16];
const HUBS: [f64; 2] = [0.1, 0.345];
const FILLETS: [f64; 2] = [0.0, 0.03];

/// A number between two ends. Where both are positive, it moves in equal ratios.
#[derive(Clone, Copy)]
struct Range {
    ends: [f64; 2],
    start: f64,
}

/// A key that takes one number, or one at each of some places along the span.
struct Free {
    key: String,
    ranges: Vec<Range>,
    places: Vec<f64>,
}

/// A place has one share from 0 to 1 for each range, and then an index for each list of settings.
#[derive(Default)]
pub(super) struct Space {
    free: Vec<Free>,
    listed: Vec<Vec<String>>,
    /// What every trial sets.
    fixed: Vec<String>,
}

impl Range {
    fn at(&self, share: f64) -> String {
        let ([low, high], share) = (self.ends, share.clamp(0.0, 1.0));
        let value = if low > 0.0 { low * (high / low).powf(share) } else { lerp(low, high, share) };
        // A narrow range needs more figures to be searched.
        let figures = (high.abs().max(low.abs()) / (high - low)).log10().max(0.0) as usize + 3;
        let round: f64 = rounded(value, figures).parse().unwrap_or(value);
        round.clamp(low, high).to_string()
    }

    fn share(&self) -> f64 {
        let [low, high] = self.ends;
        let start = self.start.clamp(low, high);
        if low > 0.0 {
            (start / low).ln() / (high / low).ln()
        } else {
            (start - low) / (high - low)
        }
    }
}

impl Space {
    pub(super) fn of(project: &Project, vary: &[String]) -> Result<Self> {
        if vary.is_empty() {
            return Self::usual(project);
        }
        let mut space = Self::default();
        vary.iter().try_for_each(|given| space.add_given(project, given))?;
        if vary.len() > MOST_KEYS || space.combinations() > MOST_COMBINATIONS {
            let cause = format!(
                "a search varies {MOST_KEYS} keys at most, with {MOST_COMBINATIONS} \
                 combinations of listed values"
            );
            return Err(Error::input(cause, "vary fewer keys, or give ranges in place of lists"));
        }
        Ok(space)
    }

    /// What a designer would change.
    fn usual(project: &Project) -> Result<Self> {
        let (spec, rotor) = (project.spec(), project.rotor()?);
        let (model, diameter) = (&spec.model, 2.0 * rotor.tip_radius());
        let mut space = Self::default();
        let shares = |ends: [f64; 2], of: f64| {
            ends.map(|share| rounded(share * of, 3).parse().unwrap_or(share * of))
        };
        if spec.gives("rotor.power") {
            // Otherwise a worse blade would make up for itself by a larger rotor.
            space.fixed.push(format!("rotor.diameter={}", rounded(diameter, 4)));
        }
        if !spec.gives("rotor.rpm") {
            space.add("rotor.tsr", shares([0.3, 1.5], rotor.tsr()), rotor.tsr());
        }
        let hub = rotor.hub_radius() / rotor.tip_radius();
        let places = [hub, 0.5 + hub / 2.0, 1.0].map(|place| (100.0 * place).round() / 100.0);
        let stations = rotor.stations();
        let thicknesses =
            [0, stations.len() / 2, stations.len() - 1].map(|i| stations[i].thickness);
        // A section that has polars but no shape cannot be scaled.
        if let [Some(root), Some(middle), Some(tip)] = thicknesses {
            let ranges = THICKNESSES.into_iter().zip([root, middle, tip]);
            let ranges =
                ranges.map(|([low, high], start)| Range { ends: [low, high], start }).collect();
            space.free.push(Free { key: "blade.thickness".into(), ranges, places: places.into() });
        }
        let ranges = vec![Range { ends: CHORD_FACTORS, start: 1.0 }; places.len()];
        space.free.push(Free { key: "blade.chord_factor".into(), ranges, places: places.into() });
        if spec.blade.table.is_none() {
            let widest =
                spec.blade.max_chord.map_or(diameter, |most| diameter.min(most / LEAST_CHORDS[1]));
            space.add(
                "blade.min_chord",
                shares(LEAST_CHORDS, widest),
                spec.blade.min_chord.unwrap_or(0.0),
            );
            space.add("hub.diameter", shares(HUBS, diameter), hub * diameter);
        }
        // Lengths of the model are metres at its own size. A fillet counts only in a peg's size.
        if model.split && model.joint == Joint::Keyed && model.skin.is_none() {
            let start = model.fillet.map_or(0.0, |fillet| fillet.metres());
            space.add("model.fillet", shares(FILLETS, diameter * model.scale), start);
        }
        if let Some(thickness) = model.skin.map(|skin| skin.thickness.metres()) {
            space.add("model.skin_thickness", shares([0.25, 4.0], thickness), thickness);
        }
        if let Some(ratio) = spec.drive.geared().filter(|_| spec.site.is_some()) {
            space.add("drive.ratio", shares([0.25, 4.0], ratio), ratio);
        }
        // The thinnest edge that can be printed costs the least power.
        if model.trailing_edge.is_none_or(|edge| edge.0 < model.nozzle.0) {
            space.fixed.push(format!("model.trailing_edge={} mm", rounded(model.nozzle.0, 6)));
        }
        Ok(space)
    }

    fn add(&mut self, key: &str, ends: [f64; 2], start: f64) {
        self.free.push(Free {
            key: key.into(),
            ranges: vec![Range { ends, start }],
            places: Vec::new(),
        });
    }

    /// The design file's own reader takes each value, so that it may have a unit.
    fn add_given(&mut self, project: &Project, given: &str) -> Result<()> {
        let wrong = |cause: &str| {
            Error::input(
                format!("\"{given}\" {cause}"),
                "write KEY=LOW:HIGH or KEY=A,B, such as rotor.tsr=2:5",
            )
        };
        let (_, values) = given.split_once('=').ok_or_else(|| wrong("has no equals sign"))?;
        let key = crate::input::spec::setting(given)?.0;
        let is_key = |setting: &String| setting.split('=').next() == Some(&key);
        if self.free.iter().any(|free| free.key == key) || self.listed.iter().flatten().any(is_key)
        {
            return Err(wrong("varies a key that is varied already"));
        }
        let read = |value: &str| {
            Ok::<_, Error>(project.with([format!("{key}={value}")])?.keys()?.remove(&key))
        };
        let values: Vec<&str> = split_values(values).collect();
        let settings = match values[..] {
            [range] => {
                let (low, high) =
                    range.split_once(':').ok_or_else(|| wrong("has only one value"))?;
                let ends = [read(low)?, read(high)?].map(Option::unwrap_or_default);
                let [Some(low), Some(high)] = ends.each_ref().map(|end| end.as_f64()) else {
                    return Err(wrong("is no range of numbers"));
                };
                if low >= high {
                    return Err(wrong("does not rise from its first number to its second"));
                } else if !ends[0].is_u64() {
                    let now = project.keys()?.get(&key).and_then(|value| value.as_f64());
                    self.add(&key, [low, high], now.unwrap_or(0.5 * (low + high)));
                    return Ok(());
                }
                (low as usize..=high as usize).map(|count| format!("{key}={count}")).collect()
            }
            _ => values
                .into_iter()
                .map(|value| read(value).map(|_| format!("{key}={value}")))
                .collect::<Result<_>>()?,
        };
        self.listed.push(settings);
        Ok(())
    }

    fn ranges(&self) -> impl Iterator<Item = &Range> {
        self.free.iter().flat_map(|free| &free.ranges)
    }

    /// The number of ranges.
    pub(super) fn dimensions(&self) -> usize {
        self.ranges().count()
    }

    /// Of the listed values.
    pub(super) fn combinations(&self) -> usize {
        self.listed.iter().fold(1, |count, list| count.saturating_mul(list.len()))
    }

    /// The place that is nearest to the given design.
    pub(super) fn start(&self) -> Vec<f64> {
        self.ranges().map(Range::share).chain(self.listed.iter().map(|_| 0.0)).collect()
    }

    /// A point of Halton's sequence, and the next combination of listed values. The point lies a
    /// share `reach` of the way from the given design, which gives designs that are nearly alike.
    pub(super) fn sample(&self, index: usize, reach: f64) -> Vec<f64> {
        let halton = |base: &usize| {
            // The first points of a large base all lie near 0, so its digits are spread by a
            // factor.
            let digits = std::iter::successors(Some(index + 1), |rest| {
                Some(rest / base).filter(|&rest| rest > 0)
            });
            let spread = |rest: usize| (rest % base * (2 * base / 5).max(1) % base) as f64;
            digits.zip(1..).map(|(rest, power)| spread(rest) / (*base as f64).powi(power)).sum()
        };
        let listed = self.listed.iter().scan(index, |rest, list| {
            Some((std::mem::replace(rest, *rest / list.len()) % list.len()) as f64)
        });
        let shares = self
            .ranges()
            .zip(&PRIMES)
            .map(|(range, base)| lerp(range.share(), halton(base), reach));
        shares.chain(listed).collect()
    }

    pub(super) fn settings(&self, place: &[f64]) -> Vec<String> {
        let mut place = place.iter();
        let mut settings = self.fixed.clone();
        for Free { key, ranges, places } in &self.free {
            let values: Vec<String> =
                ranges.iter().zip(&mut place).map(|(range, share)| range.at(*share)).collect();
            let points: Vec<_> =
                places.iter().zip(&values).map(|(at, value)| format!("[{at}, {value}]")).collect();
            let value = if points.is_empty() {
                values.concat()
            } else {
                format!("[{}]", points.join(", "))
            };
            settings.push(format!("{key}={value}"));
        }
        settings.extend(
            self.listed.iter().zip(place).map(|(list, index)| list[*index as usize].clone()),
        );
        settings
    }
}
