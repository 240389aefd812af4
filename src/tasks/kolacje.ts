import { identity } from '../core/base/arrays.js';
import { MeetingIndex } from '../core/trees/meeting.js';
import { ANY_COUNT, ANY_SIZE, ANY_WEIGHT, idField, promisedTree, readEdges } from './format.js';
import { field, type Reader } from './text/reader.js';

const SOLVABLE = { n: ANY_SIZE, r: ANY_SIZE, q: ANY_COUNT, c: ANY_WEIGHT };

export function readKolacje(reader: Reader, limits = SOLVABLE) {
  const n = reader.one(field('n', limits.n));
  const r = reader.one(field('r', limits.r));
  reader.expect(4 * n - 2);
  const stop = idField('a stop', n, 1);
  const kind = idField('a kind of restaurant', r, 1);
  const [kinds] = reader.table(n, kind);
  const tree = promisedTree(reader, readEdges(reader, n, n - 1, stop, field('a track’s cost', limits.c)));
  const q = reader.one(field('q', limits.q));
  reader.expect(3 * q);
  const queries = reader.table(q, stop, stop, kind);
  reader.end();
  return { n, r, q, kinds, tree, queries };
}

export function solveKolacje(reader: Reader): Float64Array {
  const { n, r, kinds, tree, queries } = readKolacje(reader);
  const index = new MeetingIndex(tree, { kindCount: r, nodes: identity(n), kinds });
  const answers = index.costs(queries[0], queries[1], queries[2]);
  markUnanswered(answers);
  return answers;
}

/** @hot */
function markUnanswered(answers: Float64Array): void {
  for (let i = 0; i < answers.length; i++) if (answers[i] === Infinity) answers[i] = -1;
}
