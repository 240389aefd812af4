// `Network.connect`: resolves a question once, and hands it to its kind of plan.

import { identity } from '../../core/base/arrays.js';
import { isChanged } from '../../core/base/changes.js';
import { checkOptions } from '../../core/base/checks.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { NONE } from '../../core/base/graph.js';
import type { SearchOptions } from '../../core/search/effort.js';
import { levelsUpTo } from '../../core/search/effort.js';
import type { Steps } from '../../core/search/steps.js';
import { mapSteps } from '../../core/search/steps.js';
import { lazy } from '../../lazy/value.js';
import { quote } from '../../text/phrases.js';
import { findName, isBlank, isMoneyName } from '../attributes.js';
import type { ChangeOptions } from '../changes.js';
import { CHANGE_OPTIONS, onStretches, resolveChanges } from '../changes.js';
import type { Naming } from '../edges.js';
import type { Indexes } from '../indexes.js';
import { Plan } from '../plan.js';
import type { NodeList, NodeSet, Selector } from '../selection.js';
import { builtTwin } from '../twins.js';
import type { NetworkView } from '../view.js';
import { checkSpanning, comparedWith } from './against.js';
import type { CableOptions } from './cable-options.js';
import { CABLE_OPTIONS } from './cable-options.js';
import type { PlanKind, PlanQuestion } from './kind.js';
import { PLAN_KINDS } from './kinds.js';
import type { OwnEdge } from './own-plan.js';
import { resolveOwnPlan } from './own-plan.js';
import type { PricingOptions } from './pricing.js';
import { pricingOf } from './pricing.js';
import { PlanSearch } from './search.js';
import { asNodes, NO_NODES, SpanningWhatIfs } from './spanning-what-ifs.js';
import type { StreetOptions } from './street-model.js';
import { hasNoDigging } from './street-model.js';
import type { SurviveOptions } from './survivable.js';

export interface Changes
  extends ChangeOptions,
    CableOptions,
    StreetOptions,
    SurviveOptions,
    PricingOptions,
    SearchOptions {
  /** Nodes that are supplied for free. */
  readonly sources?: NodeSet;
  /** Only these nodes must be joined: to each other, or each to a source. Any other may be a junction. */
  readonly terminals?: NodeSet;
  /** A plan of the user's own, which is priced, checked and compared. Each entry is an edge, or a GeoJSON line. */
  readonly against?: Iterable<OwnEdge>;
}

const COMMON = [...CHANGE_OPTIONS, 'sources', 'terminals', 'built', 'against', 'effort', 'onProgress'];
const allOptions = lazy(() => [...new Set([...COMMON, ...PLAN_KINDS.flatMap(({ options }) => options)])]);

/** The network from which another was made by moving some points. */
export interface MovedFrom {
  readonly connector: Connector;
  readonly moved: readonly number[];
}

export class Connector {
  readonly spanning: SpanningWhatIfs;
  readonly #network: NetworkView & Naming;
  readonly #selector: Selector;
  readonly #indexes: Indexes;
  readonly #search: PlanSearch;

  constructor(network: NetworkView & Naming, selector: Selector, indexes: Indexes, origin?: MovedFrom) {
    this.spanning = new SpanningWhatIfs(network, indexes);
    this.#search = new PlanSearch(origin && { search: origin.connector.#search, moved: origin.moved });
    [this.#network, this.#selector, this.#indexes] = [network, selector, indexes];
  }

  /** The plan, or the steps of the search for it. */
  start(given: Changes): Plan | Steps<Plan> {
    // The command line loads the searches only when their list is read.
    if (!hasOnlyCommon(given)) checkOptions(given, allOptions());
    const network = this.#network;
    const options = network.hasTerminals ? withOwnQuestion(given, network) : given;
    const { listed: graph, twins, space } = network.edges;
    // Between points, cables go round obstacles. Edges that touch one are forbidden.
    const bare = options.obstacles === undefined ? options : { ...options, obstacles: undefined };
    const [changed, rules] = [space ? bare : options, rulesOf(space ? options : bare)];
    if (network.profiles) refuseCables(options);
    const pricing = pricingOf(options, network.edges);
    const weightOf = (piece: number) => pricing?.digging[piece] ?? network.edges.link(piece).weight;
    const pieces = resolveChanges(changed, network.edges, (edge) => [builtTwin(graph, twins(), edge)], weightOf);
    const sources = options.sources === undefined ? undefined : this.#select(options.sources);
    const terminals = options.terminals === undefined ? undefined : this.#select(options.terminals).members;
    const sites = [sources?.members ?? NO_NODES, terminals ?? NO_NODES, prizedNodes(options, network)];
    const edges = this.#indexes.buildableWith(
      sites,
      isChanged(pieces) || !!terminals || !!rules || !!options.against,
      pricing,
    );
    const changes = { pieces, wholes: onStretches(pieces, edges.stretches, network.edges, weightOf) };
    const notices: string[] = [];
    const own =
      options.against === undefined
        ? undefined
        : resolveOwnPlan(options.against, network, edges, changes.wholes, notices);
    if (!terminals && !rules) {
      const solution = this.spanning.solveOn(edges, changes, sources);
      if (options.effort !== undefined) notices.push(NO_SEARCH);
      if (!own) return new Plan(network, solution, notices);
      const asked = { network, edges, sources: sources?.members ?? NO_NODES };
      return new Plan(
        network,
        comparedWith(solution, own, checkSpanning(own, asked, changes.wholes), asked, changes),
        notices,
      );
    }
    const ascending = (nodes: Int32Array) => Int32Array.from(new Set(nodes)).sort();
    const question = {
      network,
      edges,
      sources: ascending(sources?.members ?? NO_NODES),
      terminals: terminals && ascending(terminals),
      isPriced: pricing !== undefined,
    };
    const kind = kindFor(rules ?? {}, question);
    notices.push(...pricingNotices(options, network), ...(kind.notices?.(question) ?? []));
    const asked = [kind, rules ?? {}, question, changes, levelsUpTo(options.effort)] as const;
    const steps = own ? this.#search.planAgainst(...asked, own) : this.#search.plan(...asked);
    return mapSteps(steps, (solution) => new Plan(network, solution, notices));
  }

