import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { csvList } from '../../formats/write/csv.js';
import { clustersExtract } from '../../formats/write/extract.js';
import { clusterSheet } from '../../formats/write/sheets.js';
import { listOf } from '../../lazy/list.js';
import { lazy } from '../../lazy/value.js';
import { groupingAttributes, textOf } from '../../network/attributes.js';
import type { Clusters, ClustersView } from '../../network/clusters.js';
import { counted, grouped, numberText, someOf } from '../../text/phrases.js';
import type { RouteArguments } from '../arguments.js';
import { DIRECTED, forbidArgument, ROUTE_ARGUMENTS } from '../arguments.js';
import type { Description } from '../description.js';
import { OUTBREAK } from '../description.js';
import type { Report, Table } from '../report.js';
import { Labels } from '../report.js';
import { underChanges } from '../route-parts.js';
import { parseAmount, parseList } from '../syntax.js';
import { UsageError } from '../user-errors.js';

const NAMED_MEMBERS = 3;
/** People see what a cluster is made of by so many attributes. */
const SHOWN_ATTRIBUTES = 1;

export const clusters: Description<{ threshold: string; require?: readonly string[] } & RouteArguments> = {
  name: 'clusters',
  summary: 'the groups that chains of short edges join, at one or more thresholds',
  about: 'Two nodes share a cluster if a chain of edges joins them, and none of those is longer than the threshold.',
  arguments: [
    {
      name: 'threshold',
      form: 'flag',
      value: 't,…',
      help: 'the longest edge that joins; a list gives several levels',
      isNeeded: true,
      aliases: ['t', 'thresholds'],
      fields: [{ label: 'Threshold', prompt: 'Type the longest edge that joins.', placeholder: 'such as 4,7,14' }],
    },
    forbidArgument('these edges join nothing'),
    {
      name: 'require',
      form: 'list',
      value: 'edges',
      help: 'these edges join at any threshold',
      tool: { verb: 'Require', done: 'Required' },
    },
    ...ROUTE_ARGUMENTS.filter((argument) => argument.name !== 'forbid' && argument !== DIRECTED),
  ],
  examples: [`${OUTBREAK} --threshold 4,7,14`],
  briefColumns: ['count', 'largest'],
  ask(given, context) {
    const thresholds = parseList(given.threshold.replaceAll(';', ',')).map((text) => parseAmount(text, '--threshold'));
    if (thresholds.length === 0 || new Set(thresholds).size < thresholds.length)
      throw new UsageError('--threshold needs one or more different numbers, such as 4,7,14.');
    const { directed: _, ...changes } = context.routeOptions(given) ?? {};
    const require = given.require?.map((text) => context.edge(text, '--require'));
    const isChanged = require !== undefined || Object.keys(changes).length > 0;
    const found = context.network.clusters(thresholds, isChanged ? { ...changes, require } : undefined);
    return underChanges(clustersReport(found, require?.length ?? 0), context, given, undefined, 'forbidden edge');
  },
};

function clustersReport(found: Clusters, requiredCount: number): Report {
  const { view } = found;
  const { network, members, thresholds, partitions, before } = view;
  const extract = lazy(() => clustersExtract(found));
  const joined = (values: number[]) => (values.length === 1 ? values[0] : values.join(';'));
  return {
    cost: null,
    costName: '',
    summary() {
      const facts = partitions.map(({ sizes }, level) => {
        const alone = sizes.filter((size) => size === 1).length;
        const was = before ? ` (${grouped(before[level].sizes.length)} without the changes)` : '';
        const parts = `${grouped(alone)} of one; the largest has ${grouped(sizes[0])}`;
        return [`At ${numberText(thresholds[level])}`, `${counted(sizes.length, 'cluster')}${was}, ${parts}`] as const;
      });
      return {
        title: `Clusters of ${counted(members.length, network.profiles ? 'sample' : 'node')}${requiredCount > 0 ? `, with ${counted(requiredCount, 'required edge')}` : ''}`,
        facts,
        tables: thresholds.map((_, level) => levelTable(view, level)),
      };
    },
    brief: () => [joined(partitions.map(({ sizes }) => sizes.length)), joined(partitions.map(({ sizes }) => sizes[0]))],
    json: () => ({ levels: found.levels }),
    rows: () => ({ title: '', ...clusterSheet(extract(), members) }),
    extract,
    marks: () => ({
      backdrop: 'network',
      edges: Array.from(view.forest.weight, (_, edge) => ({ edge: view.describe(edge), role: 'linkage' })),
      nodes: [],
      threshold: thresholds[0],
    }),
  };
}

/** The clusters of two or more, each with the longest of the edges that hold it together. */
function levelTable(
  { network, forest, members, thresholds, partitions, describe }: ClustersView,
  level: number,
): Table {
  const { clusterOf, sizes, edgeCount } = partitions[level];
  const labels = new Labels(network);
  const lists = Array.from(
    sizes.filter((size) => size > 1),
    (): number[] => [],
  );
  for (const node of members) lists[clusterOf[node]]?.push(node);
  const longest = new Int32Array(sizes.length).fill(NONE);
  for (const edge of identity(edgeCount)) longest[clusterOf[forest.from[edge]]] = edge;
  const attributes = groupingAttributes(network.nodes.attributes, network.nodes.count).slice(0, SHOWN_ATTRIBUTES);
  const nameOf = (node: number) => csvList([labels.node(network.nodes.id(node))]);
  return {
    title: `Clusters at ${numberText(thresholds[level])}`,
    columns: ['Cluster', 'Size', 'Members', 'Longest link', 'Between', ...attributes],
    rows: listOf(lists, (nodes, cluster) => {
      const edge = describe(longest[cluster]);
      return [
        cluster + 1,
        nodes.length,
        someOf(nodes.slice(0, NAMED_MEMBERS).map(nameOf), NAMED_MEMBERS, nodes.length),
        edge.weight,
        labels.edge(edge),
        ...attributes.map((name) => makeUp(nodes.map((node) => textOf(network.nodes.attributes.get(name)?.(node))))),
      ];
    }),
    places: listOf(lists, (_, cluster) => describe(longest[cluster])),
  };
}

/** `5 patient, 2 food` */
function makeUp(values: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const value of values) if (value !== '') counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => `${grouped(count)} ${value}`)
    .join(', ');
}
