import type { Context } from '../network/context.js';
import { type List, mapList } from '../network/data.js';
import type { EdgeSensitivity, Sensitivity } from '../network/sensitivity.js';
import { grouped } from '../network/wording.js';
import { Labels, type Report, type Table } from './report.js';

export interface SensitivityReport extends Report {
  readonly edges: List<EdgeSensitivity>;
}

export function sensitivityReport(
  context: Context,
  { cost, components, list, bridgeCount, chosenCount }: Sensitivity,
): SensitivityReport {
  const labels = new Labels(context);
  const table = (
    title: string,
    first: number,
    end: number,
    columns: string[],
    cells: (edge: EdgeSensitivity) => (string | number)[],
  ): Table => {
    const edges = { length: end - first, at: (i: number) => list.at(first + i) };
    const rows = mapList(edges, (edge) => [labels.node(edge.from), labels.node(edge.to), edge.weight, ...cells(edge)]);
    return { title, columns: ['From', 'To', 'Weight', ...columns], rows, edges };
  };
  const trade = ({ weight, threshold, replacement }: EdgeSensitivity) =>
    replacement
      ? [replacement.weight, Math.abs(replacement.weight - weight), labels.edge(replacement)]
      : [threshold ?? '', '', 'nothing: a loop'];
  return {
    cost,
    edges: list,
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
      context,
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
