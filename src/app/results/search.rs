//! The search for a design that passes, and the rest of its front.

use crate::output::export::html::pieces::{mass, predicted};
use crate::project::{Change, Merit, Search};
use crate::{Project, Result};
use serde_json::{Value, json};

pub(super) fn best(project: &Project, search: &Search) -> Result<Value> {
    let found = project.optimize(search)?;
    let others: Vec<_> = found.front.iter().map(|one| choice(&one.merit, &one.changes)).collect();
    Ok(json!({
        "passes": found.passes,
        "before": in_words(&found.before),
        "best": choice(&found.after, &found.changes),
        "front": others,
        "diagnostics": found.diagnostics,
    }))
}

fn choice(merit: &Merit, changes: &[Change]) -> Value {
    let settings = changes.iter().filter_map(|change| change.setting.split_once('='));
    json!({ "merit": in_words(merit), "settings": settings.collect::<Vec<_>>() })
}

fn in_words(merit: &Merit) -> String {
    let yearly = merit.energy_kwh.map(|kwh| predicted(1e3 * kwh, "Wh") + " a year");
    let parts = [Some(predicted(merit.power, "W")), yearly, merit.mass_g.map(mass)];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}
