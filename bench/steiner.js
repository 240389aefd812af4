// Steiner trees on the PACE 2018 instances in SPANWISE_CORPUS, beside Mehlhorn's method. EFFORT sets the effort.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { instanceOf } from '../dist/core/steiner/instance.js';
import { distanceNetworkHeuristic } from '../dist/core/steiner/voronoi.js';
import { readNetwork } from '../dist/formats/index.js';
import { median, printHead, printRow, timed } from './measure.js';

/** From the file's own text: the plan has its edges, joins its terminals, and costs what it says. */
function check(text, { cost, edges }, forbidden) {
  const rows = [...text.matchAll(/^E (\d+) (\d+) (\d+)/gm)];
  const neighbours = new Map();
  let total = 0;
  for (const { id } of edges) {
    const [, a, b, weight] = rows[id.slice(1) - 1];
    for (const [from, to] of [
      [a, b],
      [b, a],
    ])
      neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    total += Number(weight);
  }
  const terminals = text.match(/(?<=^T )\d+/gm);
  const reached = new Set(terminals.slice(0, 1));
  for (const node of reached) for (const next of neighbours.get(node) ?? []) reached.add(next);
  if (total !== cost || edges.some(({ id }) => id === forbidden) || !terminals.every((node) => reached.has(node)))
    throw new Error('The plan is not valid.');
}

function mehlhorn({ view: { edges, nodes } }) {
  const isTerminal = new Uint8Array(nodes.count).map((_, node) => +nodes.attributes.get('terminal')(node));
  const instance = instanceOf({ ...edges.listed, isTerminal, counter: { work: 0 } });
  return distanceNetworkHeuristic(instance, instance.terminals).cost;
}

export default async function benchSteiner(filters) {
  const folder = join(process.env.SPANWISE_CORPUS ?? '', 'steiner');
  const effort = Number(process.env.EFFORT ?? 1);
  const cases = readFileSync(join(folder, 'best.tsv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t'));
  printHead(
    'Steiner trees',
    'File',
    'Edges',
    'Terminals',
    'Gap, %',
    'Bound, %',
    'Proven',
    'ms',
    'What-if, ms',
    'Mehlhorn, %',
    'ms',
  );
  const rows = [];
  for (const [file, , edgeCount, terminalCount, , best] of cases.filter(
    ([name]) => filters.length === 0 || filters.some((filter) => name.includes(filter)),
  )) {
    const text = gunzipSync(readFileSync(join(folder, file))).toString();
    const { network } = await readNetwork(text);
    const [plan, time] = timed(() => network.connect({ effort }));
    const { id } = plan.edges[plan.edges.length >> 1];
    const [changed, changeTime] = timed(() => network.connect({ effort, forbid: [id] }));
    const [simple, simpleTime] = timed(() => mehlhorn(network));
    check(text, plan);
    if (changed.components === 1) check(text, changed, id);
    if (plan.bound > best) throw new Error(`${file}: the bound is above a known plan.`);
    const [gap, bound, simpleGap] = [plan.cost, plan.bound, simple].map((cost) => 100 * (cost / best - 1));
    rows.push({
      track: file.slice(0, 6),
      gap,
      bound,
      time,
      simpleGap,
      isProven: plan.optimal,
      share: changeTime / time,
    });
    printRow(
      file.slice(0, 10),
      edgeCount,
      terminalCount,
      gap.toFixed(2),
      bound.toFixed(1),
      plan.optimal ? 'yes' : '',
      ...[time, changeTime].map(Math.round),
      simpleGap.toFixed(1),
      Math.round(simpleTime),
    );
  }
  printHead(
    'By track',
    'Track',
    'Files',
    'Best known',
    'Proven',
    'Mean gap, %',
    'Median bound, %',
    'Longest, s',
    'Median what-if',
    'Mehlhorn, %',
  );
  for (const track of new Set(rows.map((row) => row.track))) {
    const column = (key) => rows.filter((row) => row.track === track).map((row) => row[key]);
    const mean = (key) => (column(key).reduce((sum, value) => sum + value) / column(key).length).toFixed(2);
    const counts = [
      column('gap').length,
      column('gap').filter((gap) => gap <= 0).length,
      column('isProven').filter(Boolean).length,
    ];
    printRow(
      track,
      ...counts,
      mean('gap'),
      median(column('bound')).toFixed(2),
      (Math.max(...column('time')) / 1000).toFixed(1),
      median(column('share')).toFixed(2),
      mean('simpleGap'),
    );
  }
}
