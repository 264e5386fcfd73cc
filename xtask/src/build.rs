//! Rust → WebAssembly and its bindings in target/wasm/ → the bundles in dist/.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::shell::{Run, command, root, unless_done};
use crate::{tools, wasm_target};

/// No feature newer than SIMD, so that every browser with SIMD accepts the module.
const WASM_OPT_FLAGS: [&str; 10] = [
    "-O3",
    "--strip-debug",
    "--strip-producers",
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-multivalue",
    "--enable-mutable-globals",
    "--enable-nontrapping-float-to-int",
    "--enable-reference-types",
    "--enable-sign-ext",
];

#[derive(Clone, Copy, Hash, PartialEq)]
pub enum Effort {
    Quick,
    Full,
}

pub fn dist(effort: Effort) -> Result<()> {
    bindings(effort)?;
    command("node").arg("xtask/js/bundle.js").run()
}

pub fn bindings(effort: Effort) -> Result<()> {
    tools::node_packages()?;
    let profile = if effort == Effort::Full { "wasm" } else { "wasm-quick" };
    let target = root().join("target");
    // Cargo applies link-time optimisation only when a cdylib is the one thing that it builds.
    let mut cargo = wasm_target::cargo("rustc")?;
    cargo.args(["--crate-type", "cdylib", "--profile", profile, "--target-dir"]).arg(&target).run()?;

    let compiled = target.join(wasm_target::TARGET).join(profile).join("phasewright.wasm");
    let mut inputs = DefaultHasher::new();
    (fs::read(&compiled).context("cargo wrote no module")?, effort, WASM_OPT_FLAGS).hash(&mut inputs);
    let folder = target.join("wasm");
    unless_done(&folder.join(".built"), &inputs.finish().to_le_bytes(), || bind(&compiled, &folder, effort))
}

fn bind(compiled: &Path, folder: &Path, effort: Effort) -> Result<()> {
    Bindgen::new()
        .input_path(compiled)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .generate(folder)?;
    if effort == Effort::Quick {
        return Ok(());
    }
    let module = folder.join("phasewright_bg.wasm");
    let mut wasm_opt = command("node");
    wasm_opt.arg("node_modules/binaryen/bin/wasm-opt").args(WASM_OPT_FLAGS);
    wasm_opt.arg(&module).arg("--output").arg(&module).run()
}
