import { MATRIX_CORNER } from '../../formats/matrix/shape.js';
import { listOf, mapList } from '../../lazy/list.js';
import type { Matrix } from '../../network/matrix.js';
import type { Selection } from '../../network/selection.js';
import type { NetworkView } from '../../network/view.js';
import { counted } from '../../text/phrases.js';
import type { RouteArguments } from '../arguments.js';
import { ROUTE_ARGUMENTS, setArgument } from '../arguments.js';
import type { Description } from '../description.js';
import { TOWN } from '../description.js';
import type { Report } from '../report.js';
import { Labels } from '../report.js';
import { extractOf, nodeMarks, pairEdges, underChanges } from '../route-parts.js';
import { FIRST, setMarks } from './closest.js';

/** People see this many columns. */
const SHOWN_COLUMNS = 8;

export const matrix: Description<{ first: string; second?: string } & RouteArguments> = {
  name: 'matrix',
  summary: 'all distances from one set to another, or to itself',
  about: 'All distances from one set of nodes to another, or to itself.',
  arguments: [
    { ...setArgument('first', 'positional', 'a SET', FIRST), aliases: ['a', 'set', 'set1', 'from'] },
    {
      ...setArgument('second', 'positional', 'another SET (default: the first)', {
        label: 'Second set',
        role: 'second',
        placeholder: 'the first set',
      }),
      aliases: ['b', 'set2', 'to'],
    },
    ...ROUTE_ARGUMENTS,
  ],
  examples: [`${TOWN} kind=home food=pizza --csv`],
  briefColumns: ['least', 'most', 'no_way'],
  ask(given, context) {
    const { network } = context;
    const sets = [context.set(given.first), context.set(given.second ?? given.first)];
    return underChanges(
      matrixReport(network.view, network.matrix(sets[0], sets[1], context.routeOptions(given)), sets),
      context,
      given,
    );
  },
};

function matrixReport(network: NetworkView, distances: Matrix, sets: Selection[]): Report {
  const { from, to } = distances;
  const labels = new Labels(network);
  const costs = listOf(from, (_, row) => distances.row(row));
  const pairs = () =>
    from.flatMap((start, row) =>
      distances
        .row(row)
        .flatMap((cost, i) => (cost === null || start === to[i] ? [] : [{ from: start, to: to[i], cost }])),
    );
  return {
    cost: null,
    costName: '',
    summary: () => ({
      title: `Distances from ${counted(from.length, 'node')} to ${counted(to.length, 'node')}`,
      facts: to.length > SHOWN_COLUMNS ? [['Shown', `the first ${SHOWN_COLUMNS} columns. CSV and JSON have all`]] : [],
      tables: [
        {
          title: 'Distances',
          columns: ['From', ...to.slice(0, SHOWN_COLUMNS).map((id) => labels.node(id))],
          rows: mapList(costs, (row, i) => [
            labels.node(from[i]),
            ...row.slice(0, SHOWN_COLUMNS).map((cost) => cost ?? 'no way'),
          ]),
        },
      ],
    }),
    *measured() {
      for (const [row, start] of from.entries())
        for (const [i, cost] of distances.row(row).entries()) yield { from: start, to: to[i], cost };
    },
    brief() {
      const known = Float64Array.from(distances.costs.flat().filter((cost) => cost !== null)).sort();
      return [known[0], known.at(-1), from.length * to.length - known.length];
    },
    json: () => ({
      from,
      to,
      costs,
      difference:
        from.length > 0 && distances.differenceRow(0)
          ? listOf(from, (_, row) => distances.differenceRow(row))
          : undefined,
    }),
    rows: () => ({ title: '', columns: [MATRIX_CORNER, ...to], rows: mapList(costs, (row, i) => [from[i], ...row]) }),
    extract: () =>
      extractOf(
        network,
        null,
        pairEdges(pairs()).map((edge) => ({ edge, notes: { status: 'added' } })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: [],
      nodes: sets[0] === sets[1] ? nodeMarks(sets[0].ids, 'first') : setMarks(sets),
    }),
  };
}
