// What the reports of routes share.

import { prefixSums } from '../core/base/arrays.js';
import type { EdgeMark, NodeMark } from '../draw/marks.js';
import type { Entry, Extract } from '../formats/write/extract.js';
import { asList, listOf } from '../lazy/list.js';
import type { Obstacle } from '../network/courses.js';
import { partsOfObstacle } from '../network/courses.js';
import type { Line } from '../network/geometry.js';
import type { Edge, EdgeName } from '../network/names.js';
import type { Neighbour } from '../network/neighbours.js';
import type { Route } from '../network/route.js';
import type { Routing } from '../network/routing.js';
import { hasStreets } from '../network/streets.js';
import type { EdgeView, NetworkView, NodeView } from '../network/view.js';
import { counted, tally } from '../text/phrases.js';
import type { RouteArguments } from './arguments.js';
import { hasChanges } from './arguments.js';
import type { QuestionContext } from './context.js';
import type { Report } from './report.js';
import { Labels, type Table } from './report.js';
import { streetTable } from './streets.js';

export function routeTable(network: NetworkView, title: string, { edges }: Route): Table {
  const labels = new Labels(network);
  if (hasStreets(network.edges)) return streetTable(network.edges, title, edges);
  const totals = prefixSums(Float64Array.from(edges, (edge) => edge.weight));
  const rows = listOf(edges, (edge, i) => [
    labels.node(edge.from),
    labels.node(edge.to),
    edge.weight,
    totals[i + 1],
    edge.id,
  ]);
  return { title, columns: ['From', 'To', 'Weight', 'So far', 'Edge'], rows, edges: asList(edges) };
}

export function routeJson(network: NetworkView, route: Route): Record<string, unknown> {
  const labels = new Labels(network);
  return { ...labels.json(route.toJSON()), edges: route.edges.map((edge) => labels.json(edge)) };
}

export function entriesOf(route: Route, notes: Entry['notes'] = {}): Entry[] {
  return route.edges.map((edge) => ({ edge, notes: { status: 'kept', ...notes } }));
}

export function extractOf(network: NetworkView, cost: number | null, entries: Entry[]): Extract {
  return { network, summary: { cost }, entries: asList(entries), hasAllNodes: false };
}

export function edgeMarks({ edges }: Route, role: EdgeMark['role']): EdgeMark[] {
  return edges.map((edge) => ({ edge, role }));
}

export function nodeMarks(ids: readonly string[], role: NodeMark['role']): NodeMark[] {
  return ids.map((id) => ({ id, role }));
}

export function idOf(nodes: NodeView, name: string): string {
  return nodes.id(nodes.find(name));
}

/** The changes of a question, in words for its title. */
function changesText(
  { forbid = [], price = [], factor = [], obstacles, link = [], directed }: RouteArguments,
  closure: string,
): string {
  const changes = tally([
    [forbid.length, closure],
    [price.length, 'new price'],
    [factor.length, 'factor'],
    [+!!obstacles, 'map'],
    [link.length, 'new link'],
  ]);
  return `${directed ? ', directed' : ''}${changes && `, with ${changes.replace('1 map', 'obstacles')}`}`;
}

/** The changes of a question, as they are drawn. */
export function changeMarks(context: QuestionContext, given: RouteArguments): EdgeMark[] {
  const { nodes, edges } = context.network.view;
  const { forbid = [], price = [], factor = [], obstacles, link = [] } = context.routeOptions(given) ?? {};
  const marked = (name: EdgeName, role: EdgeMark['role']) => edges.named(name).map((edge) => ({ edge, role }));
  return [
    ...[...forbid].flatMap((name) => marked(name, 'forbidden')),
    ...(obstacles ? edges.courses().touching(obstacles) : []).map(
      (edge): EdgeMark => ({ edge: edges.describe(edge), role: 'forbidden' }),
    ),
    ...[...price, ...factor].flatMap(([name]) => marked(name as EdgeName, 'repriced')),
    ...[...link].map(
      ([a, b, weight]): EdgeMark => ({
        edge: { id: 'link', from: idOf(nodes, `${a}`), to: idOf(nodes, `${b}`), weight },
        role: 'link',
      }),
    ),
  ];
}

