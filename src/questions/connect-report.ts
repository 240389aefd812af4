import type { EdgeMark, Marks } from '../draw/marks.js';
import { planExtract } from '../formats/write/extract.js';
import { csvList } from '../formats/write/text.js';
import { mapList } from '../network/data.js';
import type { Edge } from '../network/edges.js';
import type { Plan } from '../network/plan.js';
import { counted, grouped, someOf } from '../network/wording.js';
import { asList, Labels, type Report, type Summary } from './report.js';
import { nodeMarks } from './route-reports.js';

const NAMED_NODES = 10;

export function connectReport(plan: Plan): Report {
  const { context, scenario, cost, difference } = plan;
  const labels = new Labels(context);
  const changeCount = scenario.required.size + scenario.forbidden.size + scenario.prices.size + scenario.sources.length;
  return {
    cost,
    difference: changeCount > 0 ? difference : undefined,
    summary: () => summaryOf(plan, labels, changeCount > 0),
    brief: () => [cost, difference, plan.components, plan.cutsOff],
    json(isOneOfMany) {
      const listed = (name: 'edges' | 'added' | 'removed' | 'redundant') =>
        mapList(plan.list(name), (edge) => labels.json(edge));
      const [added, removed, redundant] = [listed('added'), listed('removed'), listed('redundant')];
      const { components, cutOff } = plan;
      return {
        cost,
        difference,
        components,
        cutOff,
        added,
        removed,
        redundant,
        edges: isOneOfMany ? undefined : listed('edges'),
      };
    },
    extract: () => planExtract(plan),
    marks: () => marksOf(plan),
  };
}

/** Names the nodes that a plan cuts off. */
function cutOffWarning(plan: Plan): string | undefined {
  if (!plan.cutsOff) return undefined;
  const labels = new Labels(plan.context);
  const { cutOff } = plan;
  const names = someOf(
    cutOff.slice(0, NAMED_NODES).map((id) => csvList([labels.node(id)])),
    NAMED_NODES,
    cutOff.length,
  );
  const fate =
    plan.scenario.sources.length > 0
      ? `This leaves ${counted(cutOff.length, 'node')} with no source`
      : `This splits the network, and cuts off ${counted(cutOff.length, 'node')}`;
  return `${fate}: ${names}.`;
}

function summaryOf(plan: Plan, labels: Labels, isChanged: boolean): Summary {
  const { required, forbidden, prices, sources } = plan.scenario;
  const changes = [
    required.size > 0 && counted(required.size, 'required edge'),
    forbidden.size > 0 && counted(forbidden.size, 'forbidden edge'),
    prices.size > 0 && counted(prices.size, 'new price'),
    sources.length > 0 && counted(new Set(Array.from(sources)).size, 'source'),
  ].filter(Boolean);
  const built = plan.list('edges');
  const swaps = [
    labels.edgeTable('Added', plan.list('added')),
    labels.edgeTable('Removed', plan.list('removed')),
    labels.edgeTable('Required, but redundant', asList<Edge>(plan.redundant)),
  ];
  const isSame = isChanged && plan.added.length + plan.removed.length === 0;
  return {
    title: `Cheapest network${isChanged ? ` with ${changes.join(', ')}` : ''}`,
    warning: cutOffWarning(plan),
    facts: [
      ['Edges built', `${grouped(built.length)}${isSame ? ', the same as in the unchanged plan' : ''}`],
      ...(plan.components > 1 ? [['Parts', grouped(plan.components)] as const] : []),
    ],
    tables: isChanged ? swaps : [labels.edgeTable('Plan', built)],
  };
}

function marksOf(plan: Plan): Marks {
  const { required, forbidden, prices, sources } = plan.scenario;
  const marked = (edges: readonly Edge[], role: EdgeMark['role']) => edges.map((edge) => ({ edge, role }));
  const described = (edges: Iterable<number>) => Array.from(edges, (edge) => plan.priced(edge));
  const { ids } = plan.context.nodes;
  const own = [...marked(described(required), 'required'), ...marked(described(forbidden), 'forbidden')];
  const taken = new Set(own.map(({ edge }) => edge.id));
  const swaps = [...marked(plan.removed, 'removed'), ...marked(plan.added, 'added')].filter(
    ({ edge }) => !taken.has(edge.id),
  );
  return {
    backdrop: 'plan',
    edges: [...swaps, ...own, ...marked(described(prices.keys()), 'repriced')],
    nodes: [
      ...nodeMarks(plan.cutOff, 'cutOff'),
      ...nodeMarks(
        Array.from(sources, (node) => ids[node]),
        'source',
      ),
    ],
  };
}
