import { NONE } from '../../core/base/graph.js';
import type { NodeMark } from '../../draw/marks.js';
import { listOf } from '../../lazy/list.js';
import type { Neighbour } from '../../network/neighbours.js';
import { differenceOf, finiteOrNull, type Route } from '../../network/route.js';
import type { Selection } from '../../network/selection.js';
import type { NetworkView } from '../../network/view.js';
import { counted } from '../../text/phrases.js';
import type { Field } from '../argument.js';
import type { RouteArguments } from '../arguments.js';
import { hasChanges, ROUTE_ARGUMENTS, setArgument } from '../arguments.js';
import { type Description, TOWN } from '../description.js';
import { Labels, type Report } from '../report.js';
import {
  edgeMarks,
  entriesOf,
  extractOf,
  nodeMarks,
  pairEdges,
  pairRows,
  routeJson,
  routeTable,
  routingOf,
  underChanges,
} from '../route-parts.js';
import { UsageError } from '../user-errors.js';
import { listedNodes, setReader } from '../words.js';

export const FIRST: Field = { label: 'First set', role: 'first', prompt: 'Click the nodes of the first set.' };
const SECOND: Field = { label: 'Second set', role: 'second', prompt: 'Select “Second set”, and click its nodes.' };

export const closest: Description<{ first: string; second: string; each?: boolean; other?: boolean } & RouteArguments> =
  {
    name: 'closest',
    summary: 'the closest two nodes of two sets',
    about: 'The closest two nodes of two sets. A click goes to the marked field.',
    arguments: [
      { ...setArgument('first', 'positional', 'a SET', FIRST), aliases: ['a', 'set', 'set1', 'from'] },
      { ...setArgument('second', 'positional', 'another SET', SECOND), aliases: ['b', 'set', 'set2', 'to'] },
      {
        name: 'each',
        form: 'switch',
        help: 'give every node of the first set its nearest of the second',
        excludesQueries: true,
        fields: [{ label: 'The nearest for each node of the first set' }],
      },
      {
        name: 'other',
        form: 'switch',
        help: 'with --each: no node is its own nearest',
        fields: [{ label: 'No node is its own nearest' }],
      },
      ...ROUTE_ARGUMENTS,
    ],
    examples: [`${TOWN} food=pizza food=noodles`, `${TOWN} kind=home food=pizza --each`],
    briefColumns: ['cost', 'from', 'to'],
    measurer(given, context, table) {
      const cells = ['first', 'second'].map((name) => table.names.indexOf(name));
      if (table.names.length !== 2 || cells.includes(NONE)) return undefined;
      if (given.other || context.detourWatch(given.directed).isWatching) return undefined;
      const { router, naming } = routingOf(context, given);
      const nodeOf = listedNodes(context, table);
      const [readFirst, readSecond] = cells.map(() => setReader(context, table, nodeOf));
      return {
        cuts: ['list', 'list'],
        measure(words, cell) {
          const [one, other] = [readFirst(words, cell + cells[0]), readSecond(words, cell + cells[1])];
          if (!one || !other) return undefined;
          const { distance, first, second } = router.closest(one.members, other.members);
          return distance === Infinity
            ? [null, null, null]
            : [distance, naming.nodes.id(first), naming.nodes.id(second)];
        },
      };
    },
    ask(given, context) {
      const { network } = context;
      const { each, other, directed } = given;
      if (other && !each) throw new UsageError('--other needs --each. Add that, or drop it.');
      const sets = [context.set(given.first), context.set(given.second)];
      const options = context.routeOptions(given);
      const isChanged = hasChanges(given);
      if (!each) {
        const report = closestReport(network.view, network.closest(sets[0], sets[1], options), sets, isChanged);
        return underChanges(report, context, given, () => [network.closest(sets[0], sets[1], { directed })]);
      }
      const before = isChanged ? leastCost(network.closestEach(sets[0], sets[1], { directed, other })) : undefined;
      return underChanges(
        eachReport(network.view, network.closestEach(sets[0], sets[1], { ...options, other }), sets, before),
        context,
        given,
      );
    },
  };

function closestReport(network: NetworkView, route: Route | null, sets: Selection[], isChanged: boolean): Report {
  const cost = route?.cost ?? null;
  const difference = isChanged ? (route?.difference ?? null) : undefined;
  return {
    cost,
    difference,
    summary() {
      const labels = new Labels(network);
      const title = `Closest pair of ${counted(sets[0].members.length, 'node')} and ${counted(sets[1].members.length, 'node')}`;
      if (!route) return { title, warning: 'No route joins the two sets.', facts: [], tables: [] };
      const facts = [
        ['First', labels.node(route.from)],
        ['Second', labels.node(route.to)],
      ] as const;
      return { title, facts, tables: [routeTable(network, 'Route', route)] };
    },
    brief: () => [cost, route?.from, route?.to],
    measured: () => (route ? [route] : []),
    json: () => (route ? routeJson(network, route) : { cost, difference, from: null, to: null, nodes: [], edges: [] }),
    extract: () => extractOf(network, cost, route ? entriesOf(route) : []),
    marks: () => ({
      backdrop: 'network',
      edges: route ? edgeMarks(route, 'route') : [],
      nodes: [...setMarks(sets), ...nodeMarks(route ? [route.from, route.to] : [], 'end')],
    }),
  };
}

function leastCost(pairs: Neighbour[]): number {
  return pairs.reduce((best, pair) => Math.min(best, pair.cost ?? Infinity), Infinity);
}

/** `before` is the least cost without the changes, if there are any. */
function eachReport(network: NetworkView, pairs: Neighbour[], sets: Selection[], before: number | undefined): Report {
  const labels = new Labels(network);
  const cost = finiteOrNull(leastCost(pairs));
  const difference = before === undefined ? undefined : differenceOf(cost, before);
  const links = () => pairEdges(pairs);
  return {
    cost,
    difference,
    summary() {
      const lost = pairs.filter((pair) => pair.to === null).length;
      const rows = listOf(pairs, (pair) => [
        labels.node(pair.from),
        pair.to === null ? 'no route' : labels.node(pair.to),
        pair.cost,
      ]);
      return {
        title: `Nearest of ${counted(sets[1].members.length, 'node')} for each of ${counted(pairs.length, 'node')}`,
        warning: lost > 0 ? `${counted(lost, 'node')} can reach none of the second set.` : undefined,
        facts: [],
        tables: [{ title: 'Pairs', columns: ['Node', 'Nearest', 'Distance'], rows }],
      };
    },
    brief: () => [cost],
    measured: () => pairs,
    json: () => ({ cost, difference, pairs: listOf(pairs, (pair) => labels.json(pair)) }),
    rows: () => pairRows(pairs),
    extract: () =>
      extractOf(
        network,
        cost,
        links().map((edge) => ({ edge, notes: { status: 'added' } })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: links().map((edge) => ({ edge, role: 'nearest' })),
      nodes: setMarks(sets),
    }),
  };
}

export function setMarks([first, second]: Selection[]): NodeMark[] {
  return [...nodeMarks(first.ids, 'first'), ...nodeMarks(second.ids, 'second')];
}
