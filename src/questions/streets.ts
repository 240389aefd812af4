// A route on a map of roads, street by street.

import { listOf } from '../lazy/list.js';
import { itemsOf } from '../network/conditions.js';
import type { Edge } from '../network/names.js';
import type { EdgeView } from '../network/view.js';
import type { Table } from './report.js';

/** Its name or its number, else what kind of way it is. */
export function streetOf({ attributes }: EdgeView, edge: number | undefined): string {
  if (edge === undefined) return 'a new link';
  const [name, ref, highway, route] = ['name', 'ref', 'highway', 'route'].map((tag) =>
    itemsOf(attributes.get(tag)?.(edge)).join(' / '),
  );
  return (
    name ||
    ref ||
    `an unnamed ${(highway || route || 'way').replaceAll('_', ' ').replace(/^(?!.*(way|path|track|link|street|road|ferry|steps)$).*/, '$& way')}`.replace(
      'an unnamed steps',
      'steps',
    )
  );
}

/** A row for each run of edges on one street. */
export function streetTable(edges: EdgeView, title: string, route: readonly Edge[]): Table {
  const runs: { street: string; first: Edge; weight: number; total: number }[] = [];
  let total = 0;
  for (const edge of route) {
    const street = streetOf(edges, edges.withId(edge.id)[0]);
    if (runs.at(-1)?.street !== street) runs.push({ street, first: edge, weight: 0, total });
    const run = runs[runs.length - 1];
    total += edge.weight;
    Object.assign(run, { weight: run.weight + edge.weight, total });
  }
  return {
    title,
    columns: ['Street', 'Weight', 'So far'],
    rows: listOf(runs, (run) => [run.street.replace(/^an unnamed (.*)/, '($1)'), run.weight, run.total]),
    edges: listOf(runs, ({ first }) => first),
  };
}
