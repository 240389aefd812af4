import { expect, it } from 'vitest';
import { Random } from '../../../src/core/base/random.js';
import { DijkstraQueries } from '../../../src/core/routes/dijkstra-queries.js';
import { graphRouter } from '../../../src/core/routes/graph-router.js';
import { RoutingGraph } from '../../../src/core/routes/routing-graph.js';
import { grid, range } from '../../support/graphs.js';

// Routes here are long enough to be kept unpacked, and to have a corridor that leaves most shortcuts out.
const WEIGHTS = {
  'all different': (random) => 1 + random.below(1e6),
  'often tied': (random) => 1 + random.below(30),
  'often nothing': (random) => random.below(4) * random.below(50),
};

it.each(Object.keys(WEIGHTS).flatMap((name) => [false, true].map((isDirected) => [name, isDirected])))(
  'finds the very route of a search after any change, with weights %s and one-way edges %s',
  (name, isDirected) => {
    const random = new Random(5);
    const graph = grid(26, () => WEIGHTS[name](random));
    const side = () => Float64Array.from(graph.weight, (weight) => (random.below(8) === 0 ? Infinity : weight));
    const directions = isDirected ? { forward: side(), backward: side() } : undefined;
    const indexed = graphRouter(graph, directions);
    indexed.expect(Infinity);
    const plain = new RoutingGraph(graph, directions);
    const searches = new DijkstraQueries(plain);
    const trip = () => [random.below(graph.nodeCount), random.below(graph.nodeCount)];
    const expectSame = (router, changes, [a, b]) => {
      plain.apply(changes);
      const expected = [plain.ticks.toWeight(searches.distance(a, b, changes)), searches.path(a, b, changes)];
      plain.undo(changes);
      expect([router.distance(a, b), router.path(a, b)]).toEqual(expected);
    };
    for (const round of range(400)) {
      const [a, b] = trip();
      expectSame(indexed, { prices: new Map(), links: [] }, [a, b]);
      const route = indexed.path(a, b)?.edges ?? [];
      const first = random.below(route.length + 1);
      const changed = [...route.slice(first, first + (round % 4)), random.below(graph.weight.length)];
      const priceOf = (edge) => [Infinity, Infinity, 2 * graph.weight[edge], graph.weight[edge] >> 1][(round >> 2) % 4];
      const some = round % 3 === 0 ? changed : changed.slice(0, Math.max(changed.length - 1, 1));
      const changes = { prices: new Map(some.map((edge) => [edge, priceOf(edge)])), links: [] };
      const router = indexed.changed(changes);
      for (const ends of [[a, b], trip()]) expectSame(router, changes, ends);
    }
  },
);
