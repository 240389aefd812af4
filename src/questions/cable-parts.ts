// What the report of a plan has if its cables have capacities.

import type { Link } from '../core/base/graph.js';
import type { EdgeMark, Marks } from '../draw/marks.js';
import { asList, listOf, toArray } from '../lazy/list.js';
import type { Geometry } from '../network/geometry.js';
import type { Plan } from '../network/plan.js';
import type { Solution } from '../network/plans/solution.js';
import type { NodeView } from '../network/view.js';
import { counted, numberText } from '../text/phrases.js';
import type { Labels, Summary, Table } from './report.js';
import { placeOfNode } from './report.js';

type CableSolution = Solution & Required<Pick<Solution, 'layout'>>;

export function cableTables(solution: CableSolution, labels: Labels, nodes: NodeView): Table[] {
  const { gates, feeders } = solution.layout;
  const edges = toArray(solution.wholes('edges'));
  const lengths = new Map<number, number>();
  for (const [i, gate] of gates.entries())
    lengths.set(gate, (lengths.get(gate) ?? 0) + (edges[i].length ?? edges[i].weight));
  const rows = listOf(
    feeders.toSorted((a, b) => a.from - b.from || a.to - b.to),
    ({ from, to, load }) => [labels.node(nodes.id(from)), labels.node(nodes.id(to)), load, lengths.get(to)],
  );
  return [
    { title: solution.survives ? 'Rings' : 'Feeders', columns: ['Source', 'First site', 'Load', 'Length'], rows },
  ];
}

export function billFacts({ digging, cabling, forgone, total, leftOut }: Plan): Summary['facts'] {
  const parts = digging && cabling ? { Digging: digging, Cabling: cabling } : {};
  const prizes = leftOut ? { [`Forgone at ${counted(leftOut.length, 'site')}`]: forgone, Total: total } : {};
  return Object.entries({ ...parts, ...prizes }).map(([name, amount]) => [name, numberText(amount as number)]);
}

export function billTables({ materials = [], leftOut = [], view: { solution } }: Plan, labels: Labels): Table[] {
  const rows = (solution.layout?.cables ?? []).map(({ name, capacity }) => {
    const { length = 0, cost = 0 } = materials.find((material) => material.name === name) ?? {};
    return [name, capacity, length, cost];
  });
  return [
    ...(solution.layout
      ? [{ title: 'Cables', columns: ['Cable', 'Capacity', 'Length', 'Money'], rows: asList(rows) }]
      : []),
    {
      title: 'Left out',
      columns: ['Site'],
      rows: listOf(leftOut, (id) => [labels.node(id)]),
      places: listOf(leftOut, placeOfNode),
    },
  ];
}

/** Feeders take their colours in turn round their source, so that neighbours differ. */
export function cableMarks(
  solution: CableSolution,
  { positions }: Geometry,
): Pick<Marks, 'edges' | 'cables' | 'obstacles'> {
  const { gates, feeders, cables, obstacles } = solution.layout;
  const angle = ({ from, to }: Link) =>
    positions ? Math.atan2(positions.y[to] - positions.y[from], positions.x[to] - positions.x[from]) || 0 : 0;
  const tintOf = new Map(
    feeders.toSorted((a, b) => a.from - b.from || angle(a) - angle(b)).map(({ to }, i) => [to, i]),
  );
  const names = cables?.map(({ name }) => name);
  const edges = toArray(solution.wholes('edges')).map(
    (edge, i): EdgeMark => ({
      edge,
      role: solution.survives ? 'ring' : 'cable',
      tint: tintOf.get(gates[i]),
      size: names?.indexOf(edge.cables?.at(-1)?.name ?? (edge.cable as string)),
    }),
  );
  return { edges, cables: names, obstacles };
}
