//! Shows a run's progress, and lets Ctrl-C end it with its best so far.

use std::io::{IsTerminal, stderr};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use phasewright::{Design, DesignResult, Progress, Waveform};

use crate::failure::Result;
use crate::summary::{percent, say};

/// In a log, where a line cannot be redrawn.
const LOG_INTERVAL: Duration = Duration::from_secs(5);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub struct Watch {
    label: String,
    line: ProgressBar,
    logged: Option<Instant>,
}

impl Watch {
    pub fn new(label: &str) -> Self {
        // This fails only if an earlier watch has set the handler. A second Ctrl-C gives up on the result.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(crate::INTERRUPTED.into());
            }
        });
        let style = ProgressStyle::with_template("{spinner} {wide_msg}").expect("the template is valid");
        Self { label: label.to_owned(), line: ProgressBar::new_spinner().with_style(style), logged: None }
    }

    pub fn show(&mut self, progress: &Progress) -> ControlFlow<()> {
        let Progress { iteration, seconds, objective, gap, .. } = *progress;
        let gap = gap.map_or(String::new(), |gap| format!(", gap {}", percent(gap)));
        let text =
            format!("{}: iteration {iteration}, {seconds:.1} s, objective {objective:.6e}{gap}", self.label);
        if stderr().is_terminal() {
            self.line.set_message(text);
            self.line.tick();
        } else if self.logged.is_none_or(|logged| logged.elapsed() >= LOG_INTERVAL) {
            say(&text);
            self.logged = Some(Instant::now());
        }
        if is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub fn design(mut self, design: &Design, start: Option<&Waveform>) -> Result<DesignResult> {
        Ok(phasewright::design_watched(design, start, &mut |progress| self.show(progress))?)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.line.finish_and_clear();
    }
}
