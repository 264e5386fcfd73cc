import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

import { ROOT } from "../../xtask/js/paths.js";

/** A folder outside the checkout, removed when the file's tests end. */
export const SCRATCH = await mkdtemp(path.join(os.tmpdir(), "phasewright-installs-"));
after(() => rm(SCRATCH, { recursive: true, force: true }));

/** What a program prints. If it fails, the error holds what it complained of. */
export async function run(cwd, program, ...words) {
  const { stdout } = await promisify(execFile)(program, words, { cwd, maxBuffer: 2 ** 26 });
  return stdout;
}

/** The URL of a new repository that holds the working tree as it is now, and nothing that git ignores. */
export async function snapshotUrl() {
  const repository = path.join(SCRATCH, "repository");
  const listing = await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of listing.split("\0").filter((name) => name && existsSync(path.join(ROOT, name)))) {
    await cp(path.join(ROOT, file), path.join(repository, file));
  }
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
  await run(repository, "git", "init");
  await run(repository, "git", "add", "--all");
  await run(repository, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message=Snapshot");
  return pathToFileURL(repository).href;
}
