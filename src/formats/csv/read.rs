//! Finds the table among a file's lines: titles and headings first, then rows of equally many numbers.

use super::cells::{delimiter, is_comment, lines, split};
use super::number::{Mark, Number, Numbers};
use crate::error::{Error, Result};
use crate::formats::matrix::{MAX_CELLS, MAX_SIDE, Matrix, Words, counts, past_the_limits};
use crate::formats::text::excerpt;

const MAX_LINES: usize = 8 * MAX_SIDE;
const MAX_LINE_BYTES: usize = 4 << 20;
const MAX_TITLE_LINES: usize = 200;

/// A line of numbers, perhaps after a label.
struct Row<'a> {
    line: usize,
    text: &'a str,
    label: Option<&'a str>,
    /// The column of the first number.
    indent: usize,
    numbers: Vec<Number>,
}

pub(in crate::formats) fn read(text: &str) -> Result<Matrix> {
    let delimiter = delimiter(text);
    let (mut parser, mut above, mut body) = (Numbers::default(), Vec::new(), None::<Body>);
    for (text, line) in lines(text).zip(1..) {
        if line > MAX_LINES || text.len() > MAX_LINE_BYTES || above.len() > MAX_TITLE_LINES {
            let finding =
                format!("By line {line} the file has too many lines, too long a line or too much text");
            return Err(past_the_limits(&finding));
        }
        if is_comment(text) {
            above.extend(body.is_none().then(|| text.trim_start_matches(['#', '%', ' '])));
            continue;
        }
        let cells = cells(text, line, delimiter)?;
        if cells.is_empty() {
            continue;
        }
        match (row(line, text, &cells, &mut parser), &mut body) {
            (Ok(row), Some(body)) if !body.is_preamble_to(&row) => body.push(row)?,
            (Ok(row), _) => above.extend(body.replace(Body::new(row)?).map(|preamble| preamble.first.text)),
            (Err(_), Some(Body { first: Row { label: Some(_), .. }, .. }) | None)
                if is_heading(&cells, &mut parser) =>
            {
                body = None;
                above.push(text);
            }
            (Err(cause), _) => return Err(cause),
        }
    }
    let body = body.ok_or_else(|| Error::new("The file has no rows of numbers."))?;
    body.check_marks(delimiter)?;
    Ok(body.under(&above, delimiter))
}

