//! Which columns of a record tell the time, and the time of each row.
//!
//! Whether the day or the month is first is decided for the whole file. A date such as 25/3/24
//! allows only one order. Without such a date, the order with fewer gaps is taken. If both have as
//! many, the day is first, with a warning.

use super::columns::ColumnSample;
use super::date::{DAY, Order, Stamp, midnight};
use crate::input::text::{Row, Table};

/// The headings of a date in several columns. NOAA's buoys head both month and minute `mm`.
const PARTS: [&str; 7] = [
    "year yr yy yyyy jahr año année",
    "month mon mo mm monat mes mois",
    "day dd dy tag día jour",
    "doy dayofyear julianday jday",
    "hour hr hh stunde hora heure",
    "minute min mn mi mm",
    "second sec ss",
];
pub(super) const TIME_WORDS: &str = "time* date* datum zeit* temps fecha tiempo epoch unix elapsed \
    sec secs second* minute* hour* hr hrs day days week* month* year* doy index sample";
/// Units of an elapsed time, and their seconds.
const UNITS: [(&str, f64); 7] = [
    ("ms millisecond*", 1e-3),
    ("s sec secs second*", 1.0),
    ("min mins minute*", 60.0),
    ("h hr hrs hour*", 3600.0),
    ("d day days doy", DAY),
    ("month*", 30.4375 * DAY),
    ("year*", 365.25 * DAY),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Clock {
    /// A date, and the columns that go on with its time of day and its zone.
    Written(Vec<usize>),
    /// A column for each of [`PARTS`] that is there.
    Parts([Option<usize>; 7]),
    /// A number that grows with time, and the seconds in its unit if they can be told.
    Count(usize, Option<f64>),
    /// The rows have no dates, and follow one another at equal steps.
    Rows,
}

impl Clock {
    /// The column at `named` tells the time, if the user says so.
    pub(super) fn find(columns: &[ColumnSample], named: Option<usize>) -> Self {
        if let Some(column) = named.and_then(|index| columns.get(index)) {
            let counted =
                || count(std::slice::from_ref(column)).unwrap_or(Self::Count(column.index, None));
            return if column.mostly(is_date) { written_in(column, columns) } else { counted() };
        }
        written(columns).or_else(|| parts(columns)).or_else(|| count(columns)).unwrap_or(Self::Rows)
    }

    pub(super) fn columns(&self) -> Vec<usize> {
        match self {
            Self::Written(columns) => columns.clone(),
            Self::Parts(parts) => parts.iter().flatten().copied().collect(),
            Self::Count(column, _) => vec![*column],
            Self::Rows => Vec::new(),
        }
    }

    /// Whether its times are in seconds.
    pub(super) fn has_unit(&self) -> bool {
        !matches!(self, Self::Count(_, None) | Self::Rows)
    }

    /// The orders in which all the dates can be read, or just one if the order makes no difference.
    pub(super) fn orders(&self, table: &Table) -> Vec<Order> {
        let mut orders = Order::ALL.to_vec();
        let Self::Written(columns) = self else { return vec![Order::Day] };
        let mut matters = false;
        for stamp in
            table.rows().iter().filter_map(|row| Stamp::parse(&table.cell(row, columns[0])))
        {
            let times = Order::ALL.map(|order| stamp.time(order));
            if stamp.begins_with_year() && times[0].is_some() {
                break;
            }
            matters |= times[0] != times[1] || times[1] != times[2];
            if orders.iter().any(|&order| times[order as usize].is_some()) {
                orders.retain(|&order| times[order as usize].is_some());
            }
            if orders.len() == 1 {
                break;
            }
        }
        orders.truncate(if matters { orders.len() } else { 1 });
        orders
    }

    /// The time of each row. A date that is written only once counts for the hours under it.
    pub(super) fn times<'a>(
        &'a self,
        table: &'a Table,
        order: Order,
    ) -> impl Iterator<Item = Option<f64>> + 'a {
        let mut dated = &table.rows()[0];
        table.rows().iter().enumerate().map(move |(place, row)| {
            let is_blank = |column: usize| table.cell(row, column).is_empty();
            match self {
                Self::Written(at)
                    if at.len() > 1
                        && is_blank(at[0])
                        && table.cell(row, at[1]).contains(char::is_numeric) => {}
                _ => dated = row,
            }
            self.time(table, place, [dated, row], order)
        })
    }

    fn time(
        &self,
        table: &Table,
        place: usize,
        [dated, row]: [&Row; 2],
        order: Order,
    ) -> Option<f64> {
        let value = |column: usize| table.cell(row, column).number();
        match self {
            Self::Written(columns) => {
                let mut text = table.cell(dated, columns[0]).text;
                for &column in &columns[1..] {
                    text.to_mut().extend([" ", &table.cell(row, column)]);
                }
                Stamp::parse(&text)?.time(order)
            }
            Self::Parts(parts) => {
                const ABSENT: [f64; 7] = [2001.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0];
                let part = |index: usize| parts[index].map_or(Some(ABSENT[index]), value);
                let day = midnight(part(0)? as i64, part(1)? as i64, part(2)? as i64)?;
                Some(day + DAY * (part(3)? - 1.0) + 3600.0 * part(4)? + 60.0 * part(5)? + part(6)?)
            }
            Self::Count(column, unit) => Some(value(*column)? * unit.unwrap_or(1.0)),
            Self::Rows => Some(place as f64),
        }
        .filter(|time| time.abs() < 1e15)
    }
}

