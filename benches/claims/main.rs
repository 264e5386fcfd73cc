//! `cargo bench --bench claims`: measures each of the paper's claims, and writes the tables of docs/claims.md.

mod runs;
mod sections;

use std::error::Error;
use std::fs;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/claims.md");

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo test --all-targets` runs this program too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let mut page = fs::read_to_string(PAGE)?;
    for (name, measure) in sections::ALL {
        let text = measure()?;
        println!("## {name}\n\n{text}\n");
        let (opening, closing) = (format!("<!-- claims:{name} -->"), format!("<!-- /claims:{name} -->"));
        let (from, to) =
            page.find(&opening).zip(page.find(&closing)).ok_or(format!("{PAGE} lacks {opening}"))?;
        page.replace_range(from + opening.len()..to, &format!("\n\n{text}\n\n"));
    }
    Ok(fs::write(PAGE, page)?)
}
