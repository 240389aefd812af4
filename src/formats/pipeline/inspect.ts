import { SpanwiseError } from '../../core/base/errors.js';
import { endCandidates } from '../columns/ends.js';
import type { InputFile } from '../model/reading.js';
import { newReading } from '../model/reading.js';
import { FORMATS } from '../open/catalogue.js';
import { isSaved } from '../saved/signature.js';
import { readDraft } from './read.js';
import { readTable } from './side-files.js';

/** What a file holds, from the least likely to be the network. A `table` has neither edges nor coordinates. */
export const CONTENTS = ['unknown', 'table', 'points', 'edges'] as const;

export interface Inspection {
  readonly holds: (typeof CONTENTS)[number];
  readonly isMap: boolean;
}

/** Reads just far enough to tell what a file could be for. A file that needs a flag to be read still counts. */
export async function inspectFile({ content, ...options }: InputFile): Promise<Inspection> {
  if (isSaved(content)) return { holds: 'edges', isMap: false };
  const reading = newReading(options);
  const unlessBad = <Result>(result: Promise<Result>) =>
    result.catch((error) => (error instanceof SpanwiseError ? undefined : Promise.reject(error)));
  const draft = await unlessBad(readDraft(content, reading));
  const isMap = FORMATS.some((format) => format.isMap && format.name === reading.choices.format);
  if (draft) return { holds: draft.from.length > 0 || draft.border || draft.profiles ? 'edges' : 'points', isMap };
  if (isMap) return { holds: 'edges', isMap };
  const table = await unlessBad(readTable({ content, ...options }, ['id', 'nodeid', 'node', 'label'], reading));
  if (!table) return { holds: 'unknown', isMap };
  return { holds: endCandidates(table.names).length > 0 ? 'edges' : table.hasHeader ? 'table' : 'unknown', isMap };
}
