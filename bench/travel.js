// What a mode costs, beside the same map with directions alone. OSM names the map; the default is the corpus's Helsinki.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { readNetwork } from '../dist/formats/index.js';
import { inTurns, printHead, printRow, SPANWISE, timed, timeJobs, verdict } from './measure.js';

const random = new Random(6);

/** The smallest square round the map's middle that closes 1,000 edges. */
function floodOn({ view: { edges, geometry } }) {
  const [x, y] = [geometry.positions.x, geometry.positions.y].map((axis) => axis.toSorted()[axis.length >> 1]);
  for (let size = 1e-4; ; size *= 1.05) {
    const ring = [
      [-2, -1],
      [2, -1],
      [2, 1],
      [-2, 1],
    ].map(([east, north]) => [x + size * east, y + size * north]);
    if (edges.courses().touching([ring]).length >= 1000) return [ring];
  }
}

export default async function benchTravel() {
  const file = process.env.OSM ?? join(process.env.SPANWISE_CORPUS ?? '', 'maps/helsinki.osm.pbf');
  if (!existsSync(file)) return;
  const { network: plain } = await readNetwork(readFileSync(file));
  plain.prepare({ directed: true });
  const isInPlain = new Set(plain.nodes);
  printHead(
    'Modes',
    'Mode',
    'Reading, against none',
    'A route, against --directed',
    'After a flood, against building the index',
    'Targets',
  );
  for (const mode of ['car', 'bike', 'foot']) {
    const [withMode, without] = timeJobs(
      [['--mode', mode], []].map((flags) => ({ command: [...SPANWISE, 'info', file, ...flags] })),
      5,
    );
    const { network } = await readNetwork(readFileSync(file), { mode });
    const [, build] = timed(() => network.prepare());
    const nodes = network.nodes.filter((id) => isInPlain.has(id));
    const pairs = Array.from({ length: 20_000 }, () => [random.pick(nodes), random.pick(nodes)]);
    const ask = (some) => () => timed(() => pairs.map(([a, b]) => some.distance(a, b, { directed: true }).cost))[1];
    const [ours, directed] = inTurns([ask(network), ask(plain)], 5);
    const obstacles = floodOn(network);
    const [flooded] = inTurns([() => timed(() => network.distance(...random.pick(pairs), { obstacles }))[1]]);
    const ratios = [withMode / without, ours / directed, flooded / build];
    printRow(
      mode,
      ...ratios.map((ratio) => ratio.toFixed(2)),
      ratios.map((ratio, i) => verdict(ratio <= [1.2, 1.3, 0.1][i])).join(', '),
    );
  }
}
