// Rows of questions as numbered words, for a quick way to their answers. A word is looked up once, however many rows have it.
// Whatever is not plain, or is at fault, is left to the usual way, which has the full syntax and the errors.

import { withRoom } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import type { Cell } from '../formats/write/text.js';
import type { NodeList, Selection } from '../network/selection.js';
import type { QuestionContext } from './context.js';
import { unlessUserError } from './user-errors.js';

/** How a cell is cut into words: not at all; at commas; at semicolons too, into items; or into items that end in an amount. */
export type Cut = 'whole' | 'list' | 'items' | 'priced items';

export interface WordTable {
  /** By cell of a row: the argument that it gives. */
  readonly names: readonly string[];
  textOf(word: number): string;
}

/** The words of some rows. Those of cell c run from `starts[c]` up to `starts[c + 1]`, and an empty cell has none. */
export interface RowWords {
  readonly count: number;
  readonly starts: Int32Array;
  readonly words: Int32Array;
  /** At the last word of an item: its amount, or 0 if the cut has none. Elsewhere NaN. */
  readonly amounts: Float64Array;
}

export interface Measurer {
  /** By cell. */
  readonly cuts: readonly Cut[];
  /** Hears of each batch before its rows, so that the cache misses of looking its words up can overlap. */
  prepare?(words: RowWords): void;
  /** For the row that starts with this cell: the brief, or the cost if that is all of it. Undefined if it is not plain. */
  measure(words: RowWords, firstCell: number): number | readonly Cell[] | undefined;
}

/** Of all the sets that are remembered. Later ones are read again for each row. */
const MAX_KEPT_MEMBERS = 1 << 22;
const MAX_REUSED_LENGTH = 256;

/** What a word means as a number below 2^31, or NONE if that is negative or an error. */
export function meaningsOf({ textOf }: WordTable, meaningOf: (text: string) => number): (word: number) => number {
  // Each is stored plus 2, so that 0 is one that is not known yet.
  let known = new Int32Array(1024);
  return (word) => {
    if (word >= known.length) known = withRoom(known, word + 1);
    if (known[word] === 0) known[word] = Math.max(unlessUserError(meaningOf, textOf(word)) ?? NONE, NONE) + 2;
    return known[word] - 2;
  };
}

/** A measurer for rows that give just the nodes `a` and `b`. */
export function forTwoNodes(
  { network }: QuestionContext,
  table: WordTable,
  measure: (a: number, b: number) => number | readonly Cell[],
): Measurer | undefined {
  const [first, second] = [table.names.indexOf('a'), table.names.indexOf('b')];
  if (table.names.length !== 2 || first + second !== 1) return undefined;
  const nodeOf = meaningsOf(table, (text) => network.view.nodes.lookUp(text));
  let nodes = new Int32Array(0);
  return {
    cuts: ['whole', 'whole'],
    prepare({ words, count }) {
      nodes = withRoom(nodes, count);
      for (let i = 0; i < count; i++) nodes[i] = nodeOf(words[i]);
    },
    measure({ starts }, cell) {
      const at = starts[cell];
      if (starts[cell + 2] !== at + 2 || nodes[at] === NONE || nodes[at + 1] === NONE) return undefined;
      return measure(nodes[at + first], nodes[at + second]);
    },
  };
}

/** The nodes of words that stand in a list, where they can be nothing but a node's name. */
export function listedNodes({ network }: QuestionContext, table: WordTable): (word: number) => number {
  const { nodes } = network.view;
  return meaningsOf(table, (text) => {
    const name = text.trim();
    const node = /["=]/.test(name) || !nodes.isName(name) || nodes.beginsName(name) ? NONE : nodes.lookUp(name);
    return node < nodes.count ? node : NONE;
  });
}

/** Reads the set in a cell that was cut as a list. Its members hold until the next is read. */
export function setReader(
  context: QuestionContext,
  table: WordTable,
  nodeOf: (word: number) => number,
): (words: RowWords, cell: number) => NodeList | undefined {
  const known = new Map<number, Selection | undefined>();
  /** By length, since making a typed array takes longer than the question does. */
  const lists: NodeList[] = [];
  let memberCount = 0;
  const setOf = (word: number) => {
    if (known.has(word)) return known.get(word);
    const set = unlessUserError(() => context.set(table.textOf(word)));
    memberCount += set?.members.length ?? 0;
    if (memberCount <= MAX_KEPT_MEMBERS) known.set(word, set);
    return set;
  };
  return ({ starts, words }, cell) => {
    const [first, count] = [starts[cell], starts[cell + 1] - starts[cell]];
    if (count === 0) return undefined;
    const list = lists[count] ?? { members: new Int32Array(count), span: undefined };
    if (count <= MAX_REUSED_LENGTH) lists[count] = list;
    for (let i = 0; i < count; i++) {
      list.members[i] = nodeOf(words[first + i]);
      if (list.members[i] === NONE) return count === 1 ? setOf(words[first]) : undefined;
    }
    return list;
  };
}
