import { checkIndex } from '../core/base/checks.js';
import { SpanwiseError } from '../core/base/errors.js';
import { NONE } from '../core/base/graph.js';
import type { Router } from '../core/routes/router.js';
import { grouped } from '../text/phrases.js';
import { differenceOf, finiteOrNull } from './route.js';
import type { Routing } from './routing.js';
import type { Selection } from './selection.js';

const MAX_DISTANCES = 100_000_000;
/** Rows are worked out in blocks of about this many distances. */
const BLOCK_SIZE = 4_000_000;

type Row = (number | null)[];

/** The distances from each node of one set to each of another. Null stands for no way. */
export class Matrix {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly #rows: (index: number) => Float64Array;
  readonly #unchangedRows: ((index: number) => Float64Array) | undefined;
  #costs: Row[] | undefined;

  /** @internal */
  constructor(routing: Routing, sources: Selection, targets: Selection) {
    const size = sources.members.length * targets.members.length;
    if (size > MAX_DISTANCES) {
      throw new SpanwiseError(
        'too-large',
        `The matrix would have ${grouped(size)} distances, and the limit is ${grouped(MAX_DISTANCES)}. Ask for smaller sets.`,
        size,
      );
    }
    this.from = sources.ids;
    this.to = targets.ids;
    this.#rows = rowsOf(routing.router, sources.members, targets.members);
    this.#unchangedRows = routing.unchanged && rowsOf(routing.unchanged.router, sources.members, targets.members);
  }

  /** A row for each node of `from`, made when first read. */
  get costs(): readonly Row[] {
    this.#costs ??= this.from.map((_, index) => this.row(index));
    return this.#costs;
  }

  /** Only under changes: each cost less the unchanged one. Null if either has no way. */
  get difference(): Row[] | undefined {
    return this.#unchangedRows && this.from.map((_, index) => this.differenceRow(index) as Row);
  }

  /** One row of `costs`. Read in order, the rows of a large matrix take little memory. */
  row(index: number): Row {
    checkIndex('Row', index, this.from.length);
    const costs = this.#rows(index);
    const row: Row = [];
    for (let i = 0; i < costs.length; i++) row.push(finiteOrNull(costs[i]));
    return row;
  }

  /** @internal */
  differenceRow(index: number): Row | undefined {
    const before = this.#unchangedRows?.(index);
    return before && Array.from(this.#rows(index), (cost, i) => differenceOf(cost, before[i]));
  }

  toJSON(): Pick<Matrix, 'from' | 'to' | 'costs' | 'difference'> {
    return { from: this.from, to: this.to, costs: this.costs, difference: this.difference };
  }
}

function rowsOf(router: Router, sources: Int32Array, targets: Int32Array): (index: number) => Float64Array {
  const height = Math.ceil(BLOCK_SIZE / (targets.length || 1));
  let block = { first: NONE, costs: new Float64Array(0) as Float64Array };
  return (index) => {
    const first = index - (index % height);
    if (block.first !== first) {
      router.expect(Math.min(sources.length, targets.length));
      block = { first, costs: router.matrix(sources.subarray(first, first + height), targets) };
    }
    return block.costs.subarray((index - first) * targets.length, (index - first + 1) * targets.length);
  };
}
