//! Plot data and histories as CSV.

use js_sys::{Array, Reflect};
use wasm_bindgen::prelude::*;

use crate::formats::{Cell, Table};

/// CSV text from columns `[{ name, values }]`, where `values` is an array or a typed array of numbers, strings and
/// nulls. Short columns end in empty cells. Text stays text in a spreadsheet.
#[wasm_bindgen(js_name = tableCsv)]
pub fn table_csv(columns: &Array) -> Result<String, JsValue> {
    let (mut headings, mut lists) = (Vec::new(), Vec::new());
    for column in columns.iter() {
        headings.push(Reflect::get(&column, &"name".into())?.as_string().unwrap_or_default());
        lists.push(Array::from(&Reflect::get(&column, &"values".into())?));
    }
    let mut table = Table::new(&headings);
    for row in 0..lists.iter().map(Array::length).max().unwrap_or(0) {
        push_row(&mut table, lists.iter().map(|list| list.get(row)));
    }
    Ok(table.into_csv())
}

/// CSV text from `[{ method, history: Progress[] }]`, as `phasewright race` writes it.
#[wasm_bindgen(js_name = historyCsv)]
pub fn history_csv(runs: &Array) -> Result<String, JsValue> {
    let field = |object: &JsValue, name: &str| Reflect::get(object, &name.into()).unwrap_or_default();
    let mut table = Table::new(&Table::HISTORY_HEADINGS);
    for run in runs.iter() {
        for progress in Array::from(&field(&run, "history")).iter() {
            let source = |name| if name == "method" { &run } else { &progress };
            push_row(&mut table, Table::HISTORY_HEADINGS.into_iter().map(|name| field(source(name), name)));
        }
    }
    Ok(table.into_csv())
}

fn push_row(table: &mut Table, values: impl Iterator<Item = JsValue>) {
    let values: Vec<_> = values.map(|value| (value.as_string(), value.as_f64())).collect();
    table.push(values.iter().map(|(text, number)| text.as_deref().map_or(Cell::from(*number), Cell::Text)));
}
