import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'dist/bin/spanwise.cjs');

/** Runs the built command. */
export function spanwise(args, options = {}) {
  const settings = { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 28, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], settings);
  return { status, stdout, stderr };
}

/** A folder that lasts as long as the test file, and a way to put files in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'spanwise-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const file = (name, content) => {
    writeFileSync(path(name), content);
    return path(name);
  };
  return { folder, path, file };
}
