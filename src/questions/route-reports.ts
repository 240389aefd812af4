import { prefixSums } from '../core/base/arrays.js';
import type { EdgeMark, NodeMark } from '../draw/marks.js';
import type { Entry, Extract } from '../formats/write/extract.js';
import type { Context } from '../network/context.js';
import { listOf } from '../network/data.js';
import type { Meeting } from '../network/meeting.js';
import type { Neighbour } from '../network/network.js';
import type { Route } from '../network/route.js';
import type { Selection } from '../network/selection.js';
import { counted } from '../network/wording.js';
import { asList, Labels, numberText, type Report, type Table } from './report.js';

export function distanceReport(context: Context, route: Route): Report {
  return {
    cost: route.cost,
    summary() {
      const labels = new Labels(context);
      const title = `Shortest route from ${labels.node(route.from)} to ${labels.node(route.to)}`;
      if (route.cost === null)
        return { title, warning: 'There is no route: they are in different parts.', facts: [], tables: [] };
      return { title, facts: [], tables: [routeTable(labels, 'Route', route)] };
    },
    brief: () => [route.cost],
    json: () => routeJson(context, route),
    extract: () => extractOf(context, route.cost, entriesOf(route)),
    marks: () => ({
      backdrop: 'network',
      edges: edgeMarks(route, 'route'),
      nodes: nodeMarks([route.from, route.to], 'end'),
    }),
  };
}

export function closestReport(context: Context, route: Route | null, sets: Selection[]): Report {
  const cost = route?.cost ?? null;
  return {
    cost,
    summary() {
      const labels = new Labels(context);
      const title = `Closest pair of ${counted(sets[0].members.length, 'node')} and ${counted(sets[1].members.length, 'node')}`;
      if (!route) return { title, warning: 'No route joins the two sets.', facts: [], tables: [] };
      const facts = [
        ['First', labels.node(route.from)],
        ['Second', labels.node(route.to)],
      ] as const;
      return { title, facts, tables: [routeTable(labels, 'Route', route)] };
    },
    brief: () => [cost, route?.from, route?.to],
    json: () => (route ? routeJson(context, route) : { cost, from: null, to: null, nodes: [], edges: [] }),
    extract: () => extractOf(context, cost, route ? entriesOf(route) : []),
    marks: () => ({
      backdrop: 'network',
      edges: route ? edgeMarks(route, 'route') : [],
      nodes: [...setMarks(sets), ...nodeMarks(route ? [route.from, route.to] : [], 'end')],
    }),
  };
}

export function eachReport(context: Context, pairs: Neighbour[], sets: Selection[]): Report {
  const labels = new Labels(context);
  const least = pairs.reduce((best, pair) => Math.min(best, pair.cost ?? Infinity), Infinity);
  const cost = least === Infinity ? null : least;
  // Each pair stands as one straight edge, however its route runs.
  const links = () =>
    pairs.flatMap(({ from, to, cost: weight }, i) =>
      to === null ? [] : [{ id: `pair${i + 1}`, from, to, weight: weight as number }],
    );
  return {
    cost,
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
    json: () => ({ cost, pairs: listOf(pairs, (pair) => labels.json(pair)) }),
    rows: () => ({
      title: '',
      columns: ['from', 'to', 'cost'],
      rows: listOf(pairs, (pair) => [pair.from, pair.to, pair.cost]),
    }),
    extract: () =>
      extractOf(
        context,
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

export function meetReport(context: Context, meeting: Meeting, people: string[], at: Selection): Report {
  const { cost, place } = meeting;
  const labels = new Labels(context);
  const idsOfPeople = () => people.map((name) => context.nodes.ids[context.nodes.find(name)]);
  return {
    cost,
    summary() {
      const title = `Cheapest meeting of ${idsOfPeople()
        .map((id) => labels.node(id))
        .join(' and ')}`;
      if (place === null)
        return { title, warning: 'There is no such place that both can reach.', facts: [], tables: [] };
      const shares = meeting.routes.map(
        (route) => [`From ${labels.node(route.from)}`, numberText(route.cost as number)] as const,
      );
      const tables = meeting.routes.map((route) => routeTable(labels, `Route from ${labels.node(route.from)}`, route));
      return { title, facts: [['Place', labels.node(place)], ...shares], tables };
    },
    brief: () => [cost, place],
    json: () => ({ cost, place, routes: meeting.routes.map((route) => routeJson(context, route)) }),
    extract: () =>
      extractOf(
        context,
        cost,
        meeting.routes.flatMap((route) => entriesOf(route, { person: route.from })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: meeting.routes.flatMap((route, person) => edgeMarks(route, person === 0 ? 'route' : 'otherRoute')),
      nodes: [
        ...nodeMarks(at.ids, 'place'),
        ...nodeMarks(idsOfPeople(), 'end'),
        ...nodeMarks(place === null ? [] : [place], 'meeting'),
      ],
    }),
  };
}

function routeTable(labels: Labels, title: string, { edges }: Route): Table {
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

function routeJson(context: Context, route: Route): Record<string, unknown> {
  const labels = new Labels(context);
  return { ...labels.json(route.toJSON()), edges: route.edges.map((edge) => labels.json(edge)) };
}

function entriesOf(route: Route, notes: Entry['notes'] = {}): Entry[] {
  return route.edges.map((edge) => ({ edge, notes: { status: 'kept', ...notes } }));
}

export function extractOf(context: Context, cost: number | null, entries: Entry[]): Extract {
  return { context, summary: { cost }, entries: asList(entries), hasAllNodes: false };
}

function edgeMarks({ edges }: Route, role: EdgeMark['role']): EdgeMark[] {
  return edges.map((edge) => ({ edge, role }));
}

export function nodeMarks(ids: readonly string[], role: NodeMark['role']): NodeMark[] {
  return ids.map((id) => ({ id, role }));
}

function setMarks([first, second]: Selection[]): NodeMark[] {
  return [...nodeMarks(first.ids, 'first'), ...nodeMarks(second.ids, 'second')];
}
