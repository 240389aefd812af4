// Plans along streets and with prizes, beside the best known. Each plan is priced again by code of the tests.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { readNetwork } from '../dist/formats/index.js';
import { totalOf } from '../test/support/street-plans.js';
import { CORPUS, cityWith, flagsIn, mean, rowsOf } from './corpus.js';
import { assertSame, median, printHead, printRow, timed } from './measure.js';

const TOWNS = join(CORPUS, 'street-plans/benchmark');
const random = new Random(8);

/** Prints a row, and returns its gap and its bound in percent. */
function report(name, network, options, best, check) {
  const [plan, time] = timed(() => network.connect(options));
  const total = plan.total ?? plan.cost;
  check?.(plan, total);
  const forbids = plan.edges.length > 0 ? [0, 1, 2, 3, 4].map(() => [random.pick(plan.edges)]) : [];
  const whatIf = (forbid) => {
    try {
      network.connect({ ...options, forbid });
    } catch (error) {
      if (error.code !== 'conflict') throw error;
    }
  };
  const share = median(forbids.map((forbid) => timed(() => whatIf(forbid))[1])) / time;
  const [gap, slack] = [100 * (total / best - 1), 100 * (1 - plan.bound / total)];
  printRow(
    name,
    best ? gap.toFixed(2) : '',
    slack.toFixed(1),
    (time / 1000).toFixed(1),
    forbids.length > 0 ? share.toFixed(2) : '',
  );
  return { gap, slack };
}

function summarise(results) {
  printRow(
    'Mean gap, median bound',
    mean(results.map(({ gap }) => gap)).toFixed(2),
    median(results.map(({ slack }) => slack)).toFixed(1),
    '',
    '',
  );
}

async function benchTown({ file, args, best }) {
  const flags = flagsIn(args);
  const [edges, nodes, cables] = [file, flags.nodes, flags.cables].map((name) => rowsOf(TOWNS, name));
  const { network } = await readNetwork(readFileSync(join(TOWNS, file)), {
    nodes: { content: readFileSync(join(TOWNS, flags.nodes)) },
  });
  const setOf = (text) => text && { attribute: text.split('=')[0], value: text.split('=')[1] };
  const meets = (row, text) => text && row[text.split('=')[0]] === text.split('=')[1];
  const [slow, factor] = flags.factor?.split(',') ?? [];
  const options = {
    sources: setOf(flags.sources),
    terminals: setOf(flags.terminals),
    demand: flags.demand,
    prize: flags.prize,
    cables,
    dig: Number(flags.dig) || flags.dig,
    share: 'share' in flags,
    reach: flags.reach && Number(flags.reach),
    built: flags.built && [flags.built],
    factor: slow && [[slow, Number(factor)]],
  };
  const diggingOf = (row) =>
    meets(row, flags.built) ? 0 : row.length * (row[flags.dig] ?? flags.dig) * (meets(row, slow) ? factor : 1);
  const siteOf = (row) => [
    row.id,
    { demand: row.demand, prize: row[flags.prize], isTerminal: meets(row, flags.terminals) },
  ];
  const rules = {
    ...options,
    isShared: options.share,
    sources: nodes.filter((row) => meets(row, flags.sources)).map(({ id }) => id),
    sites: new Map(nodes.map(siteOf).filter(([, { prize, isTerminal }]) => prize || isTerminal)),
  };
  return report(file, network, options, best, (plan, total) => {
    const built = plan.edges.map(({ id }) => edges.find((row) => row.id === id));
    assertSame(
      file,
      total,
      totalOf(
        built.map((row) => ({ ...row, digging: diggingOf(row) })),
        rules,
      ),
    );
  });
}

async function benchDistrict() {
  const content = readFileSync(join(CORPUS, 'maps/bubenec.gpkg'));
  const { network } = await readNetwork(content, { sitesLayer: 'buildings' });
  const options = {
    sources: '1603363.558,6464031.885',
    terminals: { attribute: 'site', value: true },
    cables: rowsOf(TOWNS, 'heat.csv'),
    dig: 130,
  };
  report('Bubeneč', network, options, rowsOf(TOWNS, 'real.tsv')[0].best);
}

/** Houses at random nodes of a city, with one plant. */
async function benchCity(count) {
  const { network, source, terminals } = await cityWith(count, random);
  const cables = [3, 8, 20, 50, 150, 600, 2500, 10_000].map((capacity) => ({
    name: `${capacity}`,
    capacity,
    cost: Math.round(25 * capacity ** 0.45),
  }));
  report(`${count} houses`, network, { sources: source, terminals, cables, dig: 130 });
}

export default async function benchStreets(filters) {
  if (!existsSync(TOWNS)) return;
  const isWanted = (part) => filters.length === 0 || filters.includes(part);
  printHead('Plans along streets', 'Question', 'Over the best, %', 'Bound below, %', 'Seconds', 'What-if');
  const results = [];
  for (const row of isWanted('towns') ? rowsOf(TOWNS, 'best.tsv') : []) results.push(await benchTown(row));
  if (isWanted('towns')) summarise(results.splice(0));
  if (isWanted('district')) await benchDistrict();
  for (const count of isWanted('city') ? [2500, 10_000] : []) await benchCity(count);
  for (const { file, optimum } of isWanted('prizes') ? rowsOf(CORPUS, 'prizes/best.tsv') : []) {
    const { network } = await readNetwork(readFileSync(join(CORPUS, 'prizes', file)));
    results.push(
      report(file, network, {}, optimum, ({ bound }) =>
        assertSame(file, Math.max(bound, optimum * (1 + 1e-6)), optimum * (1 + 1e-6)),
      ),
    );
  }
  if (isWanted('prizes')) summarise(results);
}
