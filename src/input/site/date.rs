//! Dates and times of day as agencies, loggers and spreadsheets write them.
//!
//! A time is in seconds since 1970. One without a zone is taken as written.

pub(super) const DAY: f64 = 86_400.0;

/// How to take a date such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Order {
    Day,
    Month,
    Year,
}

impl Order {
    pub(super) const ALL: [Self; 3] = [Self::Day, Self::Month, Self::Year];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Day => "day first",
            Self::Month => "month first",
            Self::Year => "year first",
        }
    }
}

/// How the months' names begin in English, German, French, Spanish, Italian and Portuguese.
const MONTHS: [&[&str]; 12] = [
    &["jan", "jän", "ene", "gen"],
    &["feb", "fév", "fev"],
    &["mar", "mär", "mrz"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mag"],
    &["jun", "juin", "giu"],
    &["jul", "juil", "lug"],
    &["aug", "aoû", "ago"],
    &["sep", "set"],
    &["oct", "okt", "ott", "out"],
    &["nov"],
    &["dec", "dez", "déc", "dic"],
];

/// Hours ahead of UTC, for the zones that change their name with daylight saving.
#[rustfmt::skip]
const ZONES: [(&str, i8); 21] = [
    ("AST", -4), ("ADT", -3), ("EST", -5), ("EDT", -4), ("CST", -6), ("CDT", -5), ("MST", -7),
    ("MDT", -6), ("PST", -8), ("PDT", -7), ("AKST", -9), ("AKDT", -8), ("BST", 1), ("CET", 1),
    ("CEST", 2), ("MEZ", 1), ("MESZ", 2), ("AEST", 10), ("AEDT", 11), ("NZST", 12), ("NZDT", 13),
];

/// A run of digits, and the character before it.
#[derive(Clone, Copy, Debug, Default)]
struct Digits {
    value: i64,
    count: usize,
    after: char,
}

/// A cell taken apart, before the order of its date is known.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stamp {
    numbers: [Digits; 3],
    count: usize,
    /// If it is given by name.
    month: Option<i64>,
    /// Seconds after midnight.
    clock: Option<f64>,
    /// Seconds ahead of UTC.
    zone: f64,
}

