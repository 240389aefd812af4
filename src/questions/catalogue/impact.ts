import type { EdgeMark } from '../../draw/marks.js';
import { listOf, mapList, toArray } from '../../lazy/list.js';
import type { Impact, Trip } from '../../network/impact.js';
import type { NetworkView } from '../../network/view.js';
import { counted, grouped, numberText } from '../../text/phrases.js';
import { DIRECTED, nodeArgument } from '../arguments.js';
import type { Description } from '../description.js';
import { TOWN } from '../description.js';
import type { Report } from '../report.js';
import { Labels } from '../report.js';
import { idOf, nodeMarks, underChanges } from '../route-parts.js';
import { UsageError } from '../user-errors.js';

/** An edge counts as costly from this share of the worst one's loss. */
const COSTLY_SHARE = 0.25;

export const impact: Description<{ a?: string; b?: string; trips?: string; links?: string; directed?: boolean }> = {
  name: 'impact',
  summary: 'what trips lose if each edge is closed, and save if each link is built',
  about: 'What trips lose if an edge is closed. Click the ends of one trip, or choose a table of trips.',
  arguments: [
    {
      ...nodeArgument('a', 'where one trip starts', 'From', ''),
      isNeeded: false,
      fields: [{ label: 'From', takes: 'node', role: 'end', prompt: 'Click where a trip starts.', unless: 'trips' }],
    },
    {
      ...nodeArgument('b', 'where it ends', 'To', ''),
      isNeeded: false,
      fields: [{ label: 'To', takes: 'node', role: 'end', prompt: 'Click where it ends.', unless: 'trips' }],
    },
    {
      name: 'trips',
      form: 'flag',
      value: 'file',
      help: 'a table of a, b and optionally count',
      isFile: true,
      table: [
        'a from source origin start',
        'b to target destination end',
        '[count trips flow demand volume journeys passengers vehicles]',
      ],
      fields: [{ label: 'Trips' }],
    },
    {
      name: 'links',
      form: 'flag',
      value: 'file',
      help: 'new edges to try, as a table of from, to and cost',
      isFile: true,
      table: ['from a source', 'to b target', 'cost weight length'],
      fields: [{ label: 'Links' }],
    },
    DIRECTED,
  ],
  examples: [`${TOWN} Harbour Orchard`],
  briefColumns: ['cost', 'worst_edge', 'stranded', 'extra'],
  ask({ a, b, trips: tripsFile, links: linksFile, directed }, context) {
    const { network } = context;
    if ((a === undefined) !== (b === undefined) || (a === undefined && tripsFile === undefined))
      throw new UsageError('impact needs the two ends of a trip, or a table of --trips.');
    const id = (name: string) => idOf(network.view.nodes, context.node(name));
    const trips: Trip[] =
      tripsFile === undefined
        ? []
        : context.rows(tripsFile, (text, number) => [id(text(0)), id(text(1)), number(2, 1)]);
    if (a !== undefined && b !== undefined) trips.push([id(a), id(b)]);
    const links =
      linksFile === undefined
        ? []
        : context.rows(linksFile, (text, number) => [id(text(0)), id(text(1)), number(2)] as const);
    return underChanges(
      impactReport(network.view, network.impact(trips, { links, directed, ...context.helps }), trips),
      context,
      { directed },
    );
  },
};

function impactReport(
  network: NetworkView,
  { cost, unreachable, links, view: { list, harmful } }: Impact,
  trips: Trip[],
): Report {
  const labels = new Labels(network);
  const worst = { length: harmful, at: list.at };
  return {
    cost,
    summary: () => ({
      title: `Impact of each closure on ${counted(trips.length, 'trip')}`,
      warning:
        unreachable > 0
          ? `Trips with a count of ${numberText(unreachable)} have no way even now, and are left out.`
          : undefined,
      facts: [['Edges that matter', grouped(harmful)]],
      tables: [
        {
          title: 'Closures, the worst first',
          columns: ['From', 'To', 'Stranded', 'Extra', 'Edge'],
          edges: worst,
          rows: mapList(worst, (edge) => [
            labels.node(edge.from),
            labels.node(edge.to),
            edge.stranded,
            edge.extra,
            edge.id,
          ]),
        },
        {
          title: 'Links, the best first',
          columns: ['From', 'To', 'Cost', 'Saving', 'Joined'],
          rows: listOf(links, (link) => [
            labels.node(link.from),
            labels.node(link.to),
            link.cost,
            link.saving,
            link.joined,
          ]),
        },
      ],
    }),
    brief: () => [cost, ...(harmful > 0 ? [list.at(0).id, list.at(0).stranded, list.at(0).extra] : ['', 0, 0])],
    json: (isOneOfMany) => ({
      cost,
      unreachable,
      edges: mapList(isOneOfMany ? worst : list, (edge) => labels.json(edge)),
      links: links.map((link) => labels.json(link)),
    }),
    extract: () => ({
      network,
      summary: { cost },
      hasAllNodes: true,
      entries: mapList(list, (edge) => ({
        edge,
        notes: { status: 'kept', stranded: edge.stranded, extra: edge.extra },
      })),
    }),
    marks() {
      const edges = toArray(worst);
      const most = edges.reduce((high, { extra }) => Math.max(high, extra), 0);
      const built = links
        .filter(({ saving, joined }) => saving + joined > 0)
        .map(({ from, to, cost: weight }): EdgeMark => ({ edge: { id: 'link', from, to, weight }, role: 'link' }));
      const closed = edges.map(
        (edge): EdgeMark => ({
          edge,
          role: edge.stranded > 0 ? 'strands' : edge.extra >= COSTLY_SHARE * most ? 'costly' : 'minor',
        }),
      );
      return {
        backdrop: 'network',
        edges: [...closed, ...built],
        nodes:
          trips.length > 20 ? [] : nodeMarks([...new Set(trips.flatMap(([from, to]) => [`${from}`, `${to}`]))], 'end'),
      };
    },
  };
}
