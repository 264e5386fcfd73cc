//! Writes tables as CSV that is safe to open in a spreadsheet.

use std::fmt::Write;

/// One cell of a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// Written at full precision; NaN and the infinities as empty cells.
    Number(f64),
    /// Stays text, even where it looks like a formula.
    Text(&'a str),
    /// A value that does not exist.
    Empty,
}

impl From<Option<f64>> for Cell<'_> {
    fn from(value: Option<f64>) -> Self {
        value.map_or(Self::Empty, Self::Number)
    }
}

/// A CSV file in the making.
#[derive(Clone, Debug)]
pub struct Table(String);

impl Table {
    /// The columns of a race's histories, on the page and on the command line.
    pub const HISTORY_HEADINGS: [&str; 8] = [
        "method",
        "iteration",
        "gradients",
        "seconds",
        "pattern_error",
        "correlation_energy",
        "objective",
        "gap",
    ];

    /// A table with its header row.
    pub fn new(headings: &[impl AsRef<str>]) -> Self {
        let mut table = Self(String::new());
        table.push(headings.iter().map(|heading| Cell::Text(heading.as_ref())));
        table
    }

    /// Adds a row.
    pub fn push<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) {
        for (column, cell) in cells.into_iter().enumerate() {
            self.0.extend((column > 0).then_some(','));
            self.write(cell);
        }
        self.0.push('\n');
    }

    /// The file's text. Where it goes beyond ASCII it has the byte-order mark without which Excel garbles it.
    pub fn into_csv(mut self) -> String {
        if !self.0.is_ascii() {
            self.0.insert(0, '\u{feff}');
        }
        self.0
    }

    fn write(&mut self, cell: Cell) {
        // Writing to a String cannot fail.
        let _ = match cell {
            Cell::Number(value) if value.fract() == 0.0 && value.abs() < 1e15 => write!(self.0, "{value}"),
            Cell::Number(value) if value.is_finite() => write!(self.0, "{value:?}"),
            Cell::Text(text) if text.contains(CELL_BREAKS) => {
                write!(self.0, "\"{}\"", inert(text).replace('"', "\"\""))
            }
            Cell::Text(text) => self.0.write_str(&inert(text)),
            Cell::Number(_) | Cell::Empty => Ok(()),
        };
    }
}

const CELL_BREAKS: [char; 6] = [',', ';', '\t', '"', '\n', '\r'];

/// Puts an apostrophe before whatever could start a formula. That includes the text after a semicolon or a tab,
/// where a spreadsheet set to another delimiter starts a new cell.
fn inert(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    let mut at_start = true;
    for c in text.chars() {
        if at_start && matches!(c, '=' | '+' | '-' | '@') {
            safe.push('\'');
        }
        safe.push(c);
        at_start = matches!(c, ';' | '\t' | '\n' | '\r') || at_start && (c == '"' || c.is_whitespace());
    }
    safe
}
