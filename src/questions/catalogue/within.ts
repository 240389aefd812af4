import { identity } from '../../core/base/arrays.js';
import type { Point } from '../../core/plane/segments.js';
import { listOf } from '../../lazy/list.js';
import { asGeoJson } from '../../network/isochrone.js';
import type { Edge } from '../../network/names.js';
import type { Neighbour } from '../../network/neighbours.js';
import { differenceOf } from '../../network/route.js';
import type { Selection } from '../../network/selection.js';
import type { NetworkView } from '../../network/view.js';
import { amountText, counted, grouped } from '../../text/phrases.js';
import type { RouteArguments } from '../arguments.js';
import { ROUTE_ARGUMENTS, setArgument } from '../arguments.js';
import type { Description } from '../description.js';
import { TOWN } from '../description.js';
import type { Report } from '../report.js';
import { Labels } from '../report.js';
import { extractOf, nodeMarks, pairEdges, pairRows, underChanges } from '../route-parts.js';
import { parseAmount } from '../syntax.js';

export const within: Description<{ set: string; radius: string; area?: boolean } & RouteArguments> = {
  name: 'within',
  summary: 'every node within a distance of a set',
  about: 'What can be reached from some nodes.',
  arguments: [
    {
      ...setArgument('set', 'positional', 'a SET', {
        label: 'From',
        role: 'source',
        prompt: 'Click the nodes to start from.',
      }),
      aliases: ['a', 'from', 'first'],
    },
    {
      name: 'radius',
      form: 'flag',
      value: 'r',
      help: 'how far to go',
      isNeeded: true,
      aliases: ['r'],
      fields: [{ label: 'Radius', prompt: 'Type how far to go.', placeholder: 'a number', isNumber: true }],
    },
    {
      name: 'area',
      form: 'switch',
      help: 'add the area round the edges in reach, as a polygon',
      fields: [{ label: 'Show the area' }],
    },
    ...ROUTE_ARGUMENTS,
  ],
  examples: [`${TOWN} Harbour --radius 15`],
  briefColumns: ['cost', 'nodes'],
  ask(given, context) {
    const { network } = context;
    const [set, radius] = [context.set(given.set), parseAmount(given.radius, '--radius')];
    const pairs = network.within(set, radius, context.routeOptions(given));
    const before =
      pairs[0]?.difference === undefined ? undefined : network.within(set, radius, { directed: given.directed });
    const report = withinReport(network.view, set, radius, pairs, before);
    const area = given.area ? network.areaInPlace(set, radius, context.routeOptions(given)) : undefined;
    return underChanges(area ? withArea(report, area, radius, network.view) : report, context, given);
  },
};

function withArea(report: Report, area: Point[][][], radius: number, { geometry, edges }: NetworkView): Report {
  return {
    ...report,
    summary() {
      const summary = report.summary();
      return {
        ...summary,
        facts: [
          ...summary.facts,
          ['Area', `${counted(area.length, 'polygon')}, which --json and --out FILE.geojson give`],
        ],
      };
    },
    json: (isOneOfMany) => ({ ...report.json(isOneOfMany), area: asGeoJson(area, geometry) }),
    extract: () => ({ ...report.extract(), summary: { cost: report.cost, radius, unit: edges.unit }, area }),
    marks: () => ({ ...report.marks(), area: area.flat() }),
  };
}

function withinReport(
  network: NetworkView,
  set: Selection,
  radius: number,
  pairs: Neighbour[],
  before: Neighbour[] | undefined,
): Report {
  const labels = new Labels(network);
  const cost = pairs.at(-1)?.cost ?? null;
  const difference = before && differenceOf(cost, before.at(-1)?.cost ?? Infinity);
  return {
    cost,
    difference,
    costName: 'Farthest',
    summary: () => ({
      title: `Within ${amountText(radius, network.edges.unit === 's' ? 's' : undefined)} of ${set.members.length === 1 ? labels.node(set.ids[0]) : counted(set.members.length, 'node')}`,
      facts: [['Nodes', grouped(pairs.length) + (before ? `, and ${grouped(before.length)} without the changes` : '')]],
      tables: [
        {
          title: 'Nodes',
          columns: ['Node', 'From', 'Distance'],
          rows: listOf(pairs, (pair) => [labels.node(pair.to as string), labels.node(pair.from), pair.cost]),
        },
      ],
    }),
    brief: () => [cost, pairs.length],
    measured: () => pairs.toReversed(),
    json: () => ({ cost, difference, pairs: listOf(pairs, (pair) => labels.json(pair)) }),
    rows: () => pairRows(pairs),
    extract: () =>
      extractOf(
        network,
        cost,
        edgesReached(network, pairs).map(({ edge, reach }) => ({ edge, notes: { status: 'kept', reach } })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: edgesReached(network, pairs).map(({ edge, reach }) => ({
        edge,
        role: 2 * reach <= radius ? 'near' : 'far',
      })),
      nodes: nodeMarks(set.ids, 'source'),
    }),
  };
}

/** The edges with both ends within reach, each with the distance of its farther end. */
function edgesReached({ nodes, edges, isPoints }: NetworkView, pairs: Neighbour[]): { edge: Edge; reach: number }[] {
  if (isPoints)
    return pairEdges(pairs.filter(({ from, to }) => from !== to)).map((edge) => ({ edge, reach: edge.weight }));
  const { from, to } = edges.listed;
  const distance = new Float64Array(nodes.count).fill(Infinity);
  for (const pair of pairs) distance[nodes.find(pair.to as string)] = pair.cost as number;
  const reachOf = (edge: number) => Math.max(distance[from[edge]], distance[to[edge]]);
  return Array.from(
    identity(from.length).filter((edge) => reachOf(edge) < Infinity),
    (edge) => ({ edge: edges.describe(edge), reach: reachOf(edge) }),
  );
}
