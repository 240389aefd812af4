import type { Meeting } from '../../network/meeting.js';
import type { Selection } from '../../network/selection.js';
import type { NetworkView } from '../../network/view.js';
import { amountText } from '../../text/phrases.js';
import type { RouteArguments } from '../arguments.js';
import { nodeArgument, ROUTE_ARGUMENTS, setArgument } from '../arguments.js';
import { type Description, TOWN } from '../description.js';
import { Labels, type Report } from '../report.js';
import {
  edgeMarks,
  entriesOf,
  extractOf,
  idOf,
  nodeMarks,
  routeJson,
  routeTable,
  routingOf,
  underChanges,
} from '../route-parts.js';
import { forTwoNodes } from '../words.js';

export const meet: Description<{ a: string; b: string; at: string } & RouteArguments> = {
  name: 'meet',
  summary: 'the cheapest place for A and B to meet',
  about: 'The cheapest place for two people to meet.',
  arguments: [
    nodeArgument('a', 'where one person starts', 'Person A', 'Click where one person starts.'),
    nodeArgument('b', 'where the other starts', 'Person B', 'Click where the other starts.'),
    setArgument('at', 'flag', 'the places to choose from', {
      label: 'Places',
      role: 'place',
      prompt: 'Click the places where they could meet.',
    }),
    ...ROUTE_ARGUMENTS,
  ],
  examples: [`${TOWN} Harbour Orchard --at food=noodles`],
  briefColumns: ['cost', 'place'],
  measurer(given, context, table) {
    if (!given.at || context.detourWatch(given.directed).isWatching) return undefined;
    const [routing, { places, kind }] = [routingOf(context, given), context.set(given.at).kind];
    const finder = routing.meetingFinder(places);
    return forTwoNodes(context, table, (a, b) => {
      const { cost, place } = finder.meet(a, b, kind);
      return place < 0 ? [null, null] : [cost, routing.naming.nodes.id(place)];
    });
  },
  ask(given, context) {
    const { network } = context;
    const [a, b, places] = [context.node(given.a), context.node(given.b), context.set(given.at)];
    const report = meetReport(network.view, network.meet(a, b, places, context.routeOptions(given)), [a, b], places);
    return underChanges(report, context, given, () => network.meet(a, b, places, { directed: given.directed }).routes);
  },
};

function meetReport(network: NetworkView, meeting: Meeting, people: string[], at: Selection): Report {
  const { cost, difference, place } = meeting;
  const labels = new Labels(network);
  const idsOfPeople = () => people.map((name) => idOf(network.nodes, name));
  return {
    cost,
    difference,
    summary() {
      const title = `Cheapest meeting of ${idsOfPeople()
        .map((id) => labels.node(id))
        .join(' and ')}`;
      if (place === null)
        return { title, warning: 'There is no such place that both can reach.', facts: [], tables: [] };
      const shares = meeting.routes.map(
        (route) =>
          [
            `From ${labels.node(route.from)}`,
            amountText(route.cost as number, network.edges.unit === 's' ? 's' : undefined),
          ] as const,
      );
      const tables = meeting.routes.map((route) => routeTable(network, `Route from ${labels.node(route.from)}`, route));
      return { title, facts: [['Place', labels.node(place)], ...shares], tables };
    },
    brief: () => [cost, place],
    measured: () => meeting.routes,
    json: () => ({ cost, difference, place, routes: meeting.routes.map((route) => routeJson(network, route)) }),
    extract: () =>
      extractOf(
        network,
        cost,
        meeting.routes.flatMap((route) => entriesOf(route, { person: route.from })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: meeting.routes.flatMap((route, person) => edgeMarks(route, person === 0 ? 'route' : 'otherRoute')),
      nodes: [
        ...nodeMarks(at.ids, 'place'),
        ...nodeMarks(idsOfPeople(), 'end'),
        ...nodeMarks(place === null ? [] : [place], 'meeting'),
      ],
    }),
  };
}