impl Stamp {
    /// `None` for text that has no place in a date or a time.
    pub(super) fn parse(cell: &str) -> Option<Self> {
        let mut stamp = Self::default();
        let (mut rest, mut after) = (cell, ' ');
        while let Some(first) = rest.chars().next() {
            if first.is_ascii_digit() {
                let number = digits(&mut rest, after)?;
                stamp.take_number(number, &mut rest)?;
            } else if first.is_alphabetic() {
                let end = rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len());
                stamp.take_word(&rest[..end])?;
                (rest, after) = (&rest[end..], 'T');
            } else {
                (rest, after) = (&rest[first.len_utf8()..], first);
            }
        }
        Some(stamp)
    }

    fn take_number(&mut self, number: Digits, rest: &mut &str) -> Option<()> {
        let Digits { value, count, after } = number;
        if self.clock.is_some() && matches!(after, '+' | '-' | '−') && self.count == 3 {
            let (hours, minutes) = match count {
                1 | 2 => (value, following(rest, ':').map_or(0, |minutes| minutes.value)),
                _ => (value / 100, value % 100),
            };
            let sign = if after == '+' { 1.0 } else { -1.0 };
            self.zone = sign * seconds(hours, minutes, 0.0)?;
        } else if count <= 2 && rest.starts_with([':', 'h']) {
            let minutes = following(rest, ':').or_else(|| following(rest, 'h'))?.value;
            let whole = following(rest, ':').map_or(0.0, |whole| whole.value as f64);
            self.clock = Some(seconds(value, minutes, whole + fraction(rest))?);
        } else if self.count == 0 && matches!(count, 8 | 10 | 12 | 14) {
            let clock = 10_i64.pow(count as u32 - 8);
            let date = value / clock;
            let part = |value, count| Digits { value, count, after: '-' };
            self.numbers = [part(date / 10_000, 4), part(date / 100 % 100, 2), part(date % 100, 2)];
            self.count = 3;
            if count > 8 {
                self.clock = Some(compact_clock(value % clock, count - 8)?);
            }
        } else if self.clock.is_none() && self.count == 3 && matches!(after, 'T' | ' ' | '_') {
            self.clock = Some(match following(rest, '.').filter(|_| count <= 2) {
                Some(minutes) => {
                    let whole = following(rest, '.').map_or(0, |whole| whole.value);
                    seconds(value, minutes.value, whole as f64)?
                }
                None => compact_clock(value, count)?,
            });
        } else if self.count + usize::from(self.month.is_some()) < 3 {
            self.numbers[self.count] = number;
            self.count += 1;
            self.close_named_date();
        } else {
            return None;
        }
        Some(())
    }

    /// With a month's name, two numbers are a whole date.
    fn close_named_date(&mut self) {
        if self.month.is_some() && self.count == 2 {
            self.count = 3;
        }
    }

    fn take_word(&mut self, word: &str) -> Option<()> {
        let is = |known: &str| word.eq_ignore_ascii_case(known);
        if let Some(clock) =
            self.clock.as_mut().filter(|_| ["am", "pm", "a", "p"].iter().any(|w| is(w)))
        {
            let afternoon = if word.starts_with(['p', 'P']) { 0.5 * DAY } else { 0.0 };
            *clock = *clock % (0.5 * DAY) + afternoon;
        } else if let Some((_, hours)) = ZONES.iter().find(|zone| zone.0 == word) {
            self.zone = 3600.0 * f64::from(*hours);
        } else if word.len() >= 3 && self.count < 3 {
            let lower = word.to_lowercase();
            let is_named = |names: &&[&str]| names.iter().any(|name| lower.starts_with(name));
            // The last counts, since Tuesday is "mardi" or "martes".
            if let Some(month) = MONTHS.iter().position(is_named) {
                self.month = Some(month as i64 + 1);
                self.close_named_date();
            }
        }
        (word.len() <= 30).then_some(())
    }

    /// Whether it is a time of day, without a date.
    pub(super) fn is_lone_clock(&self) -> bool {
        self.clock.is_some() && self.count == 0
    }

    /// Whether it has a time of day other than midnight.
    pub(super) fn has_clock(&self) -> bool {
        self.clock.is_some_and(|clock| clock > 0.0)
    }

    pub(super) fn begins_with_year(&self) -> bool {
        self.numbers[0].count == 4
    }

    /// The time, if the cell is a date in this order. A date that can be taken in only one way is
    /// so in every order.
    pub(super) fn time(&self, order: Order) -> Option<f64> {
        let [first, second, third] = self.numbers;
        let (year, month, day) = match (self.month, self.count) {
            (Some(month), 1) if first.count == 4 => (first, month, 1),
            (Some(month), 3) if first.count == 4 => (first, month, second.value),
            (Some(month), 3) => (second, month, first.value),
            (None, 2) if second.after == '.' || second.after == ',' => return None,
            (None, 2) if first.count == 4 && second.count <= 2 => (first, second.value, 1),
            (None, 2) if first.count == 4 && second.count == 3 && second.after == '-' => {
                let days = (1..=366).contains(&second.value).then_some(second.value - 1)?;
                let start = midnight(first.value, 1, 1)? + DAY * days as f64;
                return Some(start + self.clock.unwrap_or(0.0) - self.zone);
            }
            (None, 2) if second.count == 4 && first.count <= 2 => (second, first.value, 1),
            (None, 3) if second.after != third.after => return None,
            (None, 3) if first.count == 4 => (first, second.value, third.value),
            (None, 3) => match order {
                Order::Day => (third, second.value, first.value),
                Order::Month if second.after != '.' => (third, first.value, second.value),
                Order::Year if third.count <= 2 => (first, second.value, third.value),
                _ => return None,
            },
            _ => return None,
        };
        let year = [2, 4].contains(&year.count).then_some(year.value)?;
        Some(midnight(year, month, day)? + self.clock.unwrap_or(0.0) - self.zone)
    }
}

/// The start of a day. A year of two digits lies from 1950 to 2049.
pub(super) fn midnight(year: i64, month: i64, day: i64) -> Option<f64> {
    let year = match year {
        0..50 => year + 2000,
        50..100 => year + 1900,
        1700..2300 => year,
        _ => return None,
    };
    let first = (1..=12).contains(&month).then(|| first_day(year, month))?;
    let length = first_day(year, month + 1) - first;
    (1..=length).contains(&day).then(|| 86_400.0 * (first + day - 1) as f64)
}

/// Days from 1970 to the first of a Gregorian month. Years are counted from March, which puts the
/// leap day last, and five months from there have 153 days.
fn first_day(year: i64, month: i64) -> i64 {
    let months = 12 * year + month - 3;
    let (year, month) = (months / 12, months % 12);
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
}

