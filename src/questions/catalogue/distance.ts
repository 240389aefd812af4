import type { Route } from '../../network/route.js';
import type { NetworkView } from '../../network/view.js';
import type { RouteArguments } from '../arguments.js';
import { nodeArgument, ROUTE_ARGUMENTS } from '../arguments.js';
import type { Description } from '../description.js';
import { VILLAGE } from '../description.js';
import { Labels, type Report } from '../report.js';
import {
  edgeMarks,
  entriesOf,
  extractOf,
  nodeMarks,
  routeJson,
  routeTable,
  routingOf,
  underChanges,
} from '../route-parts.js';
import { forTwoNodes } from '../words.js';

export const distance: Description<{ a: string; b: string } & RouteArguments> = {
  name: 'distance',
  summary: 'the shortest route from A to B',
  about: 'The shortest route between two nodes.',
  arguments: [
    nodeArgument('a', 'a node', 'From', 'Click where the route starts.'),
    nodeArgument('b', 'another node', 'To', 'Click where the route ends.'),
    ...ROUTE_ARGUMENTS,
  ],
  examples: ['examples/finches.nwk ground_large tree_small', `${VILLAGE} Exchange Inn --forbid e2 --directed`],
  briefColumns: ['cost'],
  measurer(given, context, table) {
    const [{ router }, watch] = [routingOf(context, given), context.detourWatch(given.directed)];
    return forTwoNodes(context, table, (a, b) => {
      const cost = router.distance(a, b);
      if (watch.isWatching) watch.check(a, b, cost);
      return cost;
    });
  },
  ask(given, context) {
    const { network } = context;
    const [a, b] = [context.node(given.a), context.node(given.b)];
    const report = distanceReport(network.view, network.distance(a, b, context.routeOptions(given)));
    return underChanges(report, context, given, () => [network.distance(a, b, { directed: given.directed })]);
  },
};

function distanceReport(network: NetworkView, route: Route): Report {
  return {
    cost: route.cost,
    difference: route.difference,
    summary() {
      const labels = new Labels(network);
      const title = `Shortest route from ${labels.node(route.from)} to ${labels.node(route.to)}`;
      if (route.cost === null)
        return {
          title,
          warning: `There is no route between them${network.edges.travel ? ` for --mode ${network.edges.travel.mode}: each way is closed to it, one-way, barred or cut off` : ''}.`,
          facts: [],
          tables: [],
        };
      return { title, facts: [], tables: [routeTable(network, 'Route', route)] };
    },
    brief: () => [route.cost],
    measured: () => [route],
    json: () => routeJson(network, route),
    extract: () => extractOf(network, route.cost, entriesOf(route)),
    marks: () => ({
      backdrop: 'network',
      edges: edgeMarks(route, 'route'),
      nodes: nodeMarks([route.from, route.to], 'end'),
    }),
  };
}
