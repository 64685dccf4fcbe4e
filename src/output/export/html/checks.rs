//! The verdict: each warning with its remedy, and each check that passes.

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
    html! {
        ul.checks {
            @for one in warnings { (row("warn", "Warning", one.code, &one.to_string())) }
            @for check in passed { (row("pass", "Pass", check.name, &check.message)) }
        }
        @if page.diagnostics.len() > MOST_MESSAGES { p.note { "report.json has more." } }
    }
}

fn row(class: &str, verdict: &str, name: Code, message: &str) -> Markup {
    html! {
        li.(class) {
            span.status { (verdict) }
            b { (name.to_string().replace('_', " ")) }
            span.message { (shortened(message, LONGEST_MESSAGE)) }
        }
    }
}
