import { isWeight, NONE } from '../core/base/graph.js';
import { badInput, named } from '../formats/model/reading.js';
import { isLonLat } from '../formats/settle/positions.js';
import type { Obstacle } from '../network/courses.js';
import { conversionDoubt } from '../network/geometry.js';
import type { WorkerPool } from '../network/impact.js';
import type { EdgeName } from '../network/names.js';
import type { Network } from '../network/network.js';
import type { OwnEdge } from '../network/plans/own-plan.js';
import type { RouteOptions } from '../network/routing.js';
import type { Selection } from '../network/selection.js';
import { amountText, quote } from '../text/phrases.js';
import type { RouteArguments } from './arguments.js';
import { hasChanges } from './arguments.js';
import type { Attachment } from './attachments.js';
import { DetourWatch } from './detours.js';
import { withMoves } from './moves.js';
import { streetOf } from './streets.js';
import { parseEdge, parseFactor, parseLink, parsePrice, parseSet, type SetHelp } from './syntax.js';
import { UsageError } from './user-errors.js';

const REMEMBERED = 32;
/** A file of questions may give a million places by their coordinates. */
const MAX_NOTED = 20;

export interface Environment {
  /** The names in the file of `@file`. */
  readonly readNames?: (path: string) => string[];
  readonly notice: (text: string) => void;
  /** The files that questions name, by those names. */
  readonly attachments?: ReadonlyMap<string, Attachment>;
  readonly onProgress?: (share: number) => void;
  readonly workerPool?: WorkerPool;
}

/** A network that is asked in a user's words. Recent sets, and what was built on them, keep their indexes. */
export class QuestionContext {
  readonly network: Network;
  readonly #help: SetHelp & Environment;
  readonly #noted = new Set<string>();
  readonly #said = new Set<string>();
  readonly #watches: DetourWatch[] = [];
  readonly #moved = new Map<string, QuestionContext>();
  readonly #sets = new Map<string, Selection>();
  readonly #built = new Map<Selection, Map<string, unknown>>();

  constructor(network: Network, environment: Environment) {
    this.network = network;
    this.#help = { ...environment, node: (name) => this.node(name) };
  }