/** Adds a question's changes to a report's title and drawing. `before` gives the unchanged routes. */
export function underChanges(
  report: Report,
  context: QuestionContext,
  given: RouteArguments,
  before: () => readonly (Route | null)[] = () => [],
  closure = 'closure',
): Report {
  const isDirected = given.directed || context.network.view.edges.travel !== undefined;
  noteDirection(context, given);
  if (given.obstacles) noteObstacles(context, given.obstacles);
  const watch = report.measured && !hasChanges(given) ? context.detourWatch(given.directed) : undefined;
  if (watch?.isWatching) watch.checkAll(report.measured?.() ?? []);
  if (!hasChanges(given) && !isDirected) return report;
  return {
    ...report,
    summary() {
      const summary = report.summary();
      return { ...summary, title: summary.title + changesText(given, closure) };
    },
    marks() {
      const marks = report.marks();
      const changes = changeMarks(context, given);
      const kept = new Set(marks.edges.map(({ edge }) => edge.id));
      const left = (changes.length > 0 ? before() : [])
        .flatMap((route) => (route ? edgeMarks(route, 'oldRoute') : []))
        .filter(({ edge }) => !kept.has(edge.id));
      return {
        ...marks,
        isDirected,
        obstacles: given.obstacles ? outlinesOf(context.obstacles(given.obstacles)) : undefined,
        edges: [...left, ...marks.edges, ...changes],
      };
    },
  };
}

/** For many questions with no changes, by the nodes' numbers. */
export function routingOf(context: QuestionContext, given: RouteArguments): Routing {
  noteDirection(context, given);
  return context.network.routing(given.directed === true);
}

function noteDirection(context: QuestionContext, { directed }: RouteArguments): void {
  const { edges, isPoints } = context.network.view;
  if (directed && !edges.travel && !isPoints) context.noticeOnce('directed', () => twoWayNotice(edges));
}

function twoWayNotice({ directions }: EdgeView): string | undefined {
  const { forward = [], backward } = directions?.() ?? {};
  const isAlike = backward && Array.prototype.every.call(forward, (cost, edge) => cost === backward[edge]);
  return isAlike ? '--directed changes nothing here: the file has no one-way edges.' : undefined;
}

export function noteObstacles(context: QuestionContext, path: string): void {
  const touched = () => context.network.view.edges.courses().touching(context.obstacles(path)).length;
  context.noticeOnce(`obstacles ${path}`, () => `The obstacles close ${counted(touched(), 'edge')}.`);
}

/** As they are drawn. A line is a ring that goes there and back. */
export function outlinesOf(obstacles: readonly Obstacle[]): Line[] {
  return obstacles
    .flatMap(partsOfObstacle)
    .flatMap(({ lines, isArea }) => (isArea ? lines.slice(0, 1) : [[...lines[0], ...lines[0].toReversed()]]));
}

/** The columns of pairs in CSV. */
export function pairRows(pairs: readonly Neighbour[]): Table {
  const isChanged = pairs[0]?.difference !== undefined;
  return {
    title: '',
    columns: ['from', 'to', 'cost', ...(isChanged ? ['difference'] : [])],
    rows: listOf(pairs, ({ from, to, cost, difference }) => [from, to, cost, ...(isChanged ? [difference] : [])]),
  };
}

/** Each pair as one straight edge, however its route runs. */
export function pairEdges(pairs: readonly Neighbour[]): Edge[] {
  return pairs.flatMap(({ from, to, cost }, i) =>
    to === null ? [] : [{ id: `pair${i + 1}`, from, to, weight: cost as number }],
  );
}
