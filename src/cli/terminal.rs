//! Standard output and standard error. Colour shows only on a terminal, and a closed pipe is no
//! failure.

use crate::output::export;
use crate::{Diagnostic, Disk, Error, Progress, Result, World};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde::Serialize;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::Duration;

pub(super) const BOLD: Style = Style::new().bold();
pub(super) const DIM: Style = Style::new().dimmed();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const ERROR: Style = AnsiColor::Red.on_default().bold();

/// Prints text, which may hold the styles above.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = anstream::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush()).or_else(unless_closed)
}

pub(super) fn print_json(document: &impl Serialize) -> Result<()> {
    export::write_json(document, &mut io::stdout().lock()).or_else(unless_closed)
}

/// A reader such as `head` may leave before the end.
fn unless_closed(error: io::Error) -> Result<()> {
    if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error.into()) }
}

/// The disk, with a bar for slow work. The bar shows only on a terminal, once the wait is long.
pub(super) fn world() -> Arc<dyn World> {
    const PATIENCE: Duration = Duration::from_millis(700);
    let bar = std::sync::LazyLock::new(|| {
        let style = ProgressStyle::with_template("{msg} {bar:30} {pos}/{len}");
        ProgressBar::hidden().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
    });
    Arc::new(Disk::default().watched_by(move |progress| {
        let Some(Progress { label, done, total }) = progress else {
            bar.finish_and_clear();
            bar.set_draw_target(ProgressDrawTarget::hidden());
            return bar.reset();
        };
        bar.set_message(label);
        bar.set_length(total as u64);
        if bar.is_hidden() && bar.elapsed() > PATIENCE {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.set_position(done as u64);
    }))
}

pub(super) fn warn_all(diagnostics: &[Diagnostic]) {
    for Diagnostic { code, message, remedy, .. } in diagnostics {
        tell(WARNING, "warning", &format!("{code}: {message}\n  remedy: {remedy}"));
    }
}

pub(super) fn error(error: &Error) {
    tell(ERROR, "error", &error.to_string());
}

fn tell(style: Style, label: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(anstream::stderr(), "{style}{label}:{style:#} {message}");
}
