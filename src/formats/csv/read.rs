//! Finds the table among a file's lines: titles and headings first, then rows of equally many numbers.

use super::body::{Body, Heading, Row};
use super::cells::{delimiter, is_comment, lines, split};
use super::number::Numbers;
use crate::error::{Error, Result};
use crate::formats::matrix::{MAX_CELLS, MAX_SIDE, Matrix, Words, past_the_limits};
use crate::formats::text::excerpt;

const MAX_LINES: usize = 8 * MAX_SIDE;
const MAX_LINE_BYTES: usize = 4 << 20;
const MAX_TITLE_LINES: usize = 200;
/// Lines further above the numbers than this are titles, whatever their cells.
const MAX_HEADING_LINES: usize = 3;

pub(in crate::formats) fn read(text: &str) -> Result<Matrix> {
    // A spreadsheet may end with thousands of rows of nothing but delimiters.
    let filler =
        text.bytes().rev().take_while(|byte| matches!(byte, b',' | b';' | b'"' | b' ' | b'\t'..=b'\r'));
    let text = &text[..text.len() - filler.count()];
    let delimiter = delimiter(text);
    // Counting is much quicker than parsing, so a table that is too large is refused at its first row.
    let has_numbers = |line: &&str| !is_comment(line) && line.bytes().any(|byte| byte.is_ascii_digit());
    let rows = text.split('\n').take(MAX_LINES).filter(has_numbers).count().saturating_sub(MAX_TITLE_LINES);
    let (mut parser, mut above, mut body) = (Numbers::default(), Vec::new(), None::<Body>);
    let mut width = None;
    for (text, line) in lines(text).zip(1..) {
        if line > MAX_LINES || text.len() > MAX_LINE_BYTES || above.len() > MAX_TITLE_LINES {
            let finding =
                format!("By line {line} the file has too many lines, too long a line or too much text");
            return Err(past_the_limits(&finding));
        }
        if let Some(Heading { cells, .. }) = above.iter_mut().nth_back(MAX_HEADING_LINES) {
            *cells = Vec::new();
        }
        if is_comment(text) {
            if body.is_none() {
                let text = text.trim_start_matches(['#', '%', ' ']);
                above.push(Heading { text, cells: cells(text, line, delimiter, None)? });
            }
            continue;
        }
        let mut cells = cells(text, line, delimiter, width)?;
        if cells.is_empty() {
            continue;
        }
        match (row(line, &cells, &mut parser), &mut body) {
            (Ok(row), Some(body)) if !body.is_preamble_to(&row) => body.push(row)?,
            (Ok(row), _) if rows > MAX_SIDE || rows * row.numbers.len() > MAX_CELLS => {
                let columns = row.numbers.len();
                return Err(past_the_limits(&format!("The table is at least {rows} × {columns}")));
            }
            (Ok(row), _) => body = Some(Body::new(row)?),
            (Err(_), body)
                if body.as_ref().is_none_or(Body::is_settings) && is_heading(&cells, &mut parser) =>
            {
                width = width_before_remarks(&cells).or(width);
                cells.truncate(width.unwrap_or(cells.len()));
                above.push(Heading { text, cells });
                *body = None;
            }
            (Err(cause), _) => return Err(cause),
        }
    }
    let body = body.ok_or_else(|| Error::new("The file has no rows of numbers."))?;
    body.check_marks(delimiter)?;
    Ok(body.under(&above))
}

/// The cells up to the last that holds something.
fn cells(text: &str, line: usize, delimiter: char, width: Option<usize>) -> Result<Vec<&str>> {
    let mut cells: Vec<_> = split(text, delimiter).take(width.unwrap_or(MAX_SIDE + 2)).collect();
    if cells.len() > MAX_SIDE + 1 {
        return Err(past_the_limits(&format!("Line {line} has over {MAX_SIDE} cells")));
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    Ok(cells)
}

fn row<'a>(line: usize, cells: &[&'a str], parser: &mut Numbers) -> Result<Row<'a>> {
    let first = cells.iter().position(|cell| !cell.is_empty()).unwrap_or(0);
    let label = Some(cells[first]).filter(|cell| first + 1 < cells.len() && parser.parse(cell).is_none());
    let indent = first + usize::from(label.is_some());
    let number = |(column, cell): (usize, &&str)| {
        parser.parse(cell).ok_or_else(|| {
            let fault =
                if cell.is_empty() { "empty".to_owned() } else { format!("{}, not a number", excerpt(cell)) };
            Error::new(format!("Line {line}, column {} is {fault}.", column + 1))
        })
    };
    let numbers = cells.iter().enumerate().skip(indent).map(number).collect::<Result<_>>()?;
    Ok(Row { line, label, indent, numbers })
}

/// A line with a slip in it must not pass for a heading, or its row would vanish.
fn is_heading(cells: &[&str], parser: &mut Numbers) -> bool {
    let filled = cells.iter().filter(|cell| !cell.is_empty());
    // A lone I heads a column; it is not √−1.
    let parsed: Vec<_> =
        filled.map(|cell| (cell, parser.parse(cell).filter(|n| !n.complex || cell.len() > 1))).collect();
    let numbers = parsed.iter().filter(|(_, number)| number.is_some()).count();
    let is_word = |cell: &str| cell.contains(char::is_alphabetic) || !cell.contains(char::is_numeric);
    let words = parsed.iter().filter(|(cell, number)| number.is_none() && is_word(cell)).count();
    parsed.len() == 1 || words > numbers || words == numbers && words > 0 && parsed[0].1.is_none()
}

/// How many cells of each row count, if the last heading is that of a column of remarks.
fn width_before_remarks(headings: &[&str]) -> Option<usize> {
    let (last, others) = headings.split_last()?;
    let is_remarks = Words::of(last).has("remark remarks comment comments note notes description");
    (is_remarks && !others.is_empty() && last.len() < 20).then_some(others.len())
}