fn digits(rest: &mut &str, after: char) -> Option<Digits> {
    let count = rest.bytes().take_while(u8::is_ascii_digit).count();
    let value = rest[..count].parse().ok()?;
    *rest = &rest[count..];
    Some(Digits { value, count, after })
}

/// The digits that follow `mark`, if `rest` begins so.
fn following(rest: &mut &str, mark: char) -> Option<Digits> {
    let mut beyond = rest.strip_prefix(mark)?;
    let found = digits(&mut beyond, mark)?;
    *rest = beyond;
    Some(found)
}

fn fraction(rest: &mut &str) -> f64 {
    let found = following(rest, '.').or_else(|| following(rest, ','));
    found.map_or(0.0, |found| found.value as f64 / 10_f64.powi(found.count as i32))
}

fn seconds(hours: i64, minutes: i64, seconds: f64) -> Option<f64> {
    (hours <= 24 && minutes < 60 && seconds < 61.0)
        .then(|| (3600 * hours + 60 * minutes) as f64 + seconds)
}

/// hh, hhmm or hhmmss.
fn compact_clock(value: i64, count: usize) -> Option<f64> {
    match count {
        1 | 2 => seconds(value, 0, 0.0),
        3 | 4 => seconds(value / 100, value % 100, 0.0),
        _ => seconds(value / 10_000, value / 100 % 100, (value % 100) as f64),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn times(cell: &str) -> [Option<f64>; 3] {
        Order::ALL.map(|order| Stamp::parse(cell)?.time(order))
    }

    #[test]
    fn the_calendar_has_each_day_once() {
        let months = (1700..2300).flat_map(|year| (0..=13).map(move |month| (year, month)));
        let days = months.flat_map(|(year, month)| (0..=32).map(move |day| (year, month, day)));
        let all: Vec<f64> = days.filter_map(|(y, m, d)| midnight(y, m, d)).collect();
        assert!(all.windows(2).all(|pair| pair[1] - pair[0] == 86_400.0));
        // By `date -u -d … +%s`.
        assert_eq!([all[0], all[all.len() - 1]], [-8_520_336_000.0, 10_413_705_600.0]);
        let is_leap = |year| midnight(year, 2, 29).is_some();
        assert_eq!([1900, 2000, 2023, 2024].map(is_leap), [false, true, false, true]);
    }

    #[test]
    fn one_moment_in_every_spelling() {
        // 2024-03-05 14:30 UTC, by `date -u -d … +%s`.
        for cell in [
            "2024-03-05 14:30",
            "2024-03-05T14:30:00.000Z",
            "2024-03-05T09:30:00-05:00",
            "2024-03-05 20:00:00 +0530",
            "2024/3/5 2:30 PM",
            "2024-03-05 06:30 PST",
            "2024.03.05 14.30.00",
            "5 Mar 2024 14:30",
            "05-MAR-24 14:30:00",
            "March 5th, 2024 2:30 p.m.",
            "Tue Mar  5 14:30:00 2024",
            "Tue, 05 Mar 2024 15:30:00 +0100",
            "mardi 5 mars 2024 14h30",
            "5. März 2024 14:30 Uhr",
            "2024年3月5日 14:30",
            "202403051430",
            "20240305T143000Z",
        ] {
            assert_eq!(times(cell), [Some(1_709_649_000.0); 3], "{cell}");
        }
    }

    #[test]
    fn a_date_in_numbers_shows_what_it_can_of_its_order() {
        let day = |year, month, day| midnight(year, month, day);
        assert_eq!(times("03/05/2024"), [day(2024, 5, 3), day(2024, 3, 5), None]);
        assert_eq!(times("3/25/2024 12:00 AM"), [None, day(2024, 3, 25), None]);
        assert_eq!(times("03.05.2024"), [day(2024, 5, 3), None, None]);
        assert_eq!(times("99-03-05"), [None, None, day(1999, 3, 5)]);
        assert_eq!(times("31.12.2023 24:00")[0], day(2024, 1, 1));
        assert_eq!([times("2024-03")[0], times("Mar 2024")[0]], [day(2024, 3, 1); 2]);
    }

    #[test]
    fn numbers_and_ranges_are_no_dates() {
        for cell in ["1.25", "2024.03", "1.2024", "0.5-1.0", "1-2", "1-1.25", "2023-02-29", "Ice"] {
            assert_eq!(times(cell), [None; 3], "{cell}");
        }
        assert!(Stamp::parse("1:30 pm").unwrap().is_lone_clock());
    }
}
