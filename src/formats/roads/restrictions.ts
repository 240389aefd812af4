// OpenStreetMap's turn restrictions, as the sequences of arcs that they ban.

import type { Adjacency } from '../../core/base/adjacency.js';
import { adjacency } from '../../core/base/adjacency.js';
import type { Graph } from '../../core/base/graph.js';
import { arcsOutOf, headOf, tailOf } from '../../core/routes/turn-expansion.js';
import { lazy } from '../../lazy/value.js';
import { textOf } from '../../network/attributes.js';
import { membersOf } from '../../network/conditions.js';
import { indexIds } from '../../network/data.js';
import { counted } from '../../text/phrases.js';
import type { Draft, Restriction } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { byLine } from './access.js';
import type { ModeRules } from './modes.js';
import { GENERAL_TAGS } from './modes.js';

/** Returns nothing for a restriction that is broken, which a notice counts. */
export function bannedTurns(draft: Draft, graph: Graph, rules: ModeRules, { notices }: Reading): number[][] {
  const own = rules.tags.filter((tag) => !GENERAL_TAGS.includes(tag));
  const kindOf = ({ tags }: Restriction) =>
    [...own.map((tag) => tags[`restriction:${tag}`]), tags.restriction].find(Boolean);
  const isExcepted = ({ tags }: Restriction) => membersOf(tags.except).some((who) => own.includes(who));
  const binding = (rules.obeysTurns ? (draft.restrictions ?? []) : []).filter((one) => !isExcepted(one));
  const conditional = binding.filter(({ tags }) =>
    ['', ...own.map((tag) => `:${tag}`)].some((who) => tags[`restriction${who}:conditional`]),
  );
  if (conditional.length > 0)
    notices.push(`Conditional turn restrictions are not obeyed: ${counted(conditional.length, 'relation')}.`);
  if (!binding.some(kindOf)) return [];
  const ways = new Ways(draft, graph, binding);
  const broken: string[] = [];
  const banned = binding.flatMap((restriction) => {
    const kind = kindOf(restriction);
    const { from, to, viaWays, isWhole } = restriction;
    // One that names a way which is closed to this traveller bans nothing.
    if (kind === undefined || (isWhole && ![...from, ...viaWays, ...to].every((way) => ways.has(way)))) return [];
    const routes = from.flatMap((first) => to.map((last) => ways.through(first, restriction, last)));
    if (!isWhole || !/^(no|only)_/.test(kind) || routes.length === 0 || routes.includes(undefined)) {
      broken.push(restriction.id);
      return [];
    }
    return kind.startsWith('no_') ? (routes as number[][]) : ways.deviations(routes as number[][]);
  });
  if (broken.length > 0)
    notices.push(
      `Left out ${counted(broken.length, 'turn restriction')} whose members are missing or do not meet end to end (first: relation ${broken[0]}).`,
    );
  return banned;
}

/** The ways that restrictions name. */
class Ways {
  readonly #graph: Graph;
  readonly #lists: () => Adjacency;
  readonly #numberOf: (id: string) => number;
  /** By id: its forward arcs in order. */
  readonly #arcs = new Map<string, number[]>();

  constructor({ edgeAttributes, nodeIds, lineOf }: Draft, graph: Graph, restrictions: readonly Restriction[]) {
    [this.#graph, this.#lists, this.#numberOf] = [graph, lazy(() => adjacency(graph)), indexIds(nodeIds)];
    for (const { from, viaWays, to } of restrictions)
      for (const way of [...from, ...viaWays, ...to]) this.#arcs.set(way, []);
    const arcsOfLine = byLine(lineOf, (edge) => this.#arcs.get(textOf(edgeAttributes.get('id')?.(edge))));
    for (let edge = 0; edge < graph.from.length; edge++) arcsOfLine(edge)?.push(2 * edge);
  }

  has(way: string): boolean {
    return this.#arcs.get(way)?.length !== 0;
  }

  /** The last arc of one way, all those of the ways between, and the first of another. */
  through(first: string, { viaNode, viaWays }: Restriction, last: string): number[] | undefined {
    const starts =
      viaNode === undefined
        ? this.#bothWays(viaWays[0] ?? '').map((arcs) => tailOf(this.#graph, arcs[0]))
        : [this.#numberOf(viaNode)];
    for (const start of starts) {
      const route = this.#leaving(first, start)
        ?.slice(0, 1)
        .map((arc) => arc ^ 1);
      const goOn = (way: string, count: number) => {
        const arcs = route && this.#leaving(way, headOf(this.#graph, route[route.length - 1]));
        return arcs && route.push(...arcs.slice(0, count));
      };
      if (viaWays.every((way) => goOn(way, Infinity)) && goOn(last, 1)) return route;
    }
    return undefined;
  }

  /** Every way to leave these routes after their first arc. */
  deviations(routes: readonly number[][]): number[][] {
    const isAllowed = new Set(routes.flatMap((route) => route.map((_, i) => `${route.slice(0, i + 1)}`)));
    const onward = (route: number[], count: number) =>
      arcsOutOf(this.#graph, this.#lists(), tailOf(this.#graph, route[count])).map((arc) => [
        ...route.slice(0, count),
        arc,
      ]);
    return routes
      .flatMap((route) => route.slice(1).flatMap((_, i) => onward(route, i + 1)))
      .filter((arcs) => !isAllowed.has(`${arcs}`));
  }

  #bothWays(way: string): number[][] {
    const arcs = this.#arcs.get(way) ?? [];
    return arcs.length === 0 ? [] : [arcs, arcs.map((arc) => arc ^ 1).reverse()];
  }

  #leaving(way: string, node: number): number[] | undefined {
    return this.#bothWays(way).find((arcs) => tailOf(this.#graph, arcs[0]) === node);
  }
}
