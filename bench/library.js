// The public classes beside npm packages that answer the same questions.
import Graph from 'graphology';
import { bidirectional } from 'graphology-shortest-path/dijkstra.js';
import { kruskal } from 'kruskal-mst';
import patristic from 'patristic';
import { Random } from '../dist/core/base/random.js';
import { SpanningForest } from '../dist/core/index.js';
import { readNetwork } from '../dist/formats/index.js';
import { Network } from '../dist/index.js';
import { gridEdges, randomGraph, randomNewick } from './inputs.js';
import { assertSame, inTurns, printHead, printRow, verdict } from './measure.js';

const random = new Random(4);
const sum = (edges) => edges.reduce((total, edge) => total + edge.weight, 0);
const duration = (ms) => (ms < 1 ? `${(1000 * ms).toPrecision(3)} µs` : `${Number(ms.toPrecision(3))} ms`);

/** Both sides answer the first `shared` questions, which must agree. Ours goes on to the rest, to be measurable. */
function compare(what, peer, target, { questions, shared, ours, theirs }) {
  const answers = [[], []];
  const meanTime = (answer, side, count) => () => {
    const start = performance.now();
    for (let i = 0; i < count; i++) answers[side][i] = answer(questions[i]);
    return (performance.now() - start) / count;
  };
  const times = inTurns([meanTime(ours, 0, questions.length), meanTime(theirs, 1, shared)], 5);
  for (let i = 0; i < shared; i++) assertSame(what, answers[0][i], answers[1][i]);
  const ratio = times[1] / times[0];
  const figures = [Number(ratio.toPrecision(3)), target].map((figure) => `${figure.toLocaleString('en')}×`);
  printRow(what, peer, ...times.map(duration), ...figures, verdict(ratio >= target));
}

function benchSpanning() {
  const graph = randomGraph(100_000, 1_000_000);
  const edges = Array.from(graph.weight, (weight, i) => ({ from: graph.from[i], to: graph.to[i], weight }));
  compare('Cheapest network of 1,000,000 edges', 'kruskal-mst', 10, {
    questions: [0],
    shared: 1,
    ours: () => new SpanningForest(graph).cost,
    theirs: () => sum(kruskal(edges.slice())),
  });

  const network = Network.fromArrays(graph);
  const endsOf = ({ from, to }) => [`${from}`, `${to}`];
  const joins = ([a, b], { from, to }) => (from === +a && to === +b) || (from === +b && to === +a);
  const some = (list) => Array.from({ length: 100_000 }, () => endsOf(list[random.below(list.length)]));
  compare('One required edge', 'kruskal-mst', 100_000, {
    questions: some(edges.filter(({ from, to }) => from !== to)),
    shared: 1,
    ours: (ends) => network.connect({ require: [ends] }).cost,
    theirs(ends) {
      const price = Math.min(...edges.filter((edge) => joins(ends, edge)).map((edge) => edge.weight));
      return price + sum(kruskal([{ from: +ends[0], to: +ends[1], weight: 0 }, ...edges]));
    },
  });
  compare('One forbidden edge of the plan', 'kruskal-mst', 100_000, {
    questions: some(network.connect().edges),
    shared: 1,
    ours: (ends) => network.connect({ forbid: [ends] }).cost,
    theirs: (ends) => sum(kruskal(edges.filter((edge) => !joins(ends, edge)))),
  });
}

function pairs(count, prefix, nodeCount) {
  return Array.from({ length: count }, () => [0, 1].map(() => `${prefix}${random.below(nodeCount)}`));
}

async function benchPhylogeny() {
  const text = randomNewick(10_000);
  const { network } = await readNetwork(text);
  const leaves = new Map(
    patristic
      .parseNewick(text)
      .getLeaves()
      .map((leaf) => [leaf.id, leaf]),
  );
  compare('Distance on a 10,000-leaf tree', 'patristic', 5000, {
    questions: pairs(200_000, 't', 10_000),
    shared: 100,
    ours: ([a, b]) => network.distance(a, b).cost,
    theirs: ([a, b]) => leaves.get(a).distanceTo(leaves.get(b)),
  });
}

function benchGrid() {
  const edges = gridEdges(300);
  const network = Network.from(edges);
  const graph = new Graph({ type: 'undirected' });
  for (const { from, to, weight } of edges) graph.mergeEdge(from, to, { weight });
  compare('Distance on a 300 × 300 grid', 'graphology-shortest-path', 15, {
    questions: pairs(20, 'n', 90_000),
    shared: 20,
    ours: ([a, b]) => network.distance(a, b).cost,
    theirs([a, b]) {
      const path = bidirectional(graph, a, b);
      return sum(path.slice(1).map((node, i) => graph.getEdgeAttributes(path[i], node)));
    },
  });
}

export default async function benchLibrary(filters) {
  printHead('Library', 'Question', 'Peer', 'Spanwise', 'Peer', 'Ratio', 'Target', '');
  for (const [name, bench] of Object.entries({ spanning: benchSpanning, phylogeny: benchPhylogeny, grid: benchGrid })) {
    if (filters.every((filter) => filter === name)) await bench();
  }
}
