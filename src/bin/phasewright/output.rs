//! Writes files whole or not at all.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};

pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Finds out before a run, rather than after it, whether its files can be written.
pub fn check<'a>(outputs: impl IntoIterator<Item = &'a PathBuf>, inputs: &[&Path]) -> Result<()> {
    let inputs: Vec<_> = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
    let mut seen = BTreeSet::new();
    for path in outputs {
        let trial = Draft::new(path, 0, &[]);
        let trial =
            trial.map_err(|cause| Failure::in_file(path, format!("It cannot be written: {cause}.")))?;
        if inputs.contains(&trial.destination) {
            return Err(Failure::in_file(path, "The output would replace an input: choose another name."));
        }
        if !seen.insert(trial.destination.clone()) {
            return Err(Failure::in_file(path, "Two outputs have this name."));
        }
    }
    Ok(())
}

/// No file takes its place until all are safely on the disk.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let failure = |path: &Path, cause| {
        Failure::NotWritten(format!("{}: It could not be written: {cause}.", path.display()))
    };
    let mut drafts = Vec::new();
    for (index, (path, bytes)) in files.iter().enumerate() {
        drafts.push(Draft::new(path, index, bytes).map_err(|cause| failure(path, cause))?);
    }
    let publish = |draft: &Draft| fs::rename(&draft.path, &draft.destination);
    drafts.iter().try_for_each(|draft| publish(draft).map_err(|cause| failure(&draft.destination, cause)))
}

pub fn print(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{text}") {
        // The reader, such as `head`, has all that it wants.
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::NotWritten(format!("Standard output could not be written: {cause}.")))
        }
        _ => Ok(()),
    }
}

/// A file under a hidden name beside its destination. It is removed unless it has been renamed.
struct Draft {
    path: PathBuf,
    destination: PathBuf,
}

impl Draft {
    fn new(destination: &Path, index: usize, bytes: &[u8]) -> io::Result<Self> {
        let destination = resolved(destination)?;
        let path = destination.with_file_name(format!(".phasewright-{}-{index}", std::process::id()));
        let mut file = File::create_new(&path)?;
        let draft = Self { path, destination };
        if let Ok(existing) = draft.destination.metadata() {
            file.set_permissions(existing.permissions())?;
        }
        file.write_all(bytes)?;
        if !bytes.is_empty() {
            file.sync_all()?;
        }
        Ok(draft)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// Where the file will really be: a symbolic link is written through, not replaced.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    match path.metadata() {
        Ok(existing) if !existing.is_file() => Err(io::Error::other("it is not an ordinary file")),
        Ok(existing) if existing.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(_) => path.canonicalize(),
        Err(cause) if cause.kind() != io::ErrorKind::NotFound => Err(cause),
        Err(_) => {
            let path = std::path::absolute(path)?;
            let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
            let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
            Ok(folder.join(path.file_name().unwrap_or_default()))
        }
    }
}
