import { identity } from '../../core/base/arrays.js';
import type { Bounds } from '../format.js';
import { LIMITS, type Subtasks } from '../statements.js';
import {
  type GeneratorSettings,
  line,
  type ShapedTree,
  shapedRange,
  shapedTree,
  shapedWeight,
  writeTree,
} from './shapes.js';

export function generateAgency(recipe: GeneratorSettings, subtask: Subtasks['agency']): void {
  const { shape, random, writer, size } = recipe;
  const limits = LIMITS.agency;
  const [N, M, Q] = [size(limits.N, subtask.N), size(limits.M, subtask.M), size(limits.Q, subtask.Q)];
  const tree = shapedTree(recipe, N);
  const anyPlace = () => random.below(N);
  writer.line([N, M, Q]);
  writeTree(recipe, tree, limits.w);
  // The largest answers come from a tour that stays at one end of a path, with the special road at the other.
  const largest = shape === 'largest';
  const ends = largest ? [tree.ids[N - 2], tree.ids[N - 1]] : [anyPlace(), anyPlace()];
  writer.line([...ends, shapedWeight(recipe, limits.w)]);
  writer.line(Int32Array.from({ length: M }, () => (largest ? tree.ids[random.below(2)] : anyPlace())));
  for (let query = 0; query < Q; query++) {
    const [L, R] = largest && query === 0 ? [0, M - 1] : shapedRange(recipe, M, 2);
    const most = Math.min(R - L, subtask.X ?? M);
    writer.line([L, R, largest ? most : random.between(0, most)]);
  }
}

export function generateTurbines(recipe: GeneratorSettings, subtask: Subtasks['turbines']): void {
  const { shape, random, writer, size } = recipe;
  const limits = LIMITS.turbines;
  const costs: Bounds = [1, subtask.c ?? limits.c[1]];
  const M = size(limits.M, subtask.M);
  // The limits allow few cables beyond a tree, so the shapes with spare cables have fewer turbines.
  const hasSpares = !subtask.line && (shape === 'random' || shape === 'ties') && M >= 10;
  const N = Math.max(2, hasSpares ? Math.ceil(0.8 * M) : M);
  const sum = subtask.sum === undefined ? Infinity : size([1, subtask.sum]);
  const longest = shape === 'huge-sets' ? N : 4;
  const Q = Math.max(1, Math.min(size(limits.Q, subtask.Q), Math.floor(sum / longest)));
  writer.line([N, hasSpares ? M : N - 1, Q]);
  if (shape === 'bit-reversed') {
    writeBalancedMerges(recipe, subtask.line ? identity(N) : bitReversedIds(N), costs[1]);
  } else {
    const tree = subtask.line ? line(N) : shapedTree(recipe, N);
    writeTree(recipe, tree, costs);
    if (hasSpares) writeSpareCables(recipe, tree, M - (N - 1), costs);
  }
  for (let query = 0; query < Q; query++) {
    const [l, r] = subtask.pairs ? shapedRange(recipe, N, 2, 2) : shapedRange(recipe, N, 1, Math.floor(sum / Q));
    const last = shape === 'largest' && !subtask.pairs && random.below(2) ? l : r;
    writer.line(subtask.l === 0 ? [0, last - l] : [l, last]);
  }
}

function bitReversedIds(count: number): Int32Array {
  const bits = 32 - Math.clz32(count - 1);
  const reversed = (value: number) => {
    let result = 0;
    for (let bit = 0; bit < bits; bit++) result |= ((value >> bit) & 1) << (bits - 1 - bit);
    return result;
  };
  return identity(2 ** bits)
    .map(reversed)
    .filter((id) => id < count);
}

/** A path whose costs make Kruskal's algorithm merge pairs, then fours, then eights. */
function writeBalancedMerges({ random, writer }: GeneratorSettings, ids: Int32Array, maxCost: number): void {
  for (let i = 1; i < ids.length; i++) {
    const level = 31 - Math.clz32(i & -i);
    writer.line([ids[i - 1], ids[i], 1 + Math.floor(((level + random.fraction()) / 32) * maxCost)]);
  }
}

