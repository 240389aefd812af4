// Corridors, strings, unequal demands and rings, beside the best known. Each layout is checked against the farm as
// another reader has it.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { spaceOf } from '../dist/formats/geo/measure.js';
import { readNetwork } from '../dist/formats/index.js';
import { faultsOf } from '../test/support/layouts.js';
import { CORPUS, flagsIn, mean, rowsOf } from './corpus.js';
import { median, printHead, printRow, timed } from './measure.js';

const FOLDER = join(CORPUS, 'hard-farms');

/** In degrees, on a plane at the farm's latitude, whose lengths are right to a few in a thousand. */
function check(file, network, plan, options) {
  const { degrees, sites, border, obstacles } = JSON.parse(readFileSync(join(FOLDER, 'truth', `${file}.json`), 'utf8'));
  const [east, north] = sites[0].at;
  const flat = ([x, y]) =>
    degrees ? [(x - east) * 111_540 * Math.cos((north * Math.PI) / 180), (y - north) * 111_270] : [x, y];
  const idOf = ({ names }) => names.find((name) => network.nodes.includes(name));
  // The centre of an outline may be found in several ways.
  const placeOf = (site) =>
    flat(site.names[1]?.startsWith('w') ? network.view.nodes.position(network.nodes.indexOf(idOf(site))) : site.at);
  const faults = faultsOf(
    { cost: plan.cost, edges: plan.edges.map((edge) => ({ ...edge, bends: edge.bends?.map(flat) })) },
    new Map(sites.map((site) => [idOf(site), placeOf(site)])),
    {
      ...options,
      sources: sites.filter(({ kind }) => kind === 'substation').map(idOf),
      demands:
        options.demand && new Map(network.nodes.map((id) => [id, Number(network.node(id).attributes[options.demand])])),
      clearance: 0.99,
      tolerance: degrees ? 0.01 : 1e-8,
      border: border?.map(flat),
      obstacles: obstacles.map((ring) => ring.map(flat)),
    },
  );
  if (faults.length > 0) throw new Error(`${file}: ${faults}.`);
}

async function solve({ file, arguments: args, best }) {
  const flags = flagsIn(args);
  const { network } = await readNetwork(readFileSync(join(FOLDER, file)), {
    nodes: flags.nodes && { content: readFileSync(join(FOLDER, flags.nodes)) },
  });
  const options = {
    sources: flags.nodes ? flags.sources : { attribute: 'kind', value: 'substation' },
    capacity: Number(flags.capacity),
    demand: flags.demand,
    clearance: flags.clearance && Number(flags.clearance),
    radial: 'radial' in flags,
    survive: 'survive' in flags,
  };
  const [plan, time] = timed(() => network.connect(options));
  const result = { gap: 100 * (plan.cost / best - 1), slack: 100 * (1 - plan.bound / plan.cost), time };
  if (flags.nodes) return result;
  check(file, network, plan, options);
  const { from, to } = plan.edges.find(({ load }) => load < options.capacity * 0.8);
  const [near, node] = [from, to].map((id) => network.nodes.indexOf(id));
  const { positions } = network.view.geometry;
  const [x, y] = [positions.x, positions.y].map((own) => own.with(node, 0.7 * own[node] + 0.3 * own[near]));
  const moved = network.withPoints({ ...positions, x, y }, spaceOf({ ...positions, x, y }), [node]);
  return { ...result, move: timed(() => moved.connect(options))[1] / time };
}

export default async function benchHardFarms(filters) {
  if (!existsSync(FOLDER)) return;
  printHead(
    'Hard farms',
    'Kind',
    'Cases',
    'Mean gap, %',
    'Worst, %',
    'Median bound, %',
    'Weakest, %',
    'Seconds',
    'A move',
  );
  const rows = ['best.tsv', 'rings.tsv'].flatMap((name) => rowsOf(FOLDER, name));
  for (const kind of new Set(rows.map((row) => row.kind))) {
    if (filters.length > 0 && !filters.includes(kind)) continue;
    const results = [];
    for (const row of rows.filter((some) => some.kind === kind)) results.push(await solve(row));
    const [gaps, slacks, times, moves] = ['gap', 'slack', 'time', 'move'].map((key) =>
      results.map((result) => result[key]).filter(Number.isFinite),
    );
    printRow(
      kind,
      results.length,
      mean(gaps).toFixed(2),
      Math.max(...gaps).toFixed(2),
      median(slacks).toFixed(1),
      Math.max(...slacks).toFixed(1),
      (median(times) / 1000).toFixed(1),
      median(moves).toFixed(2),
    );
  }
}
