import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { layOut } from '../draw/layout/layout.js';
import { packNetwork } from '../explorer/payload.js';
import { csvList, jsonText, xmlText } from '../formats/write/text.js';
import { flagOf, textsOf } from '../questions/question.js';
import { type Flags, readingFlags } from './flags.js';
import { load, notice } from './input.js';
import { checkOut } from './output.js';
import { writeWhole } from './output-file.js';

export async function runView(path: string, flags: Flags & { open: boolean }): Promise<void> {
  const name = path === '-' ? 'network' : basename(path);
  const out = flags.out ?? `${name.replace(/(\.[^.]*)?(\.gz)?$/i, '') || 'network'}.html`;
  checkOut(out, [path, flags.nodes, flags.sites], ['html', 'htm']);
  const { network, choices } = await load(path, flags);
  const { view } = network;
  // The page may be mailed, so it names files without their folders.
  const source = {
    file: path === '-' ? '-' : name,
    weight: choices.weight,
    flags: flagWords({
      ...flags,
      nodes: flags.nodes && basename(flags.nodes),
      sites: flags.sites && basename(flags.sites),
    }),
  };
  const payload = jsonText(packNetwork(view, layOut(view), source)).replaceAll('<', '\\u003c');
  const [head, middle, tail] = readFileSync(join(__dirname, '../explorer.html'), 'utf8').split(
    /<!--title-->|"PAYLOAD"/,
  );
  await writeWhole(out, [head, xmlText(name), middle, payload, tail]);
  notice(`Wrote ${out}.`);
  if (flags.open) openInBrowser(out);
}

function flagWords(flags: Flags): string[] {
  return Object.entries(readingFlags(flags)).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (key === 'where') return textsOf(value).flatMap((condition) => ['--where', condition]);
    if (typeof value === 'boolean') return [flagOf(value ? key : `no-${key}`)];
    return [flagOf(key), Array.isArray(value) ? csvList(value) : `${value}`];
  });
}

function openInBrowser(path: string): void {
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer.exe' };
  const opener = spawn(openers[process.platform] ?? 'xdg-open', [pathToFileURL(resolve(path)).href], {
    detached: true,
    stdio: 'ignore',
  });
  opener.on('error', () => notice(`No browser could be started. Open ${path} in one.`)).unref();
}