function writeSpareCables(
  recipe: GeneratorSettings,
  { ids, from, to }: ShapedTree,
  count: number,
  costs: Bounds,
): void {
  const key = (a: number, b: number) => Math.min(a, b) * ids.length + Math.max(a, b);
  const taken = new Set(Array.from(from, (a, edge) => key(a, to[edge])));
  while (taken.size < from.length + count) {
    const [a, b] = [recipe.random.below(ids.length), recipe.random.below(ids.length)];
    if (a === b || taken.has(key(a, b))) continue;
    taken.add(key(a, b));
    recipe.writer.line([a, b, shapedWeight(recipe, costs)]);
  }
}

export function generateKolacje(recipe: GeneratorSettings, subtask: Subtasks['kolacje']): void {
  const { shape, random, writer, size } = recipe;
  const limits = LIMITS.kolacje;
  const [n, q] = [size(limits.n, subtask.n), size(limits.q, subtask.q)];
  const wanted =
    shape === 'huge-sets' ? 3 : shape === 'small-sets' || shape === 'largest' ? n : Math.ceil(Math.sqrt(n));
  const r = subtask.distinct ? n : subtask.twoKinds ? 2 : Math.min(wanted, subtask.r ?? n);
  const tree = shapedTree(recipe, n);
  const oneEach = subtask.distinct || (shape === 'largest' && r === n);
  const kinds = oneEach ? random.permutation(n) : Int32Array.from({ length: n }, () => random.below(r));
  writer.line([n, r]);
  writer.line(kinds.map((kind) => kind + 1));
  writeTree(recipe, tree, limits.c, 1);
  writer.line([q]);
  for (let query = 0; query < q; query++) {
    const farthest = shape === 'largest' && query === 0;
    const row = farthest
      ? [tree.ids[0], tree.ids[0], kinds[tree.ids[n - 1]]]
      : [random.below(n), random.below(n), random.below(r)];
    writer.line(row.map((id) => id + 1));
  }
}

export function generateFactories(recipe: GeneratorSettings, subtask: Subtasks['factories']): void {
  const { shape, random, writer, size } = recipe;
  const limits = LIMITS.factories;
  const [N, sum, mostQueries] = [size(limits.N, subtask.N), size(limits.sum), size(limits.Q, subtask.Q)];
  const wanted = shape === 'huge-sets' ? N : shape === 'small-sets' || shape === 'largest' ? 10 : 100;
  const setSize = Math.min(wanted, subtask.size ?? N, N >> 1, sum);
  const Q = Math.min(mostQueries, Math.floor(sum / setSize));
  const tree = shapedTree(recipe, N);
  const cities = identity(N);
  writer.line([N, Q]);
  writeTree(recipe, tree, limits.D);
  for (let query = 0; query < Q; query++) {
    random.shuffleFront(cities, 2 * setSize);
    const farthest = shape === 'largest' && query === 0;
    const S = random.between(Math.ceil(0.9 * setSize), setSize);
    const X = farthest ? [tree.ids[0]] : cities.subarray(0, S);
    const Y = farthest ? [tree.ids[N - 1]] : cities.subarray(S, S + setSize);
    for (const values of [[X.length, Y.length], X, Y]) writer.line(values);
  }
}

export function generateRoads(recipe: GeneratorSettings, subtask: Subtasks['roads']): void {
  const { shape, random, writer, size } = recipe;
  const limits = LIMITS.roads;
  const [N, M, Q] = [size(limits.N), size(limits.M), size(limits.Q, subtask.Q)];
  const tree = shapedTree(recipe, N);
  // Where the shape is a tree's, its roads are the cheap ones, so the cheapest network takes that shape.
  const isFree = shape === 'random' || shape === 'ties';
  const half = limits.C[1] / 2;
  const [treeCosts, otherCosts]: Bounds[] = isFree
    ? [limits.C, limits.C]
    : [
        [1, half],
        [half + 1, limits.C[1]],
      ];
  let cheapest = { road: 0, cost: Infinity };
  writer.line([N, M]);
  random.permutation(M).forEach((edge, road) => {
    const inTree = edge < N - 1;
    const cost = shapedWeight(recipe, inTree ? treeCosts : otherCosts);
    const ends = inTree ? [tree.from[edge], tree.to[edge]] : [random.below(N), random.below(N)];
    writer.line([ends[0] + 1, ends[1] + 1, cost]);
    if (cost < cheapest.cost) cheapest = { road, cost };
  });
  writer.line([Q]);
  for (let query = 0; query < Q; query++) writer.line([1 + (subtask.cheapest ? cheapest.road : random.below(M))]);
}