  #select(set: NodeSet): NodeList {
    return asNodes(this.#network.nodes, this.#selector.select(set));
  }
}

function hasOnlyCommon(options: Changes): boolean {
  for (const name in options) if (options[name as keyof Changes] !== undefined && !COMMON.includes(name)) return false;
  return typeof options === 'object' && options !== null;
}

/** A SteinLib file brings its terminals and its prizes. With arcs, it asks for a tree that leads away from its root. */
function withOwnQuestion(options: Changes, { nodes, edges: { directions, twins } }: NetworkView): Changes {
  if (directions?.().areStated && (twins()?.includes(NONE) ?? true))
    throw new SpanwiseError(
      'invalid-argument',
      'The file has arcs with no equal opposite, and so asks for a Steiner arborescence. Plans are undirected: use a solver for that problem.',
    );
  const {
    terminals = { attribute: 'terminal', value: true },
    prize = nodes.attributes.has('prize') ? 'prize' : undefined,
  } = options;
  return { ...options, terminals, prize };
}

function refuseCables(options: Changes): void {
  const rule = CABLE_OPTIONS.find((name) => options[name] !== undefined && options[name] !== false);
  if (rule)
    throw new SpanwiseError(
      'invalid-argument',
      `--${rule} is for cables between places, and samples have none. Drop it.`,
    );
}

function prizedNodes({ prize }: Changes, { nodes, geometry }: NetworkView): Int32Array {
  const column =
    geometry.mayBend &&
    typeof prize === 'string' &&
    nodes.attributes.get(findName([...nodes.attributes.keys()], prize) as string);
  return column ? identity(nodes.count).filter((node) => !isBlank(column(node))) : NO_NODES;
}

/** Refuses a change to a digging of 0, and says when money stands in for a length. */
function pricingNotices(options: Changes, { edges, isPoints }: NetworkView): string[] {
  const idle = (['built', 'factor'] as const).find((name) => options[name] !== undefined);
  if (!isPoints && idle && hasNoDigging(options, edges))
    throw new SpanwiseError(
      'invalid-argument',
      `--${idle} acts on the digging, which is 0 beside cables that are priced by length. Add --dig, or drop it.`,
    );
  const byLength = (['cables', 'share', 'dig', 'reach'] as const).find(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  return byLength && isMoneyName(edges.weightColumn ?? '') && !edges.lengths()
    ? [
        `--${byLength} goes by length, and the file has none, so ${quote(edges.weightColumn as string)} was taken as the length. If it is money, add a column of lengths.`,
      ]
    : [];
}

const NO_SEARCH =
  '--effort changes nothing here: this plan is exact, and takes no search. Only --terminals or a rule for cables needs one.';

/** A copy as plain data, since the search may outlast the caller's objects. Undefined if there are none. */
function rulesOf(options: Changes): Record<string, unknown> | undefined {
  let rules: Record<string, unknown> | undefined;
  for (const name in options) {
    const value = options[name as keyof Changes];
    if (value === undefined || value === false || COMMON.includes(name)) continue;
    const isList = typeof value === 'object' && value !== null && Symbol.iterator in value;
    rules = { ...rules, [name]: isList ? Array.from(value as Iterable<unknown>, copyOf) : value };
  }
  return rules;
}

/** Of an item of a rule: an object such as a cable, or a list of points. */
function copyOf(item: unknown): unknown {
  if (Array.isArray(item))
    return item.map((part) => (typeof part === 'object' && part !== null ? Array.from(part) : part));
  return typeof item === 'object' && item !== null ? { ...item } : item;
}

function kindFor(rules: object, question: PlanQuestion): PlanKind {
  const kind = PLAN_KINDS.find((some) => some.isAsked(rules, question)) as PlanKind;
  const known: readonly string[] = kind.options;
  const [own, other] = [true, false].map((isOwn) => Object.keys(rules).find((name) => known.includes(name) === isOwn));
  if (other !== undefined)
    throw new SpanwiseError('invalid-argument', `--${other} does not go with --${own}. Drop one of the two.`, other);
  return kind;
}
