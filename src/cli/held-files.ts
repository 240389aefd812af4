// A page holds its network's files, and every reader, only where its user is likely to want another reading.

import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { HeldFiles } from '../explorer/held-files.js';
import type { Source } from '../explorer/payload.js';
import { hasStreets } from '../network/streets.js';
import type { NetworkView } from '../network/view.js';
import { isDoubt, remediesIn } from '../questions/doubts.js';
import type { Flags } from './flags.js';
import { readingFlags } from './flags.js';
import { inputFile } from './input.js';

const MAX_BYTES = 16 << 20;
/** These can hold much that is no part of the network, which whoever gets the page should not get with it. */
const CONTAINERS = /\.(xls[xm]|gpkg|zip|kmz|spanwise|ya?ml)$/i;

export function filesToHold(path: string, flags: Flags, { edges }: NetworkView, source: Source): HeldFiles | undefined {
  const { notices, choices } = source;
  const isWanted = hasStreets(edges) || notices.some((text) => isDoubt(text) && remediesIn(text).length > 0);
  const roles = [
    { role: 'network' as const, file: path },
    ...(flags.nodes === undefined ? [] : [{ role: 'nodes' as const, file: flags.nodes }]),
    ...(flags.sites ?? []).map((file) => ({ role: 'sites' as const, file })),
  ];
  const isPlain = (file: string) =>
    file !== '-' && !CONTAINERS.test(file) && statSync(file).isFile() && statSync(file).size <= MAX_BYTES;
  if (!isWanted || flags.where || choices.sheet || choices.layer || !roles.every(({ file }) => isPlain(file)))
    return undefined;
  const encoded = (bytes: Uint8Array | string) => Buffer.from(bytes).toString('base64');
  const files = roles.flatMap(({ role, file }) => {
    const { content, companions = {} } = inputFile(file);
    const parts = Object.entries(companions).flatMap(([ending, bytes]) =>
      bytes ? [{ name: basename(file).replace(/\w+$/, ending), role: 'part' as const, base64: encoded(bytes) }] : [],
    );
    return [{ name: basename(file), role, base64: encoded(content) }, ...parts];
  });
  return { files, flags: { ...readingFlags(flags), nodes: undefined, sites: undefined }, notices: [...notices] };
}
