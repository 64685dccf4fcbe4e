//! The verdict: each warning with its remedy, and each check that passes.

use crate::Diagnostic;
use maud::{Markup, html};

use super::Page;
use super::pieces::shortened;
use crate::Code;
use crate::verdict::check::Status;

/// Of the warnings: in characters, and in number.
const LONGEST_MESSAGE: usize = 1_000;
const MOST_MESSAGES: usize = 30;

/// Warnings come first.
pub(super) fn list(page: &Page) -> Markup {
    let warnings = page.diagnostics.iter().take(MOST_MESSAGES);
    let passed = page.checks.iter().filter(|check| check.status == Status::Pass);
    let usage = |warning: &Diagnostic| {
        page.checks.iter().find(|check| check.warning.as_ref() == Some(warning))?.usage
    };
    html! {
        ul.checks {
            @for one in warnings {
                (row("warn", "Warning", one.code, &one.to_string(), usage(one)))
            }
            @for check in passed { (row("pass", "Pass", check.name, &check.message, check.usage)) }
        }
        @if page.diagnostics.len() > MOST_MESSAGES { p.note { "report.json has more." } }
        h3 { "Not checked" }
        ul.unchecked { @for line in page.not_checked { li { (line) } } }
    }
}

fn row(class: &str, verdict: &str, name: Code, message: &str, usage: Option<f64>) -> Markup {
    let name = name.to_string().replace('_', " ");
    html! {
        li.(class) {
            span.status { (verdict) }
            b { (name) }
            span.usage {
                @if let Some(usage) = usage {
                    meter aria-label=(name) max="1.25" high="1" optimum="0" value=(usage) {}
                    (format!("{:.0}%", 100.0 * usage))
                }
            }
            span.message { (shortened(message, LONGEST_MESSAGE)) }
        }
    }
}
