// What the reports of routes share.

import { prefixSums } from '../core/base/arrays.js';
import type { EdgeMark, NodeMark } from '../draw/marks.js';
import type { Entry, Extract } from '../formats/write/extract.js';
import { asList, listOf } from '../lazy/list.js';
import type { Route } from '../network/route.js';
import type { NetworkView, NodeView } from '../network/view.js';
import { Labels, type Table } from './report.js';

export function routeTable(labels: Labels, title: string, { edges }: Route): Table {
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

export function routeJson(nodes: NodeView, route: Route): Record<string, unknown> {
  const labels = new Labels(nodes);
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