/// The cells up to the last that holds something.
fn cells(text: &str, line: usize, delimiter: char) -> Result<Vec<&str>> {
    let mut cells: Vec<_> = split(text, delimiter).take(MAX_SIDE + 2).collect();
    if cells.len() > MAX_SIDE + 1 {
        return Err(past_the_limits(&format!("Line {line} has over {MAX_SIDE} cells")));
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    Ok(cells)
}

fn row<'a>(line: usize, text: &'a str, cells: &[&'a str], parser: &mut Numbers) -> Result<Row<'a>> {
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
    Ok(Row { line, text, label, indent, numbers })
}

/// A line with a slip in it must not pass for a heading, or its row would vanish.
fn is_heading(cells: &[&str], parser: &mut Numbers) -> bool {
    let is_wordy =
        |cell: &&&str| cell.contains(char::is_alphabetic) || !cell.contains(|c: char| c.is_ascii_digit());
    let filled = || cells.iter().filter(|cell| !cell.is_empty());
    let numbers = filled().filter(|cell| parser.parse(cell).is_some_and(|number| !number.complex)).count();
    let starts_with_number = filled().next().and_then(|cell| parser.parse(cell)).is_some_and(|n| !n.complex);
    let complex =
        filled().any(|cell| cell.len() > 1 && parser.parse(cell).is_some_and(|number| number.complex));
    !complex && if starts_with_number { filled().filter(is_wordy).count() > numbers } else { true }
}

struct Body<'a> {
    first: Row<'a>,
    matrix: Matrix,
    /// The first line with each kind of decimal mark.
    marks: [Option<usize>; 4],
}

impl<'a> Body<'a> {
    fn new(first: Row<'a>) -> Result<Self> {
        let matrix = Matrix { columns: first.numbers.len(), ..Matrix::default() };
        let mut body =
            Self { first: Row { numbers: first.numbers.clone(), ..first }, matrix, marks: [None; 4] };
        body.push(first)?;
        Ok(body)
    }

    /// Whether what seemed to be the table was a line like "antennas, 8" or the heading "sample, 1, 2, 3".
    fn is_preamble_to(&self, row: &Row) -> bool {
        let first = &self.first;
        let numbers_columns = self.matrix.shape().0 == 1
            && first.indent == row.indent + 1
            && counts(first.numbers.iter().map(|number| number.value.re));
        let is_setting = first.label.is_some() && first.numbers.len() == 1 && row.label.is_none();
        let is_wordy = first.label.is_some_and(|label| label.starts_with(char::is_alphabetic));
        numbers_columns || is_setting && is_wordy
    }

    fn push(&mut self, row: Row) -> Result<()> {
        let (first, line) = (&self.first, row.line);
        if let Some(label) = row.label.xor(first.label) {
            let line = if row.label.is_some() { line } else { first.line };
            return Err(Error::new(format!("Line {line} begins with {}, not a number.", excerpt(label))));
        }
        if (row.indent, row.numbers.len()) != (first.indent, first.numbers.len()) {
            let span = |row: &Row| format!("{} to {}", row.indent + 1, row.indent + row.numbers.len());
            return Err(Error::new(format!(
                "Line {line} has numbers in columns {}, but line {} has them in columns {}.",
                span(&row),
                first.line,
                span(first)
            )));
        }
        if self.matrix.shape().0 == MAX_SIDE || self.matrix.values.len() + row.numbers.len() > MAX_CELLS {
            return Err(past_the_limits(&format!("The table goes on to line {line} or further")));
        }
        for (number, model) in row.numbers.iter().zip(&first.numbers) {
            if number.unit.is_some() && model.unit.is_some() && number.unit != model.unit {
                return Err(Error::new(format!("Line {line} has another unit than line {}.", first.line)));
            }
            self.marks[number.mark as usize].get_or_insert(line);
            self.matrix.complex |= number.complex;
            self.matrix.values.push(number.value);
        }
        Ok(())
    }

    fn check_marks(&self, delimiter: char) -> Result<()> {
        let line_with = |mark: Mark| self.marks[mark as usize];
        match (line_with(Mark::Point), line_with(Mark::Comma), line_with(Mark::CommaOrThousands)) {
            (Some(point), Some(comma), _) | (Some(point), _, Some(comma)) => Err(Error::new(format!(
                "Line {point} has a decimal point and line {comma} a comma in a number: use one decimal mark, \
                 and no thousands separators."
            ))),
            (None, None, Some(line)) if delimiter != ';' => Err(Error::new(format!(
                "The comma in a number on line {line} could mark decimals or thousands: use decimal points, \
                 and no thousands separators."
            ))),
            _ => Ok(()),
        }
    }

    /// Gives the table its words. A line above it with a cell for each column holds headings; others are titles.
    fn under(self, above: &[&str], delimiter: char) -> Matrix {
        let Self { first, mut matrix, .. } = self;
        let mut headings = vec![Words::default(); matrix.columns];
        for text in above {
            let cells = cells(text, 0, delimiter).unwrap_or_default();
            match cells.len().checked_sub(matrix.columns).filter(|&indent| indent <= first.indent) {
                Some(indent) => {
                    headings.iter_mut().zip(&cells[indent..]).for_each(|(words, cell)| words.add(cell))
                }
                None => matrix.title.add_title(text),
            }
        }
        for (words, number) in headings.iter_mut().zip(&first.numbers) {
            words.add(number.unit.unwrap_or_default());
        }
        if !headings.iter().all(Words::is_empty) {
            matrix.headings = headings;
        }
        matrix.row_label = Words::of(first.label.unwrap_or_default());
        matrix
    }
}
