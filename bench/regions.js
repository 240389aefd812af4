// One route on a region, from its PBF and from its saved network; and what-ifs beside those of RELEASE, a built checkout.
// The region is Helsinki, tiled ten by ten with the tool that comes with the corpus.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { RouteIndex } from '../dist/core/index.js';
import { readNetwork } from '../dist/formats/index.js';
import { Network } from '../dist/index.js';
import { CORPUS } from './corpus.js';
import { randomGraph } from './inputs.js';
import {
  assertSame,
  EMPTY_NODE,
  inTurns,
  peakMemory,
  printHead,
  printRow,
  RELEASED,
  run,
  SPANWISE,
  timed,
  timeJobs,
  usageOf,
  WORK,
} from './measure.js';

const random = new Random(8);
const figure = (value) => Number(value.toPrecision(3));

async function benchRegion() {
  const [region, saved] = ['osm.pbf', 'spanwise'].map((extension) => join(WORK, `region.${extension}`));
  const tiling = [join(CORPUS, '../tile-osm.mjs'), join(CORPUS, 'maps/helsinki.osm.pbf'), '10', region];
  if (!existsSync(region)) run({ command: [process.execPath, ...tiling] });
  const indexing = usageOf({ command: [...SPANWISE, 'index', region, '--out', saved] });
  const { network } = await readNetwork(readFileSync(saved));
  // Some nodes lie in small parts, which would make the route short.
  const [reach] = network.nodes
    .slice(0, 2000)
    .filter((_, i) => i % 400 === 0)
    .map((node) => network.within(node, Infinity))
    .sort((a, b) => b.length - a.length);
  const { edges } = network.distance(reach[0].to, reach.at(-1).to);
  const route = (command, file) => ({ command: [...command, 'distance', file, edges[0].from, edges.at(-1).to] });
  const jobs = Object.entries({
    'osmium tags-filter': {
      command: ['osmium', 'tags-filter', region, 'w/highway', '-Oo', join(WORK, 'ways.osm.pbf')],
    },
    'From PBF': route(SPANWISE, region),
    ...(RELEASED && { 'From PBF, by the release': route(RELEASED, region) }),
    'From the saved network': route(SPANWISE, saved),
    'An empty Node': { command: EMPTY_NODE },
  });
  const times = timeJobs(
    jobs.map(([, job]) => job),
    3,
  );
  printHead(`A route of ${edges.length} edges among ${network.nodes.length} nodes`, 'Job', 'ms', 'MB');
  for (const [i, [name, job]] of jobs.entries()) printRow(name, figure(times[i]), figure(peakMemory(job)));
  printRow(
    `Indexing, to ${figure(statSync(saved).size / 2 ** 20)} MB`,
    figure(1000 * indexing.wall),
    figure(indexing.memory),
  );
}

/** Each side is a network and how many of the questions it takes. They must agree on the first. */
function compare(name, questions, ask, sides) {
  for (const [side] of sides) assertSame(name, ask(side, questions[0]), ask(sides[0][0], questions[0]));
  const each =
    ([side, count]) =>
    () => {
      const [, ms] = timed(() => {
        for (let i = 0; i < count; i++) ask(side, questions[i]);
      });
      return (1000 * ms) / count;
    };
  const [ours, theirs] = inTurns(sides.map(each), 5);
  printRow(name, figure(ours), figure(theirs), figure(theirs / ours));
}

async function benchWhatIfs() {
  const Earlier = (await import(join(process.env.RELEASE, 'dist/index.js'))).Network;
  printHead('What-ifs, in µs', 'Question', 'Ours', 'The release', 'Times as fast');
  const roads = (await readNetwork(readFileSync(join(CORPUS, 'roads/delhi.gr.gz')))).network.view.edges.listed;
  const [ours, theirs] = [Network, Earlier].map((Class) => Class.fromArrays(roads).prepare());
  const trips = Array.from({ length: 2000 }, () => [0, 1].map(() => `${random.below(roads.nodeCount)}`))
    .map(([a, b]) => [a, b, ours.distance(a, b).edges])
    .flatMap(([a, b, edges]) =>
      edges.length > 0 ? [[a, b, [random.pick(edges)].map(({ from, to }) => [from, to])]] : [],
    );
  const both = (one) => [one, theirs].map((side) => [side, trips.length]);
  const edgesOf = (side, [a, b]) => (side instanceof RouteIndex ? side.path(+a, +b) : side.distance(a, b)).edges.length;
  compare('A route with its edges on Delhi', trips, edgesOf, both(ours));
  compare('The same through `spanwise/core`', trips, edgesOf, both(new RouteIndex(roads)));
  const closed = (side, [a, b, forbid]) => side.distance(a, b, { forbid });
  compare('With an edge of it closed', trips, (side, trip) => closed(side, trip).edges.length, both(ours));
  compare('The cost of that alone', trips, (side, trip) => closed(side, trip).cost ?? -1, both(ours));

  const graph = randomGraph(100_000, 1_000_000);
  const [own, other] = [Network, Earlier].map((Class) => Class.fromArrays(graph));
  const chosen = own.connect().edges;
  const mixes = Array.from({ length: 3000 }, () => ({
    forbid: [0, 1].map(() => random.pick(chosen).id),
    sources: [0, 1].map(() => `${random.below(graph.nodeCount)}`),
  }));
  compare('Two lost edges and two sources, among a million edges', mixes, (side, mix) => side.connect(mix).cost, [
    [own, mixes.length],
    [other, 30],
  ]);
}

export default async function benchRegions([only]) {
  if (only !== 'what-ifs') await benchRegion();
  if (only !== 'region' && RELEASED) await benchWhatIfs();
}
