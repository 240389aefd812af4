// One route on a region, from its PBF and from its saved network; and what-ifs beside those of RELEASE, a built checkout.
// The region is Helsinki, tiled with the tool that comes with the corpus.
import { execFileSync } from 'node:child_process';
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
  SPANWISE,
  timed,
  timeJobs,
  usageOf,
  WORK,
} from './measure.js';

const random = new Random(8);
const figure = (value) => Number(value.toPrecision(3));

/** Helsinki, so many times across and up. */
function tiled(across) {
  const region = join(WORK, `region-${across}.osm.pbf`);
  const tiling = [join(CORPUS, '../tile-osm.mjs'), join(CORPUS, 'maps/helsinki.osm.pbf'), `${across}`, region];
  // It takes longer than `run` allows.
  if (!existsSync(region)) execFileSync(process.execPath, tiling, { stdio: 'ignore' });
  return region;
}

const osmium = (region) => ({
  command: ['osmium', 'tags-filter', region, 'w/highway', '-Oo', join(WORK, 'ways.osm.pbf')],
});
const ON_ONE_CORE = ['taskset', '-c', '0', ...SPANWISE];

async function benchRegion() {
  const [region, saved] = [tiled(10), join(WORK, 'region.spanwise')];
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
    'osmium tags-filter': osmium(region),
    'From PBF': route(SPANWISE, region),
    'From PBF, on one core': route(ON_ONE_CORE, region),
    ...(RELEASED && { 'From PBF, by the release': route(RELEASED, region) }),
  });
  const times = timeJobs(
    jobs.map(([, job]) => job),
    3,
  );
  printHead(`A route of ${edges.length} edges among ${network.nodes.length} nodes`, 'Job', 'ms', 'MB');
  for (const [i, [name, job]] of jobs.entries()) printRow(name, figure(times[i]), figure(peakMemory(job)));
  const short = [route(SPANWISE, saved), { command: EMPTY_NODE }];
  for (const [i, time] of timeJobs(short, 30).entries())
    printRow(['From the saved network', 'An empty Node'][i], figure(time), figure(peakMemory(short[i])));
  printRow(
    `Indexing, to ${figure(statSync(saved).size / 2 ** 20)} MB`,
    figure(1000 * indexing.wall),
    figure(indexing.memory),
  );
}

/** One run each. The route joins two nodes of the first tile, so it is the reading that is timed. */
async function benchTenfold() {
  const region = tiled(32);
  const { network } = await readNetwork(readFileSync(tiled(1)));
  const { from, to } = network.connect().edges[0];
  printHead('Helsinki tiled 32 by 32', 'Job', 'Seconds', 'MB');
  for (const [name, job] of [
    ['osmium tags-filter', osmium(region)],
    ['A route from PBF', { command: [...SPANWISE, 'distance', region, from, to] }],
  ]) {
    const { wall, memory } = usageOf(job);
    printRow(name, figure(wall), figure(memory));
  }
}

function benchIndexing() {
  const args = ['index', join(CORPUS, 'roads/delhi.gr.gz'), '--out', join(WORK, 'delhi.spanwise')];
  const [all, one] = timeJobs(
    [SPANWISE, ON_ONE_CORE].map((command) => ({ command: [...command, ...args] })),
    7,
  );
  printHead('Indexing Delhi', 'All cores, ms', 'One core, ms', 'Times as fast');
  printRow(figure(all), figure(one), figure(one / all));
}

const QUESTION_ROUNDS = 10;

/** Each side is a network and how many questions it takes in a round. None is asked twice, and the sides must agree on the last. */
function compare(name, questions, ask, sides) {
  for (const [side] of sides) assertSame(name, ask(side, questions.at(-1)), ask(sides[0][0], questions.at(-1)));
  const each = ([side, count]) => {
    let next = 0;
    return () => {
      const [, ms] = timed(() => {
        for (let i = 0; i < count; i++) ask(side, questions[next++]);
      });
      return (1000 * ms) / count;
    };
  };
  const [ours, theirs] = inTurns(sides.map(each), QUESTION_ROUNDS);
  printRow(name, figure(ours), figure(theirs), figure(theirs / ours));
}

async function benchWhatIfs() {
  const Earlier = (await import(join(process.env.RELEASE, 'dist/index.js'))).Network;
  printHead('What-ifs, in µs', 'Question', 'Ours', 'The release', 'Times as fast');
  const roads = (await readNetwork(readFileSync(join(CORPUS, 'roads/delhi.gr.gz')))).network.view.edges.listed;
  const [ours, theirs] = [Network, Earlier].map((Class) => Class.fromArrays(roads).prepare());
  const trips = Array.from({ length: 1000 * QUESTION_ROUNDS }, () =>
    [0, 1].map(() => `${random.below(roads.nodeCount)}`),
  )
    .map(([a, b]) => [a, b, theirs.distance(a, b).edges])
    .flatMap(([a, b, edges]) =>
      edges.length > 0 ? [[a, b, [random.pick(edges)].map(({ from, to }) => [from, to])]] : [],
    );
  const both = (one) => [one, theirs].map((side) => [side, Math.floor(trips.length / QUESTION_ROUNDS)]);
  const edgesOf = (side, [a, b]) => (side instanceof RouteIndex ? side.path(+a, +b) : side.distance(a, b)).edges.length;
  compare('A route with its edges on Delhi', trips, edgesOf, both(ours));
  compare('The same through `spanwise/core`', trips, edgesOf, both(new RouteIndex(roads)));
  const closed = (side, [a, b, forbid]) => side.distance(a, b, { forbid });
  compare('With an edge of it closed', trips, (side, trip) => closed(side, trip).edges.length, both(ours));
  compare('The cost of that alone', trips, (side, trip) => closed(side, trip).cost ?? -1, both(ours));

  const graph = randomGraph(100_000, 1_000_000);
  const [own, other] = [Network, Earlier].map((Class) => Class.fromArrays(graph));
  const chosen = own.connect().edges;
  const mixes = Array.from({ length: 1000 * QUESTION_ROUNDS }, () => ({
    forbid: [0, 1].map(() => random.pick(chosen).id),
    sources: [0, 1].map(() => `${random.below(graph.nodeCount)}`),
  }));
  compare('Two lost edges and two sources, among a million edges', mixes, (side, mix) => side.connect(mix).cost, [
    [own, 1000],
    [other, 10],
  ]);
}

export default async function benchRegions([only]) {
  const parts = {
    region: benchRegion,
    tenfold: benchTenfold,
    indexing: benchIndexing,
    'what-ifs': RELEASED && benchWhatIfs,
  };
  for (const [name, bench] of Object.entries(parts)) if (bench && (only ?? name) === name) await bench();
}