fn is_date(cell: &str) -> bool {
    let is_epoch =
        cell.len() == 10 && cell < "19" && cell.bytes().all(|byte| byte.is_ascii_digit());
    let stamp = Stamp::parse(cell).filter(|_| !is_epoch);
    stamp.is_some_and(|stamp| Order::ALL.iter().any(|&order| stamp.time(order).is_some()))
}

fn written(columns: &[ColumnSample]) -> Option<Clock> {
    let is_own =
        |column: &&ColumnSample| !column.says("modified updated retrieved site station id no");
    let dates = columns.iter().filter(is_own).filter(|column| column.mostly(is_date));
    Some(written_in(dates.min_by_key(|column| !column.says(TIME_WORDS))?, columns))
}

fn written_in(date: &ColumnSample, columns: &[ColumnSample]) -> Clock {
    let has_clock = date.mostly(|cell| Stamp::parse(cell).is_some_and(|stamp| stamp.has_clock()));
    let is_clock = |column: &&ColumnSample| {
        column.mostly(|cell| Stamp::parse(cell).is_some_and(|stamp| stamp.is_lone_clock()))
            || column.is_named("hour hr hh time")
                && column.mostly(|cell| cell.parse::<u16>().is_ok())
    };
    let is_suffix = |column: &&ColumnSample| {
        column.is_named("tzcd tz timezone")
            && column.mostly(|cell| cell.chars().all(char::is_alphabetic))
            || column.mostly(|cell| ["am", "pm"].iter().any(|word| cell.eq_ignore_ascii_case(word)))
    };
    let clock = columns.iter().filter(|_| !has_clock).find(is_clock);
    let all = [date].into_iter().chain(clock).chain(columns.iter().filter(is_suffix).take(2));
    Clock::Written(all.map(|column| column.index).collect())
}

fn parts(columns: &[ColumnSample]) -> Option<Clock> {
    let mut parts = [None; 7];
    for (part, names) in PARTS.iter().enumerate() {
        let is_free = |column: &&ColumnSample| !parts.contains(&Some(column.index));
        let is_part =
            |column: &&ColumnSample| column.is_named(names) && !column.numbers().is_empty();
        // Without an hour, "min" is the day's least flow.
        if part < 5 || parts[part - 1].is_some() {
            parts[part] = columns.iter().filter(is_free).find(is_part).map(|column| column.index);
        }
    }
    let [year, month, day, mut of_year, ..] = parts;
    if month.is_some() {
        parts[3] = None;
    } else if of_year.is_none() {
        (parts[2], parts[3], of_year) = (None, day, day);
    }
    (month.is_some() && year.or(day).is_some() || year.is_some() && of_year.is_some())
        .then_some(Clock::Parts(parts))
}

fn count(columns: &[ColumnSample]) -> Option<Clock> {
    let clock = |column: &ColumnSample| {
        let first = *column.numbers().first()?;
        let named = UNITS.iter().find(|unit| column.says(unit.0)).map(|unit| unit.1);
        let unit = match first {
            // Since 1970.
            1e17.. => Some(1e-9),
            1e14.. => Some(1e-6),
            1e11.. => Some(1e-3),
            1e8.. => named.or(Some(1.0)),
            // The days of spreadsheets, and of MATLAB.
            1e4..8e4 | 6.9e5..7.7e5 => named.or(Some(DAY)),
            _ => named,
        };
        let is_first = column.index == 0 && column.heading.is_empty() && columns.len() > 1;
        let is_time = (column.says(TIME_WORDS) || column.index == 0 && column.says("t"))
            && !column.says("speed vel* discharge flow %")
            && (column.index == 0 || column.rises());
        let is_index =
            is_first && (unit.is_some() || !columns[1].heading.is_empty() && column.rises());
        (is_time || is_index).then_some(Clock::Count(column.index, unit))
    };
    columns.iter().find_map(clock)
}
