//! `cargo xtask`: builds, serves, tests and benchmarks the project, installing what it lacks.

mod build;
mod shell;
mod tools;
mod wasm_target;

use std::process::ExitCode;

use anyhow::{Result, bail};

use build::Effort;
use shell::{Run, command};

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  build [--quick]             Write the site, the library and the single file to dist/.
                              --quick skips link-time optimisation and wasm-opt.
  serve [--quick] [--port N]  Build, then serve dist/ on loopback.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match dispatch(arguments.iter().map(String::as_str).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("xtask: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn dispatch(mut arguments: Vec<&str>) -> Result<()> {
    let effort = if arguments.contains(&"--quick") { Effort::Quick } else { Effort::Full };
    arguments.retain(|&argument| argument != "--quick");
    match arguments[..] {
        ["build"] => build::dist(effort),
        ["serve"] => serve(effort, None),
        ["serve", "--port", port] => match port.parse() {
            Ok(port) => serve(effort, Some(port)),
            Err(_) => bail!("--port is {port}, but must be a whole number from 0 to 65535."),
        },
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => bail!("`{}` is not a command.\n\n{USAGE}", arguments.join(" ")),
    }
}

fn serve(effort: Effort, port: Option<u16>) -> Result<()> {
    build::dist(effort)?;
    command("node").arg("xtask/js/serve.js").args(port.map(|port| port.to_string())).run()
}
