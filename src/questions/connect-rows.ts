// The quick way for rows of `connect` that change single edges and choose sources.

import { NONE } from '../core/base/graph.js';
import type { NodeList } from '../network/selection.js';
import type { Values } from './argument.js';
import type { QuestionContext } from './context.js';
import { briefOf } from './plan-report.js';
import type { Cut, Measurer, RowWords, WordTable } from './words.js';
import { listedNodes, meaningsOf, setReader } from './words.js';

const CUTS: Readonly<Record<string, Cut>> = {
  forbid: 'items',
  require: 'items',
  price: 'priced items',
  sources: 'list',
};
/** Looking for an edge that is named twice takes the square of their number. */
const MAX_EDGES = 32;

export function connectMeasurer(given: Values, context: QuestionContext, table: WordTable): Measurer | undefined {
  const { network } = context;
  const { names } = table;
  const hasOthers = Object.entries(given).some(([name, value]) => value !== undefined && name !== 'sources');
  if (hasOthers || network.view.hasTerminals || !names.every((name) => name in CUTS)) return undefined;
  const whatIfs = network.spanningWhatIfs;
  const usualSources = given.sources === undefined ? undefined : context.set(given.sources as string);
  const nodeOf = listedNodes(context, table);
  const readSources = setReader(context, table, nodeOf);
  const edgeOf = meaningsOf(table, (text) => (/["=]/.test(text) ? NONE : whatIfs.edgeWithId(text.trim())));
  const edgeAt = ({ words }: RowWords, first: number, count: number) => {
    if (count !== 2) return count === 1 ? edgeOf(words[first]) : NONE;
    const a = nodeOf(words[first]);
    const b = nodeOf(words[first + 1]);
    return a === NONE || b === NONE ? NONE : whatIfs.edgeBetween(a, b);
  };
  return {
    cuts: names.map((name) => CUTS[name]),
    measure(words, firstCell) {
      const { starts, amounts } = words;
      const changes: Record<'required' | 'forbidden' | 'repriced' | 'prices', number[]> = {
        required: [],
        forbidden: [],
        repriced: [],
        prices: [],
      };
      let sources: NodeList | undefined = usualSources;
      for (let cell = firstCell, count = 0; cell < firstCell + names.length; cell++) {
        const name = names[cell - firstCell];
        if (name === 'sources') {
          if (starts[cell] === starts[cell + 1]) continue;
          sources = readSources(words, cell);
          if (!sources) return undefined;
          continue;
        }
        for (let first = starts[cell], last = first; last < starts[cell + 1]; last++) {
          if (Number.isNaN(amounts[last])) continue;
          const edge = edgeAt(words, first, last + 1 - first);
          const isNamedTwice =
            changes.required.includes(edge) || changes.forbidden.includes(edge) || changes.repriced.includes(edge);
          if (edge === NONE || isNamedTwice || ++count > MAX_EDGES) return undefined;
          (name === 'price' ? changes.repriced : name === 'forbid' ? changes.forbidden : changes.required).push(edge);
          if (name === 'price') changes.prices.push(amounts[last]);
          first = last + 1;
        }
      }
      return sources?.members.length === 0 ? undefined : briefOf(whatIfs.solve(changes, sources));
    },
  };
}
