import { identity } from '../../core/base/arrays.js';
import type { Random } from '../../core/base/random.js';
import type { Bounds } from '../format.js';
import type { TaskName } from '../names.js';
import type { Writer } from '../text/writer.js';

const COMMON = ['random', 'path', 'star', 'caterpillar', 'binary', 'ties', 'largest'] as const;
const SETS = ['huge-sets', 'small-sets'] as const;

export type Shape = (typeof COMMON)[number] | (typeof SETS)[number] | 'bit-reversed';

export const SHAPES: Record<TaskName, readonly Shape[]> = {
  agency: [...COMMON, ...SETS],
  turbines: [...COMMON, ...SETS, 'bit-reversed'],
  kolacje: [...COMMON, ...SETS],
  factories: [...COMMON, ...SETS],
  roads: COMMON,
};

/** What every generator works from. */
export interface GeneratorSettings {
  readonly shape: Shape;
  readonly random: Random;
  readonly writer: Writer;
  /** A count at its limit, times the scale. */
  size(limits: Bounds, subtaskLimit?: number): number;
}

/** Edge i joins `from[i]` and `to[i]`. `ids` lists the nodes in the order that they were attached. */
export interface ShapedTree {
  readonly ids: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** A tree of the recipe's shape. Its ids and its edges are shuffled, so that no solver gains from their order. */
export function shapedTree({ shape, random }: GeneratorSettings, nodeCount: number): ShapedTree {
  const ids = random.permutation(nodeCount);
  const from = new Int32Array(nodeCount - 1);
  const to = new Int32Array(nodeCount - 1);
  random.permutation(nodeCount - 1).forEach((slot, edge) => {
    const [child, parent] = random.below(2) ? [from, to] : [to, from];
    child[slot] = ids[edge + 1];
    parent[slot] = ids[parentOf(shape, edge + 1, nodeCount, random)];
  });
  return { ids, from, to };
}

/** The path 0, 1, 2, … with its edges in order. */
export function line(nodeCount: number): ShapedTree {
  const ids = identity(nodeCount);
  return { ids, from: ids.subarray(0, -1), to: ids.subarray(1) };
}

function parentOf(shape: Shape, node: number, nodeCount: number, random: Random): number {
  switch (shape) {
    case 'path':
    case 'largest':
      return node - 1;
    case 'star':
      return 0;
    case 'caterpillar':
      return 2 * node <= nodeCount ? node - 1 : random.below(nodeCount >> 1);
    case 'binary':
      return (node - 1) >> 1;
    default:
      return random.below(node);
  }
}

export function shapedWeight({ shape, random }: GeneratorSettings, [min, max]: Bounds): number {
  if (shape === 'largest') return max;
  return random.between(min, shape === 'ties' ? min + 1 : max);
}

export function writeTree(recipe: GeneratorSettings, { from, to }: ShapedTree, weights: Bounds, base = 0): void {
  for (let edge = 0; edge < from.length; edge++) {
    recipe.writer.line([from[edge] + base, to[edge] + base, shapedWeight(recipe, weights)]);
  }
}

/** A range of `count` items, as its first and last, that holds from `shortest` to `longest` of them. */
export function shapedRange(
  { shape, random }: GeneratorSettings,
  count: number,
  shortest: number,
  longest = count,
): number[] {
  const most = Math.max(shortest, Math.min(longest, count, shape === 'small-sets' ? 8 : count));
  const least = shape === 'huge-sets' ? Math.max(shortest, Math.ceil(0.9 * most)) : shortest;
  const length = random.between(least, most);
  const first = random.below(count - length + 1);
  return [first, first + length - 1];
}
