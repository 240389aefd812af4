import { asList, toArray } from '../lazy/list.js';
import type { Edge } from '../network/names.js';
import type { NetworkView } from '../network/view.js';
import { amountText, grouped } from '../text/phrases.js';
import type { Report } from './report.js';
import { Labels } from './report.js';
import { extractOf } from './route-parts.js';

// Two plans beside each other.

export interface KeptPlan {
  readonly name: string;
  readonly cost: number | null;
  /** Two costs can be compared if they have the same name and unit. */
  readonly costName: string;
  readonly unit?: string;
  readonly edges: readonly Edge[];
}

export function keptPlan(report: Report, network: NetworkView): KeptPlan {
  const { cost, costName = 'Cost', isMoney } = report;
  const built = toArray(report.extract().entries).filter(
    ({ notes }) => notes.status !== 'removed' && notes.status !== 'unused',
  );
  return {
    name: report.summary().title,
    cost,
    costName: isMoney ? 'Money' : costName,
    unit: isMoney ? undefined : network.edges.unit,
    edges: built.map(({ edge }) => edge),
  };
}

export function costText({ cost, unit, costName }: KeptPlan): string {
  return costName === '' ? '' : cost === null ? 'no way' : amountText(cost, unit);
}

/** The second's cost less the first's, if that means anything. */
export function costGap(first: KeptPlan, second: KeptPlan): number | undefined {
  const isComparable = first.costName !== '' && first.costName === second.costName && first.unit === second.unit;
  return isComparable && first.cost !== null && second.cost !== null ? second.cost - first.cost : undefined;
}

export function comparisonReport(network: NetworkView, first: KeptPlan, second: KeptPlan): Report {
  const keyOf = ({ id, from, to }: Edge) => JSON.stringify([id, ...[from, to].sort()]);
  const [inFirst, inSecond] = [first, second].map(({ edges }) => new Set(edges.map(keyOf)));
  const lost = first.edges.filter((edge) => !inSecond.has(keyOf(edge)));
  const [gained, shared] = [false, true].map((isShared) =>
    second.edges.filter((edge) => inFirst.has(keyOf(edge)) === isShared),
  );
  const groups = [
    [shared, 'kept', 'inBoth'],
    [gained, 'added', 'onlySecond'],
    [lost, 'removed', 'onlyFirst'],
  ] as const;
  const labels = new Labels(network);
  const cost = costGap(first, second) ?? null;
  const entries = groups.flatMap(([edges, status]) => edges.map((edge) => ({ edge, notes: { status } })));
  return {
    cost,
    costName: cost === null ? '' : 'Second less first',
    isMoney: second.costName === 'Money',
    summary: () => ({
      title: 'Two scenarios',
      facts: [
        ['First', `${first.name}: ${costText(first)}`],
        ['Second', `${second.name}: ${costText(second)}`],
        ['Edges in both', grouped(shared.length)],
      ],
      tables: [
        labels.edgeTable('Only in the first', asList(lost)),
        labels.edgeTable('Only in the second', asList(gained)),
      ],
    }),
    brief: () => [cost],
    json: () => ({ cost }),
    extract: () => extractOf(network, cost, entries),
    marks: () => ({
      backdrop: 'network',
      edges: groups.flatMap(([edges, , role]) => edges.map((edge) => ({ edge, role }))),
      nodes: [],
    }),
  };
}
