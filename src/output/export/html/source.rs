//! The design file that made the runner, and what the command line changed in it.

use maud::{Markup, html};

use super::pieces::shortened;
use crate::Spec;

/// In characters: fifty times a usual design file.
const LONGEST_TEXT: usize = 50_000;

pub(super) fn design(spec: &Spec) -> Markup {
    html! {
        pre { (shortened(spec.text().trim(), LONGEST_TEXT)) }
        @if !spec.settings().is_empty() {
            h3 { "Overridden with --set" }
            pre { (shortened(&spec.settings().join("\n"), LONGEST_TEXT)) }
        }
    }
}
