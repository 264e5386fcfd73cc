//! Finds what a command needs, and installs it where that takes no new privilege.

use std::fs;

use anyhow::{Context, Result, ensure};

use crate::shell::{Run, command, root, unless_done};

const OLDEST_NODE: u32 = 20;

/// Installs Debian packages when run as root. Anyone else is told what to install.
pub fn apt_install(packages: &[&str]) -> Result<()> {
    let is_root = command("id").arg("-u").read().is_some_and(|user| user == "0");
    let has_apt = command("apt-get").arg("--version").read().is_some();
    ensure!(is_root && has_apt, "please install it. On Debian: apt-get install {}", packages.join(" "));
    command("apt-get").arg("update").run()?;
    command("apt-get")
        .args(["install", "--yes", "--no-install-recommends"])
        .args(packages)
        .env("DEBIAN_FRONTEND", "noninteractive")
        .run()
}

/// Node, and the packages of package-lock.json.
pub fn node_packages() -> Result<()> {
    let major = command("node").args(["--print", "parseInt(process.versions.node)"]).read();
    ensure!(
        major.and_then(|major| major.parse().ok()).is_some_and(|major: u32| major >= OLDEST_NODE),
        "Node.js {OLDEST_NODE} or later is needed, with npm: please install it."
    );
    let lock = fs::read(root().join("package-lock.json")).context("package-lock.json could not be read")?;
    unless_done(&root().join("node_modules/.installed"), &lock, || {
        let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
        command(npm).args(["ci", "--ignore-scripts", "--include=dev"]).run()
    })
}
