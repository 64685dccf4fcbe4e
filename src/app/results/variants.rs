//! A comparison over one key.

use crate::app::request::numbers;
use crate::base::units::rounded;
use crate::input::spec::split_values;
use crate::{Error, Project, Result};
use serde_json::{Value, json};

/// So many fit side by side.
pub(in crate::app) const MOST: usize = 8;

/// The values in `2, 3, 5`, `2:6:1`, `2-6` or `naca4415, goe449`.
pub(in crate::app) fn values(typed: &str) -> Result<Value> {
    let mut values = Vec::new();
    for part in split_values(typed).filter(|part| !part.is_empty()) {
        let whole = |text: &str| text.trim().parse::<u32>().ok();
        let ends =
            part.split_once(['-', '–']).and_then(|(from, to)| Some((whole(from)?, whole(to)?)));
        let range = match ends {
            Some((from, to)) => numbers(&format!("{from}:{to}:1"))?,
            // With one colon it is a scale, such as 1:4.
            None if part.matches(':').count() == 2 => numbers(part)?,
            None => None,
        };
        match range {
            Some(range) => values.extend(range.into_iter().map(|value| rounded(value, 10))),
            None => values.push(part.to_owned()),
        }
        check_count(values.len())?;
    }
    Ok(json!({ "values": values }))
}

fn check_count(count: usize) -> Result<()> {
    match count {
        ..=MOST => Ok(()),
        _ => Err(Error::input(
            format!("{count} values are too many"),
            format!("compare {MOST} at most"),
        )),
    }
}

pub(super) fn curves(project: &Project, key: &str, values: &[String]) -> Result<Value> {
    check_count(values.len())?;
    let choices: Vec<_> = values.iter().map(|value| format!("{key}={value}")).collect();
    let plot =
        if choices.is_empty() { String::new() } else { project.compare(&[choices])?.plot()? };
    Ok(json!({ "panels": { "comparison": plot } }))
}
