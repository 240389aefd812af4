// The route index beside S, the time of one search from both ends. With RELEASE set to the folder of a built 61efceb,
// S is that release's. The cities come from SPANWISE_CORPUS.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import createGraph from 'ngraph.graph';
import ngraphPath from 'ngraph.path';
import { Random } from '../dist/core/base/random.js';
import { readNetwork } from '../dist/formats/index.js';
import { Network } from '../dist/index.js';
import { roadLikeGraph } from './inputs.js';
import { assertSame, printHead, printRow } from './measure.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const Earlier = process.env.RELEASE ? (await import(join(process.env.RELEASE, 'dist/index.js'))).Network : Network;
const random = new Random(5);

/** Milliseconds for each item. */
function timeEach(items, action) {
  const start = performance.now();
  for (const item of items) action(item);
  return (performance.now() - start) / items.length;
}

function usedBytes() {
  collect();
  collect();
  return process.memoryUsage().arrayBuffers + process.memoryUsage().heapUsed;
}

function peerTime(graph, pairs, costs) {
  const peer = createGraph({ multigraph: true });
  for (let edge = 0; edge < graph.weight.length; edge++)
    peer.addLink(graph.from[edge], graph.to[edge], graph.weight[edge]);
  const finder = ngraphPath.nba(peer, { distance: (_a, _b, link) => link.data });
  return timeEach([...pairs.entries()], ([i, [a, b]]) =>
    assertSame('ngraph.path', +(finder.find(+a, +b).length > 0), +(costs[i] !== null)),
  );
}

function benchNetwork(name, graph, isLarge) {
  const some = (count) => Array.from({ length: count }, () => `${random.below(graph.nodeCount)}`);
  const pairs = Array.from({ length: 100_000 }, () => some(2));
  const [earlier, network] = [Earlier.fromArrays(graph), Network.fromArrays(graph)];
  earlier.distance(0, 1);
  const costs = [];
  const search = timeEach(pairs.slice(0, isLarge ? 10 : 60), ([a, b]) => costs.push(earlier.distance(a, b).cost));
  const full = timeEach(some(5), (node) => earlier.closestEach(node, node));
  network.distance(0, 1);
  const before = usedBytes();
  const build = timeEach([0], () => network.prepare());
  const bytes = (usedBytes() - before) / graph.nodeCount;
  for (const [i, cost] of costs.entries()) assertSame(name, network.distance(...pairs[i]).cost ?? -1, cost ?? -1);
  const cost = timeEach(pairs, ([a, b]) => network.distance(a, b).cost);
  const route = timeEach(pairs.slice(0, 3000), ([a, b]) => network.distance(a, b).edges);
  const closures = pairs.slice(0, 2000).flatMap(([a, b]) => {
    const { edges } = network.distance(a, b);
    return edges.length > 0 ? [[a, b, [edges[random.below(edges.length)]].map(({ from, to }) => [from, to])]] : [];
  });
  network.distance(0, 1, { forbid: closures[0][2] });
  const closed = timeEach(closures, ([a, b, forbid]) => network.distance(a, b, { forbid }).cost);
  const matrix = timeEach([0], () => network.matrix(some(1000), some(1000)).costs);
  const impact = isLarge || process.env.QUICK ? NaN : timeEach([0], () => network.impact(pairs.slice(0, 1000)));
  const peer = isLarge || process.env.QUICK ? NaN : peerTime(graph, pairs.slice(0, 10), costs);
  const times = (ms) => (Number.isNaN(ms) ? '' : `${Number((ms / search).toPrecision(3))} S`);
  const share = (ms) => `${Number((1000 * ms).toPrecision(3))} µs, S/${Math.round(search / ms)}`;
  printRow(
    name,
    graph.nodeCount.toLocaleString('en'),
    search.toPrecision(3),
    times(peer),
    times(build),
    Math.round(bytes),
    share(cost),
    share(route),
    share(closed),
    (matrix / full).toFixed(1),
    times(impact),
  );
}

export default async function benchRoutes(filters) {
  printHead(
    'Routes',
    'Network',
    'Nodes',
    'S, ms',
    'ngraph.path',
    'Build',
    'Bytes a node',
    'A cost',
    'With its route',
    'An edge closed',
    'Matrix, in full searches',
    'Impact',
  );
  for (const name of ['baltimore', 'delhi', 'moscow', 'generated'].filter(
    (some) => filters.length === 0 || filters.includes(some),
  )) {
    const file = join(process.env.SPANWISE_CORPUS ?? '', 'roads', `${name}.gr.gz`);
    if (name === 'generated') benchNetwork(name, roadLikeGraph(3_000_000), true);
    else if (existsSync(file))
      benchNetwork(name, (await readNetwork(readFileSync(file))).network.view.edges.listed, false);
  }
}
