import type { EdgeMark } from '../draw/marks.js';
import type { Context } from '../network/context.js';
import { listOf } from '../network/data.js';
import type { Edge } from '../network/edges.js';
import type { Leg, TourPlan } from '../network/tour.js';
import { Labels, numberText, type Report, type Table } from './report.js';
import { extractOf, nodeMarks } from './route-reports.js';

export const COSTS_BY_USES = 'Cost by uses';

export interface TourReport extends Report {
  readonly plan: TourPlan;
}

/** `isBest` says that the number of uses was not given, but found. */
export function tourReport(
  context: Context,
  plan: TourPlan,
  [a, b, weight]: [string, string, number],
  isBest: boolean,
): TourReport {
  const { cost, uses } = plan;
  const labels = new Labels(context);
  const link = (): Edge => {
    const [from, to] = [a, b].map((name) => context.nodes.ids[context.nodes.find(name)]);
    return { id: 'link', from, to, weight };
  };
  const isLink = (leg: Leg, edge: Edge) => leg.usesLink && edge.id === 'link';
  const legTable = (): Table => ({
    title: 'Legs',
    columns: ['From', 'To', 'Cost', 'Link'],
    rows: listOf(plan.legs, (leg) => [labels.node(leg.from), labels.node(leg.to), leg.cost, leg.usesLink]),
  });
  return {
    cost,
    plan,
    summary() {
      const byUses = {
        title: COSTS_BY_USES,
        columns: ['Uses', 'Cost', ''],
        rows: listOf(plan.costs, (total, count) => [
          count,
          total ?? 'no way',
          count === uses && cost !== null ? 'best' : '',
        ]),
      };
      const [without] = plan.costs;
      return {
        title: `Tour with a link ${labels.edge(link())} at ${numberText(weight)}`,
        warning:
          cost === null
            ? `There is no way to make this tour${isBest ? '' : ` with the link on ${uses} of its legs`}.`
            : undefined,
        facts: [
          ['Uses of the link', `${uses}${isBest && cost !== null ? ', the best number' : ''}`],
          ['Without the link', without === null ? 'no way' : numberText(without)],
        ],
        tables: [legTable(), ...(isBest ? [byUses] : [])],
      };
    },
    brief: () => [cost, uses],
    json: () => ({
      cost,
      uses,
      costs: isBest ? plan.costs : undefined,
      legs: listOf(plan.legs, (leg) => labels.json(leg)),
    }),
    extract() {
      const entries = plan.legs.flatMap((leg, i) =>
        leg.edges.map((edge) => ({ edge, notes: { status: isLink(leg, edge) ? 'added' : 'kept', leg: i + 1 } })),
      );
      return extractOf(context, cost, entries);
    },
    marks() {
      const travelled = plan.legs.flatMap((leg) =>
        leg.edges.flatMap((edge): EdgeMark[] =>
          isLink(leg, edge) ? [] : [{ edge, role: leg.usesLink ? 'linkedLeg' : 'route' }],
        ),
      );
      const stops = plan.legs.flatMap((leg) => [leg.from, leg.to]);
      return {
        backdrop: 'network',
        edges: [...travelled, { edge: link(), role: 'link' }],
        nodes: nodeMarks([...new Set(stops)], 'stop'),
      };
    },
  };
}
