//! Tables for spreadsheets.

use phasewright::formats::{Cell, Table};

fn written(cell: Cell) -> String {
    let mut table = Table::new(&["h"]);
    table.push([cell]);
    table.into_csv().trim_start_matches('\u{feff}')[2..].trim_end_matches('\n').to_owned()
}

#[test]
fn text_cannot_become_a_formula_or_another_cell() {
    for (text, safe) in [
        ("plain", "plain"),
        ("=1+1", "'=1+1"),
        ("  @SUM(A1)", "  '@SUM(A1)"),
        ("-40°", "'-40°"),
        ("a;=1", "\"a;'=1\""),
        ("\t+1", "\"\t'+1\""),
        ("a,\"b\"\n=1", "\"a,\"\"b\"\"\n'=1\""),
    ] {
        assert_eq!(written(Cell::Text(text)), safe);
    }
    assert_eq!(Table::new(&["=x", "°"]).into_csv(), "\u{feff}'=x,°\n");
}

#[test]
fn numbers_stay_exact_numbers_and_missing_ones_are_empty() {
    for number in [-1.5, 0.1 + 0.2, 3.0, 1e-300, -2.5e40] {
        assert_eq!(written(Cell::Number(number)).parse(), Ok(number));
    }
    assert_eq!([f64::NAN, f64::NEG_INFINITY].map(|number| written(Cell::Number(number))), ["", ""]);
}
