import { firstNamed } from '../../formats/columns/names.js';
import { mapList } from '../../lazy/list.js';
import { textOf } from '../../network/attributes.js';
import type { Edge } from '../../network/names.js';
import type { EdgeSensitivity, Sensitivity } from '../../network/sensitivity.js';
import type { NetworkView } from '../../network/view.js';
import { grouped } from '../../text/phrases.js';
import { type Description, FARM } from '../description.js';
import { Labels, type Report, type Table } from '../report.js';

/** Past this many points, the page lists only the chosen pairs. */
const POINTS_FOR_ALL_PAIRS = 300;

export const sensitivity: Description<{ chosenOnly?: boolean }> = {
  name: 'sensitivity',
  summary: 'the price at which each edge enters or leaves the cheapest network',
  about:
    'How near each edge is to leaving or entering the plan. Click an edge to find its row, or a row to find its edge.',
  arguments: [{ name: 'chosenOnly', form: 'switch', help: 'leave out the edges that the plan does not use' }],
  examples: [FARM],
  backdrop: 'sensitivity',
  presets: ({ isPoints, nodes }) => ({ chosenOnly: isPoints && nodes.count > POINTS_FOR_ALL_PAIRS }),
  ask: ({ chosenOnly }, { network }) => sensitivityReport(network.view, network.sensitivity({ chosenOnly })),
};

function sensitivityReport(network: NetworkView, { cost, components, view }: Sensitivity): Report {
  const { list, bridgeCount, chosenCount } = view;
  const labels = new Labels(network);
  // Parallel edges have the same ends.
  const names = network.edges.attributes.get(firstNamed(network.edges.attributes.keys(), ['name', 'label']) as string);
  const identify = (edge: Edge) =>
    [...new Set([edge.id, textOf(names?.(network.edges.piecesOf(edge)[0]))])].filter(Boolean).join(' ');
  const table = (
    title: string,
    first: number,
    end: number,
    columns: string[],
    cells: (edge: EdgeSensitivity) => (string | number)[],
  ): Table => {
    const edges = { length: end - first, at: (i: number) => list.at(first + i) };
    const rows = mapList(edges, (edge) => [
      labels.node(edge.from),
      labels.node(edge.to),
      edge.weight,
      ...cells(edge),
      identify(edge),
    ]);
    return { title, columns: ['From', 'To', 'Weight', ...columns, 'Which'], rows, edges };
  };
  const trade = ({ weight, threshold, replacement }: EdgeSensitivity) =>
    replacement
      ? [
          replacement.weight,
          Math.abs(replacement.weight - weight),
          `${labels.edge(replacement)} (${identify(replacement)})`,
        ]
      : [threshold ?? '', '', 'nothing: a loop'];
  return {
    cost,

    summary: () => ({
      title: 'Sensitivity of the cheapest network',
      facts: [
        ['Edges built', grouped(chosenCount)],
        ['Bridges', grouped(bridgeCount)],
        ...(components > 1 ? [['Parts', grouped(components)] as const] : []),
      ],
      tables: [
        table('Bridges, which nothing replaces', 0, bridgeCount, ['Nodes cut off'], (edge) => [edge.cutsOff]),
        table(
          'Edges whose loss costs most',
          bridgeCount,
          chosenCount,
          ['Leaves above', 'Loss costs', 'Replaced by'],
          trade,
        ),
        table(
          'Edges nearest to entering',
          chosenCount,
          list.length,
          ['Enters below', 'Margin', 'Would replace'],
          trade,
        ),
      ],
    }),
    brief: () => [cost],
    json: () => ({ cost, components, edges: mapList(list, (edge) => labels.json(edge)) }),
    extract: () => ({
      network,
      summary: { cost, components },
      hasAllNodes: true,
      entries: mapList(list, (edge) => {
        const { chosen, threshold, bridge, cutsOff, replacement } = edge;
        return {
          edge,
          notes: {
            status: chosen ? 'kept' : 'unused',
            chosen,
            threshold,
            replacement: replacement?.id,
            bridge,
            cuts_off: cutsOff,
          },
        };
      }),
    }),
    marks: () => ({ backdrop: 'sensitivity', edges: [], nodes: [] }),
  };
}
