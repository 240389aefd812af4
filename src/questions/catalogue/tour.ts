import type { EdgeMark } from '../../draw/marks.js';
import { listOf } from '../../lazy/list.js';
import type { Edge } from '../../network/names.js';
import type { Leg, TourPlan } from '../../network/tour.js';
import type { NetworkView } from '../../network/view.js';
import { numberText } from '../../text/phrases.js';
import { DIRECTED, setArgument } from '../arguments.js';
import { type Description, TOWN } from '../description.js';
import { Labels, type Report, type Table } from '../report.js';
import { extractOf, idOf, nodeMarks, underChanges } from '../route-parts.js';
import { parseCount, parseStretch } from '../syntax.js';

export const tour: Description<{ stops: string; link: string; uses?: string; between?: string; directed?: boolean }> = {
  name: 'tour',
  summary: 'which legs of a tour should use one extra link',
  about: 'Which legs of a tour should use one new link.',
  arguments: [
    setArgument('stops', 'flag', 'the stops in order', {
      label: 'Stops',
      takes: 'list',
      role: 'stop',
      prompt: 'Click the stops of the tour, in order.',
    }),
    {
      name: 'link',
      form: 'flag',
      value: 'a,b,cost',
      help: 'the extra link',
      isNeeded: true,
      fields: [
        { label: 'Link from', cell: 0, takes: 'node', role: 'end', prompt: 'Click one end of the new link.' },
        { label: 'Link to', cell: 1, takes: 'node', role: 'end', prompt: 'Click the link’s other end.' },
        {
          label: 'Link’s cost',
          cell: 2,
          prompt: 'Type the cost of the link.',
          placeholder: 'a number',
          isNumber: true,
        },
      ],
    },
    {
      name: 'uses',
      form: 'flag',
      value: 'x',
      help: 'exactly this many legs cross the link (default: the best number)',
      aliases: ['x'],
      fields: [{ label: 'Uses', placeholder: 'the best number' }],
    },
    {
      name: 'between',
      form: 'flag',
      value: 'l..r',
      help: 'only the stretch between these stops, counted from 0',
      fields: [{ label: 'Stretch', placeholder: 'all, or such as 0..3' }],
    },
    DIRECTED,
  ],
  examples: [`${TOWN} --stops Harbour,Mill,Station,Orchard,Quay --link Quay,Mill,4`],
  briefColumns: ['cost', 'uses_of_link'],
  ask({ stops, link, uses, between, directed }, context) {
    const { network } = context;
    const options = {
      uses: uses ? parseCount(uses, '--uses') : undefined,
      between: between ? parseStretch(between) : undefined,
    };
    const selection = context.set(stops);
    const { ends, index } = context.builtOn(selection, directed ? `${link} directed` : link, () => {
      const parsed = context.link(link);
      return { ends: parsed, index: network.tour(selection, parsed, { directed }) };
    });
    return underChanges(tourReport(network.view, index.plan(options), ends, options.uses === undefined), context, {
      directed,
    });
  },
};

/** `isBest` says that the number of uses was not given, but found. */
function tourReport(
  network: NetworkView,
  plan: TourPlan,
  [a, b, weight]: [string, string, number],
  isBest: boolean,
): Report {
  const { cost, uses } = plan;
  const labels = new Labels(network);
  const link = (): Edge => {
    const [from, to] = [a, b].map((name) => idOf(network.nodes, name));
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
    chart: () => ({ title: 'Cost by uses of the link', argument: 'uses', costs: plan.costs, chosen: uses }),
    summary() {
      const byUses = {
        title: 'Cost by uses',
        isCharted: true,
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
    measured: () => plan.legs.filter((leg) => !leg.usesLink),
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
      return extractOf(network, cost, entries);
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
