import { SpanwiseError } from '../../core/base/errors.js';
import type { EdgeMark, Marks } from '../../draw/marks.js';
import { planExtract } from '../../formats/write/extract.js';
import { csvList } from '../../formats/write/text.js';
import { mapList, toArray } from '../../lazy/list.js';
import type { Edge } from '../../network/edges.js';
import type { Plan } from '../../network/plan.js';
import { counted, grouped, quote, someOf, tally } from '../../text/phrases.js';
import { forbidArgument, PRICE, setArgument } from '../arguments.js';
import { type Description, FARM } from '../description.js';
import { Labels, type Report, type Summary } from '../report.js';
import { nodeMarks } from '../route-parts.js';

const NAMED_NODES = 10;

type Texts = readonly string[];

export const connect: Description<{ require?: Texts; forbid?: Texts; price?: Texts; sources?: string }> = {
  name: 'connect',
  summary: 'the cheapest network that connects everything, under any changes',
  about: 'The cheapest network that joins everything. Click an edge to change it, or a node to make it a source.',
  arguments: [
    forbidArgument('this edge cannot be built'),
    {
      name: 'require',
      form: 'list',
      value: 'edge',
      help: 'this edge must be built',
      tool: { verb: 'Require', done: 'Required' },
    },
    PRICE,
    setArgument('sources', 'flag', 'these nodes are supplied for free', { label: 'Sources', role: 'source' }),
  ],
  examples: [`${FARM} --forbid Hub,B1 --require B2,C2`, `${FARM} --sources Shore,C1..C4`],
  briefColumns: ['cost', 'difference', 'components', 'cuts_off'],
  backdrop: 'plan',
  ask({ require = [], forbid = [], price = [], sources }, asker) {
    const { network } = asker;

    const selection = sources === undefined ? undefined : asker.set(sources);
    if (selection?.members.length === 0) {
      throw new SpanwiseError(
        'invalid-argument',
        `--sources ${quote(sources as string)} has no nodes. Correct it, or drop it.`,
        sources,
      );
    }
    const plan = network.connect({
      require: require.map((text) => asker.edge(text, '--require')),
      forbid: forbid.map((text) => asker.edge(text, '--forbid')),
      price: price.map((text) => asker.price(text)),
      sources: selection,
    });
    return connectReport(plan);
  },
};

function connectReport(plan: Plan): Report {
  const { cost, difference, view } = plan;
  const labels = new Labels(view.network.nodes);
  return {
    cost,
    difference: view.isChanged ? difference : undefined,
    summary: () => summaryOf(plan, labels),
    brief: () => [cost, difference, plan.components, view.cutsOff],
    json(isOneOfMany) {
      const listed = (name: 'edges' | 'added' | 'removed' | 'redundant') =>
        mapList(view.list(name), (edge) => labels.json(edge));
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
function cutOffWarning({ view, cutOff }: Plan, labels: Labels): string | undefined {
  if (!view.cutsOff) return undefined;
  const names = someOf(
    cutOff.slice(0, NAMED_NODES).map((id) => csvList([labels.node(id)])),
    NAMED_NODES,
    cutOff.length,
  );
  const fate =
    view.sources.length > 0
      ? `This leaves ${counted(cutOff.length, 'node')} with no source`
      : `This splits the network, and cuts off ${counted(cutOff.length, 'node')}`;
  return `${fate}: ${names}.`;
}

function summaryOf(plan: Plan, labels: Labels): Summary {
  const { wholes: list, changed, sources, isChanged } = plan.view;
  const changes = tally([
    [changed('required').length, 'required edge'],
    [changed('forbidden').length, 'forbidden edge'],
    [changed('repriced').length, 'new price'],
    [new Set(toArray(sources)).size, 'source'],
  ]);
  const built = list('edges');
  const swaps = [
    labels.edgeTable('Added', list('added')),
    labels.edgeTable('Removed', list('removed')),
    labels.edgeTable('Required, but redundant', list('redundant')),
  ];
  const isSame = isChanged && plan.added.length + plan.removed.length === 0;
  return {
    title: `Cheapest network${isChanged ? ` with ${changes}` : ''}`,
    warning: cutOffWarning(plan, labels),
    facts: [
      ['Edges built', `${grouped(built.length)}${isSame ? ', the same as in the unchanged plan' : ''}`],
      ...(plan.components > 1 ? [['Parts', grouped(plan.components)] as const] : []),
    ],
    tables: isChanged ? swaps : [labels.edgeTable('Plan', built)],
  };
}

function marksOf(plan: Plan): Marks {
  const { changed, sources, wholes } = plan.view;
  const marked = (edges: readonly Edge[], role: EdgeMark['role']) => edges.map((edge) => ({ edge, role }));
  const changes = (role: 'required' | 'forbidden' | 'repriced') => marked(toArray(changed(role)), role);
  const own = [...changes('required'), ...changes('forbidden')];
  const taken = new Set(own.map(({ edge }) => edge.id));
  const swaps = [...marked(toArray(wholes('removed')), 'removed'), ...marked(toArray(wholes('added')), 'added')].filter(
    ({ edge }) => !taken.has(edge.id),
  );
  return {
    backdrop: 'plan',
    edges: [...swaps, ...own, ...changes('repriced')],
    nodes: [...nodeMarks(plan.cutOff, 'cutOff'), ...nodeMarks(toArray(sources), 'source')],
  };
}
