// Fills the explorer's page in.

import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { layOut } from '../draw/layout/layout.js';
import { toFragment } from '../explorer/fragment.js';
import type { HeldFiles } from '../explorer/held-files.js';
import { packNetwork } from '../explorer/payload.js';
import type { Saved } from '../explorer/saved.js';
import { NOTHING_SAVED, scriptJson } from '../explorer/saved.js';
import { csvList } from '../formats/write/csv.js';
import { xmlText } from '../formats/write/text.js';
import { textsOf } from '../questions/argument.js';
import type { Attachment } from '../questions/attachments.js';
import type { QuestionContext } from '../questions/context.js';
import type { Question } from '../questions/question.js';
import type { Subject } from './subject.js';

export function pageOf({ network, source, question, context, heldFiles }: Subject): string[] {
  const saved = question && context ? savedWith(question, context) : NOTHING_SAVED;
  const [head, middle, tail, end] = readFileSync(join(__dirname, '../explorer.html'), 'utf8').split(
    /<!--title-->|"PAYLOAD"|"SAVED"/,
  );
  return [
    head,
    xmlText(source.file),
    middle,
    scriptJson(packNetwork(network, layOut(network), source)),
    tail,
    scriptJson(saved),
    heldFiles ? withReaders(end, heldFiles) : end,
  ];
}

function withReaders(end: string, heldFiles: HeldFiles): string {
  const opener = readFileSync(join(__dirname, '../opener.html'), 'utf8');
  const [start, engine] = ['<script id="examples"', '<script id="packed"'];
  const readers = opener.slice(opener.indexOf(start), opener.indexOf(engine));
  return end.replace(
    engine,
    () => `<script id="files" type="application/json">${scriptJson(heldFiles)}</script>\n${readers}${engine}`,
  );
}

/** The page can reach no file, so it gets the names of an `@file`, and the content of the others. */
function savedWith({ kind, values }: Question, context: QuestionContext): Saved {
  const attachments = new Map<string, Attachment>();
  const entries = kind.arguments.map(({ name, isSet, isFile }) => {
    const [text] = textsOf(values[name]);
    if (isSet && text?.startsWith('@')) return [name, csvList(context.set(text).ids)];
    if (!isFile || text === undefined) return [name, values[name]];
    const own = attachments.has(basename(text)) ? `${name}-${basename(text)}` : basename(text);
    attachments.set(own, context.attachment(text));
    return [name, own];
  });
  return {
    ...NOTHING_SAVED,
    address: toFragment({ kind, values: Object.fromEntries(entries) }),
    attachments: [...attachments],
  };
}
