import { toArray } from '../lazy/list.js';
import { numberText } from '../text/phrases.js';
import type { Edge } from './names.js';
import type { Against, Bill, EdgeList, Material, Solution } from './plans/solution.js';
import type { NetworkView } from './view.js';

type Figures = Pick<Plan, 'digging' | 'cabling' | 'materials' | 'leftOut' | 'forgone' | 'total'>;

/** The cheapest network under some changes. Its lists are made when first read, and are in input order. */
export class Plan {
  readonly cost: number;
  /** The cost less that of the unchanged plan. */
  readonly difference: number;
  /** Only for a plan from a search: no plan costs less than this. */
  declare readonly bound?: number;
  /** Only for a plan from a search: whether its cost is proven least. */
  declare readonly optimal?: boolean;
  /** With cables or along streets: the two parts of `cost`, and the length and the cost of each cable that is used. */
  declare readonly digging?: number;
  declare readonly cabling?: number;
  declare readonly materials?: readonly Material[];
  /** With prizes: the sites that are not served, what they are worth, and that plus `cost`. `bound` and `difference` are on the total. */
  declare readonly leftOut?: readonly string[];
  declare readonly forgone?: number;
  declare readonly total?: number;
  /** With a plan of the user's own: its cost and its faults. `difference`, `added` and `removed` are then against that plan. */
  declare readonly against?: Against;
  readonly #network: NetworkView;
  readonly #notices: readonly string[];
  readonly #solution: Solution;
  #cutOff: string[] | undefined;
  readonly #lists: Partial<Record<EdgeList, Edge[]>> = {};

  /** @internal */
  constructor(network: NetworkView, solution: Solution, notices: readonly string[] = []) {
    this.#network = network;
    this.#solution = solution;
    this.cost = solution.cost;
    this.#notices = notices;
    this.difference = solution.difference;
    if (solution.proof) [this.bound, this.optimal] = [solution.proof.bound, solution.proof.optimal];
    if (solution.against) this.against = solution.against;
    if (solution.bill) Object.assign(this, figuresOf(solution.bill, network));
  }

  /** The number of connected parts. All sources count as one. */
  get components(): number {
    return this.#solution.components();
  }

  /** Every edge built, at the price paid. */
  get edges(): readonly Edge[] {
    return this.#array('edges');
  }

  /** The edges that the unchanged plan lacks. */
  get added(): readonly Edge[] {
    return this.#array('added');
  }

  /** The edges of the unchanged plan that are no longer built, at their old price. */
  get removed(): readonly Edge[] {
    return this.#array('removed');
  }

  /** The required edges that close a cycle: paid for, but not needed. */
  get redundant(): readonly Edge[] {
    return this.#array('redundant');
  }

  /** In a plan that survives: the edges that have no second way in the network, so that no plan survives their loss. */
  get exposed(): readonly Edge[] {
    return this.#array('exposed');
  }

  /** With sources, the nodes that none supplies. Without, the nodes split from the largest piece of their part. */
  get cutOff(): readonly string[] {
    this.#cutOff ??= this.#solution.cutsOff()
      ? Array.from(this.#solution.cutOff(), (node) => this.#network.nodes.id(node))
      : [];
    return this.#cutOff;
  }

  /** What your user should know of how the question was taken. They are words for people, not for programs. */
  get notices(): readonly string[] {
    const luck = this.#solution.proof?.luck;
    if (!luck) return this.#notices;
    const lucky = `This search found a plan ${numberText(luck, 4)} cheaper than the unchanged one. That is luck and no saving, so the difference is 0.`;
    return [...this.#notices, lucky];
  }

  toJSON(): Pick<
    Plan,
    'cost' | 'difference' | 'bound' | 'optimal' | 'components' | 'cutOff' | 'against' | Exclude<EdgeList, 'exposed'>
  > &
    Partial<Pick<Plan, 'exposed'>> &
    Figures {
    const { cost, difference, bound, optimal, components, cutOff, added, removed, redundant, edges } = this;
    return {
      cost,
      difference,
      ...(bound !== undefined && { bound, optimal }),
      ...(this.#solution.bill && figuresOf(this.#solution.bill, this.#network)),
      ...(this.against && { against: this.against }),
      ...(this.#solution.survives && { exposed: this.exposed }),
      components,
      cutOff,
      added,
      removed,
      redundant,
      edges,
    };
  }

  /** @internal What writers and reports need. Its lists make no object for an edge that is not read. */
  get view(): { readonly network: NetworkView; readonly solution: Solution } {
    return { network: this.#network, solution: this.#solution };
  }

  #array(name: EdgeList): Edge[] {
    this.#lists[name] ??= toArray(this.#solution.list(name));
    return this.#lists[name];
  }
}

export function figuresOf(
  { cost, digging, cabling, materials, forgone, leftOut }: Bill,
  { nodes }: NetworkView,
): Figures {
  const prizes = leftOut && {
    forgone,
    total: cost + (forgone ?? 0),
    leftOut: Array.from(leftOut, (node) => nodes.id(node)),
  };
  return { digging, cabling, materials, ...prizes };
}
