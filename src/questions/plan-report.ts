// A plan of `connect`, in every form.

import type { EdgeMark, Marks } from '../draw/marks.js';
import { csvList } from '../formats/write/csv.js';
import { planExtract } from '../formats/write/extract.js';
import type { Cell } from '../formats/write/text.js';
import type { List } from '../lazy/list.js';
import { asList, mapList, toArray } from '../lazy/list.js';
import type { Edge } from '../network/names.js';
import type { Plan } from '../network/plan.js';
import { figuresOf } from '../network/plan.js';
import type { EdgeList, Proof, Solution } from '../network/plans/solution.js';
import { counted, grouped, someOf, tally } from '../text/phrases.js';
import { billFacts, billTables, cableMarks, cableTables } from './cable-parts.js';
import { againstFacts, exposedWarning, faultTables, faultWarning } from './check-parts.js';
import type { Report, Summary } from './report.js';
import { Labels } from './report.js';
import { nodeMarks } from './route-parts.js';

const NAMED_NODES = 10;
export const STOPPED = '; the search was stopped';

export function briefOf(solution: Solution): Cell[] {
  return [solution.cost, solution.difference, solution.components(), solution.cutsOff()];
}

export function planReport(plan: Plan): Report {
  const { cost, difference, bound, optimal } = plan;
  const { network, solution } = plan.view;
  const figures = solution.bill && figuresOf(solution.bill, network);
  return {
    cost,
    difference: solution.isChanged ? difference : undefined,
    baseName: plan.against && 'your plan',
    bound,
    optimal,
    isMoney: solution.bill?.isMoney,
    figures: {
      ...figures,
      ...(solution.survives && { exposed: solution.list('exposed').length }),
      ...(plan.against && { against_cost: plan.against.cost, faults: plan.against.faults.length }),
    },
    summary: () => summaryOf(plan, new Labels(network)),
    brief: () => briefOf(solution),
    json(isOneOfMany) {
      const labels = new Labels(network);
      const listed = (name: EdgeList) => mapList(solution.list(name), (edge) => labels.json(edge));
      const [added, removed, redundant] = [listed('added'), listed('removed'), listed('redundant')];
      const { components, cutOff } = plan;
      return {
        cost,
        difference,
        bound,
        optimal,
        ...figures,
        against: plan.against && {
          ...plan.against,
          faults: plan.against.faults.map((fault) => ({
            ...fault,
            edges: fault.edges.map((edge) => labels.json(edge)),
          })),
        },
        exposed: solution.survives ? listed('exposed') : undefined,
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
function cutOffWarning(plan: Plan, labels: Labels): string | undefined {
  const [{ solution }, { cutOff }] = [plan.view, plan];
  if (cutOff.length === 0) return undefined;
  const names = someOf(
    cutOff.slice(0, NAMED_NODES).map((id) => csvList([labels.node(id)])),
    NAMED_NODES,
    cutOff.length,
  );
  const nodes = counted(cutOff.length, solution.terminals ? 'terminal' : solution.bill ? 'site' : 'node');
  const split = solution.terminals
    ? `The others cannot reach ${nodes}`
    : `This splits the network, and cuts off ${nodes}`;
  const built = solution.list('edges');
  const hasReach = built.length > 0 && built.at(0).reach !== undefined;
  return `${solution.sources.length > 0 ? `This leaves ${nodes} with no source${hasReach ? ' in reach' : ''}` : split}: ${names}.`;
}

function proofText(cost: number, { bound, optimal, isStopped }: Proof): string {
  if (optimal) return 'proven cheapest';
  const gap = Math.ceil(10_000 * (cost / bound - 1)) / 100;
  return `${bound > 0 ? `at most ${gap < 1 ? Math.max(gap, 0.01) : Math.ceil(10 * gap) / 10}% above the cheapest` : 'not proven cheapest'}${isStopped ? STOPPED : ''}`;
}

function summaryOf(plan: Plan, labels: Labels): Summary {
  const { solution, network } = plan.view;
  const { sources, terminals, isChanged, proof, layout } = solution;
  const changes = tally([
    [solution.changed('required').length, 'required edge'],
    [solution.changed('forbidden').length, 'forbidden edge'],
    [solution.changed('repriced').length, 'new price'],
    [new Set(Array.from(sources)).size, 'source'],
  ]);
  const built = solution.wholes('edges');
  const toBuild = solution.hasBuilt ? asList(toArray(built).filter((edge) => !edge.built)) : built;
  const swaps = () => [
    labels.edgeTable('Added', solution.wholes('added')),
    labels.edgeTable('Removed', solution.wholes('removed')),
    labels.edgeTable('Required, but redundant', solution.wholes('redundant')),
  ];
  const isSame = isChanged && plan.added.length + plan.removed.length === 0;
  const baseName = plan.against ? 'your plan' : 'the unchanged plan';
  const noun = layout ? 'layout' : 'network';
  const subject = `${!proof || proof.optimal ? `Cheapest ${noun}` : `Best ${noun} found`}${terminals?.length ? ` for ${counted(new Set(Array.from(terminals)).size, 'terminal')}` : ''}`;
  return {
    title: `${subject}${changes && ` with ${changes}`}${solution.survives ? ', which survives a failure' : ''}`,
    warning:
      [faultWarning(plan, labels), cutOffWarning(plan, labels), exposedWarning(plan, labels)]
        .filter(Boolean)
        .join(' ') || undefined,
    facts: [
      ...againstFacts(plan),
      ...billFacts(plan),
      ...(proof ? [['Quality', proofText(plan.total ?? plan.cost, proof)] as const] : []),
      ['Edges built', `${grouped(built.length)}${isSame ? `, the same as in ${baseName}` : ''}`],
      ...(solution.hasBuilt ? [['Of these, new', grouped(toBuild.length)] as const] : []),
      ...(plan.components > 1 ? [['Parts', grouped(plan.components)] as const] : []),
    ],
    tables: [
      ...faultTables(plan, labels),
      labels.edgeTable('Exposed', solution.wholes('exposed')),
      ...(isChanged ? swaps() : []),
      ...(layout ? cableTables({ ...solution, layout }, labels, network.nodes) : []),
      ...billTables(plan, labels),
      ...(isChanged ? [] : [labels.edgeTable(solution.hasBuilt ? 'To build' : 'Plan', toBuild)]),
    ],
  };
}

function marksOf(plan: Plan): Marks {
  const { network, solution } = plan.view;
  const marked = (edges: List<Edge>, role: EdgeMark['role']) => toArray(edges).map((edge) => ({ edge, role }));
  const idsOf = (nodes: ArrayLike<number> = []) => Array.from(nodes, (node) => network.nodes.id(node));
  const own = [
    ...marked(solution.changed('required'), 'required'),
    ...marked(solution.changed('forbidden'), 'forbidden'),
  ];
  const taken = new Set(own.map(({ edge }) => edge.id));
  const swaps = [...marked(solution.wholes('removed'), 'removed'), ...marked(solution.wholes('added'), 'added')].filter(
    ({ edge }) => !taken.has(edge.id),
  );
  const { layout } = solution;
  const faults = plan.against?.faults ?? [];
  const isOwnDrawing = solution.proof !== undefined || plan.against !== undefined || solution.hasBuilt;
  const built = layout
    ? cableMarks({ ...solution, layout }, network.geometry)
    : {
        edges: isOwnDrawing
          ? marked(solution.wholes('edges'), 'plan').map(
              (mark): EdgeMark => (mark.edge.built ? { ...mark, role: 'built' } : mark),
            )
          : [],
      };
  return {
    ...built,
    // The backdrop of a plan is that which joins everything.
    backdrop: isOwnDrawing ? 'network' : 'plan',
    edges: [
      ...built.edges,
      ...marked(solution.wholes('exposed'), 'exposed'),
      ...swaps,
      ...marked(asList(faults.flatMap(({ edges }) => edges)), 'fault'),
      ...own,
      ...marked(solution.changed('repriced'), 'repriced'),
    ],
    nodes: [
      ...nodeMarks(idsOf(solution.terminals), 'terminal'),
      ...nodeMarks(plan.leftOut ?? [], 'leftOut'),
      ...nodeMarks(plan.cutOff, 'cutOff'),
      ...nodeMarks(
        faults.flatMap(({ nodes }) => nodes),
        'atFault',
      ),
      ...nodeMarks(idsOf(solution.sources), 'source'),
    ],
  };
}
