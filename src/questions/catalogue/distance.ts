import type { Route } from '../../network/route.js';
import type { NetworkView } from '../../network/view.js';
import { nodeArgument } from '../arguments.js';
import type { Description } from '../description.js';
import { Labels, type Report } from '../report.js';
import { edgeMarks, entriesOf, extractOf, nodeMarks, routeJson, routeTable } from '../route-parts.js';

export const distance: Description<{ a: string; b: string }> = {
  name: 'distance',
  summary: 'the shortest route from A to B',
  about: 'The shortest route between two nodes.',
  arguments: [
    nodeArgument('a', 'a node', 'From', 'Click where the route starts.'),
    nodeArgument('b', 'another node', 'To', 'Click where the route ends.'),
  ],
  examples: ['examples/finches.nwk ground_large tree_small'],
  briefColumns: ['cost'],
  ask: ({ a, b }, asker) => distanceReport(asker.network.view, asker.network.distance(asker.node(a), asker.node(b))),
};

function distanceReport(network: NetworkView, route: Route): Report {
  return {
    cost: route.cost,
    summary() {
      const labels = new Labels(network.nodes);
      const title = `Shortest route from ${labels.node(route.from)} to ${labels.node(route.to)}`;
      if (route.cost === null)
        return { title, warning: 'There is no route: they are in different parts.', facts: [], tables: [] };
      return { title, facts: [], tables: [routeTable(labels, 'Route', route)] };
    },
    brief: () => [route.cost],
    json: () => routeJson(network.nodes, route),
    extract: () => extractOf(network, route.cost, entriesOf(route)),
    marks: () => ({
      backdrop: 'network',
      edges: edgeMarks(route, 'route'),
      nodes: nodeMarks([route.from, route.to], 'end'),
    }),
  };
}
