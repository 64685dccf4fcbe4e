//! Brazil's Agência Nacional de Águas: HidroWeb's files, in which each row is a month.
//!
//! A month may come several times: raw and checked, and as daily means or readings at one hour.
//! The checked daily means are preferred.

use super::gauged::{Gauged, Meaning, Time};
use crate::base::units::Dimension::Discharge;
use crate::input::site::date::midnight;
use crate::input::text::{Cells, Headed, Headings};
use crate::{Error, Result};
use std::collections::HashMap;

/// The stems of the days' headings, as in `Vazao01`.
const STEMS: [(&str, &str); 3] =
    [("vazao", "discharge"), ("cota", "water level"), ("chuva", "rain")];

struct Plan {
    what: &'static str,
    heading: String,
    days: Vec<usize>,
    /// The station, the date, the level of checking, and whether the values are daily means.
    places: [Option<usize>; 4],
}

impl Plan {
    fn of(headings: &Headings) -> Option<Self> {
        let &(stem, what) = STEMS.iter().find(|one| headings.has(&format!("{}01", one.0)))?;
        let days = (1..=31).map(|day| headings.find(&format!("{stem}{day:02}")));
        let days: Vec<usize> = days.collect::<Option<_>>()?;
        let heading = format!("{} to {}", headings.written[days[0]], headings.written[days[30]]);
        let names = ["estacaocodigo", "data datahora", "nivelconsistencia", "mediadiaria"];
        Some(Self { what, heading, days, places: names.map(|names| headings.find(names)) })
    }

    /// The station, the year and the month of a row, and how good its values are.
    fn month(&self, row: &Cells) -> Result<((String, i64, i64), [String; 2])> {
        let [station, date, level, is_mean] = self.places.map(|index| row.text(index));
        let parts = date.split(['/', '-', '.', ' ']).take(3).map(|part| part.parse::<i64>().ok());
        let (year, month) = match parts.collect::<Option<Vec<_>>>().as_deref() {
            Some(
                &[year @ 1000..=9999, month @ 1..=12, 1] | &[1, month @ 1..=12, year @ 1000..=9999],
            ) => (year, month),
            _ => {
                let cause = format!("\"{date}\" is not the first day of a month");
                let remedy = "use the file as HidroWeb gives it, with dates such as 01/03/2021";
                return Err(Error::input(cause, remedy).at_line(row.line, ""));
            }
        };
        Ok(((station.into(), year, month), [level, is_mean].map(String::from)))
    }
}

pub(super) fn is_known(headings: &Headings) -> bool {
    headings.has("data datahora") && Plan::of(headings).is_some()
}

pub(super) fn read(table: &Headed, gauged: &mut Gauged) -> Result<()> {
    let mut best = HashMap::new();
    table.read(Plan::of, |plan, row| {
        let Some(plan) = plan else { return Ok(()) };
        let (month, grade) = plan.month(row)?;
        let has_values = plan.days.iter().any(|&day| row.number(day).is_some());
        let rank = (has_values, grade, row.line);
        let kept = best.entry(month).or_insert_with(|| rank.clone());
        *kept = rank.max(kept.clone());
        Ok(())
    })?;
    table.read(Plan::of, |plan, row| {
        let Some(plan) = plan else { return Ok(()) };
        let (key, _) = plan.month(row)?;
        let meaning = || match plan.what {
            "discharge" => Meaning::flow(plan.what, Discharge, Some("m3/s")),
            what => Meaning::other(what),
        };
        let series = gauged.series(&key.0, &[], &plan.heading, meaning)?;
        for (day, &index) in (1..).zip(&plan.days).filter(|_| best[&key].2 == row.line) {
            if let Some(time) = midnight(key.1, key.2, day) {
                series.push(|| Time::known(Some(time)), row.number(index), row.line);
            }
        }
        Ok(())
    })
}