  /** The name as it is. If it is coordinates that stand for the nearest node or place, a notice says which that is. */
  node(name: string, mayBePlace = true): string {
    const { nodes, edges, geometry } = this.network.view;
    if (!geometry.ruler || this.#noted.size === MAX_NOTED || this.#noted.has(name)) return name;
    const found = nodes.lookUp(name);
    if (nodes.placeOf(found)?.edge === NONE && this.#noted.add(name))
      this.#help.notice(
        `${quote(name)} lies on no way that --mode ${edges.travel?.mode} may use, so it has no route. For the nearest such way, give its coordinates.`,
      );
    const near = found === NONE ? nodes.near(name) : undefined;
    if (!near) return name;
    const [x, y] = name.split(/[\s,]+/).map(Number);
    if (isLonLat(x, y)) this.noticeOnce('system', () => geometry.positions && conversionDoubt(geometry.positions));
    const gap = amountText(near.gap, geometry.ruler.unit, 3);
    const last = this.#noted.add(name).size === MAX_NOTED ? ' Further such places are not listed.' : '';
    const place = nodes.placeOf(near.node);
    const taken = !place
      ? `the nearest node, ${quote(nodes.uniqueName(near.node))}, ${gap} away`
      : mayBePlace
        ? `a place on ${streetOf(edges, place.edge)}, ${gap} away. That gap is not counted`
        : `${quote(nodes.uniqueName(nodes.findNode(name)))}, a node of ${streetOf(edges, place.edge)}, which passes ${gap} away`;
    this.#help.notice(`${quote(name)} was taken as ${taken}.${last}`);
    return name;
  }

  edge(text: string, flag: string): EdgeName {
    return this.#withEnds(parseEdge(this.network.view.edges, text, flag));
  }

  price(text: string): [EdgeName, number] {
    const [edge, price] = parsePrice(text);
    return [this.#withEnds(edge), price];
  }

  link(text: string): [string, string, number] {
    const [from, to, cost] = parseLink(text);
    return [this.node(from, false), this.node(to, false), cost];
  }

  factor(text: string): [EdgeName, number] {
    const [edges, factor] = parseFactor(this.network.view.edges, text);
    return [this.#withEnds(edges), factor];
  }

  /** The changes and the direction of a question about routes. */
  routeOptions(given: RouteArguments): RouteOptions | undefined {
    const { forbid, price, factor, obstacles, link, directed } = given;
    if (!hasChanges(given) && !directed) return undefined;
    return {
      forbid: forbid?.map((text) => this.edge(text, '--forbid')),
      price: price?.map((text) => this.price(text)),
      factor: factor?.map((text) => this.factor(text)),
      obstacles: obstacles ? this.obstacles(obstacles) : undefined,
      link: link?.map((text) => this.link(text)),
      directed,
    };
  }

  /** What `read` makes of each row of a table. A fault gets the row's place in front. */
  rows<Row>(
    path: string,
    read: (text: (column: number) => string, number: (column: number, blank?: number) => number) => Row,
  ): Row[] {
    const table = this.attachment(path);
    if (!('texts' in table)) throw notOpen(path);
    const isFilled = table.texts.map((column) => column.some(Boolean));
    return Array.from({ length: table.rowCount }, (_, row) => {
      const number = (column: number, blank?: number) => {
        const text = table.texts[column][row];
        if (text === '' && blank !== undefined && !isFilled[column]) return blank;
        if (text === '')
          throw badInput('a cell is empty, where a count or a cost is needed. Fill it in, or remove the row.');
        const value = table.numbers[column][row] ?? NaN;
        if (!isWeight(value)) throw badInput(`${quote(text)} is not a number of 0 or more. Correct it.`, text);
        return value;
      };
      try {
        return read((column) => table.texts[column][row], number);
      } catch (error) {
        throw named(table.places[row], error);
      }
    });
  }

  attachment(path: string): Attachment {
    const attachment = this.#help.attachments?.get(path);
    if (!attachment) throw notOpen(path);
    return attachment;
  }

  /** The same network with some points elsewhere, each given as `NODE,X,Y`. */
  moved(moves: readonly string[]): QuestionContext {
    if (moves.length === 0) return this;
    return remembered(
      this.#moved,
      JSON.stringify(moves),
      () => new QuestionContext(withMoves(this.network, moves, this.#help.notice), this.#help),
    );
  }

  obstacles(path: string): Obstacle[] {
    const obstacles = this.attachment(path);
    if (!Array.isArray(obstacles)) throw notOpen(path);
    return obstacles;
  }

  ownPlan(path: string): readonly OwnEdge[] {
    const attachment = this.attachment(path);
    if (!('plan' in attachment)) throw notOpen(path);
    return attachment.plan as readonly OwnEdge[];
  }

  /** Says a thing about the network once, however many questions are asked. */
  noticeOnce(key: string, describe: () => string | undefined): void {
    const text = this.#said.has(key) ? undefined : describe();
    this.#said.add(key);
    if (text) this.#help.notice(text);
  }

  detourWatch(isDirected = false): DetourWatch {
    this.#watches[+isDirected] ??= new DetourWatch(this.network, isDirected, this.#help.notice);
    return this.#watches[+isDirected];
  }

  /** For long work. */
  get helps(): Pick<Environment, 'onProgress' | 'workerPool'> {
    return { onProgress: this.#help.onProgress, workerPool: this.#help.workerPool };
  }

  notice(text: string): void {
    this.#help.notice(text);
  }

  #withEnds(edge: EdgeName): EdgeName {
    return Array.isArray(edge) ? [this.node(edge[0], false), this.node(edge[1], false)] : edge;
  }

  set(text: string): Selection {
    return remembered(this.#sets, text, () => parseSet(this.network, text, this.#help));
  }

  /** What `make` gave when it was last asked for with this set and key, if that was recent. */
  builtOn<Built>(set: Selection, key: string, make: () => Built): Built {
    const byKey = remembered(this.#built, set, () => new Map<string, unknown>());
    return remembered(byKey, key, make) as Built;
  }
}

function remembered<Key, Kept>(cache: Map<Key, Kept>, key: Key, make: () => Kept): Kept {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (cache.size === REMEMBERED) cache.clear();
  const value = make();
  cache.set(key, value);
  return value;
}

function notOpen(path: string): UsageError {
  return new UsageError(`The file ${quote(path)} is not open. Choose it again.`);
}
