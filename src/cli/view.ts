import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flagWords } from '../questions/reading-flags.js';
import { UsageError } from '../questions/user-errors.js';
import { type Flags, readingFlags } from './flags.js';
import { filesToHold } from './held-files.js';
import { load, notice } from './input.js';
import { writeWhole } from './output-file.js';
import { checkOut, save } from './save.js';
import { sourceOf } from './source.js';

/** With no file, the page is one that opens files itself. */
export async function runView(path: string | undefined, flags: Flags & { open: boolean }): Promise<void> {
  const stem = path === undefined ? 'spanwise' : basename(path).replace(/^-$|(\.[^.]*)?(\.gz)?$/i, '');
  const out = flags.out ?? `${stem || 'network'}.html`;
  checkOut(out, [path, flags.nodes, ...(flags.sites ?? [])], ['html', 'htm']);
  if (path === undefined) {
    const [flag] = [...flagWords(readingFlags(flags)), ...(flags.colour === undefined ? [] : ['--colour'])];
    if (flag)
      throw new UsageError(`${flag} needs a file. Name one, or drop the flag: the page asks for what it needs.`);
    await writeWhole(out, [readFileSync(join(__dirname, '../opener.html'))]);
    notice(`Wrote ${out}.`);
  } else {
    const result = await load(path, flags, { isDrawn: true });
    const source = sourceOf(path, flags, result);
    await save(out, {
      network: result.network.view,
      source,
      heldFiles: filesToHold(path, flags, result.network.view, source),
    });
  }
  if (flags.open) openInBrowser(out);
}

function openInBrowser(path: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer.exe' };
  const opener = spawn(openers[process.platform] ?? 'xdg-open', [pathToFileURL(resolve(path)).href], {
    detached: true,
    stdio: 'ignore',
  });
  opener.on('error', () => notice(`No browser could be started. Open ${path} in one.`)).unref();
}
