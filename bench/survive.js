// Plans that survive a failure, beside the proven optima. Each plan is checked by removing each edge in turn.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { readNetwork } from '../dist/formats/index.js';
import { partCount, weakEdges } from '../test/support/survival.js';
import { CORPUS, cityWith, flagsIn, mean, rowsOf } from './corpus.js';
import { assertSame, median, printHead, printRow, timed } from './measure.js';

const FOLDER = join(CORPUS, 'survive/networks');
const random = new Random(8);

function report(name, network, options, best, exposed) {
  const [plan, time] = timed(() => network.connect({ ...options, survive: true }));
  const [wanted, sources] = [options.terminals ?? network.nodes, options.sources ?? []];
  assertSame(name, partCount(plan.edges, wanted, sources), 1);
  assertSame(name, weakEdges(plan.edges, wanted, sources).length, exposed ?? plan.exposed.length);
  assertSame(
    name,
    plan.edges.reduce((sum, { weight }) => sum + weight, 0),
    plan.cost,
  );
  if (plan.bound > best * (1 + 1e-8)) throw new Error(`${name}: the bound is above the optimum.`);
  const whatIfs = [0, 1, 2].map(
    () => timed(() => network.connect({ ...options, survive: true, forbid: [random.pick(plan.edges)] }))[1],
  );
  const result = {
    gap: 100 * (plan.cost / best - 1),
    slack: 100 * (1 - plan.bound / (best ?? plan.cost)),
    time,
    whatIf: median(whatIfs),
  };
  printRow(
    name,
    best ? result.gap.toFixed(2) : '',
    result.slack.toFixed(2),
    (time / 1000).toFixed(1),
    (result.whatIf / time).toFixed(2),
  );
  return result;
}

export default async function benchSurvive(filters) {
  if (!existsSync(FOLDER)) return;
  const isWanted = (name) => filters.length === 0 || filters.some((filter) => name.includes(filter));
  printHead('Plans that survive', 'Question', 'Over the optimum, %', 'Bound below, %', 'Seconds', 'What-if');
  const results = [];
  for (const { file, args, best, exposed } of rowsOf(FOLDER, 'best.tsv').filter((row) => isWanted(row.file))) {
    const { built, terminals, sources } = flagsIn(args);
    const { network } = await readNetwork(readFileSync(join(FOLDER, file)));
    const options = {
      built: built && [built],
      terminals:
        terminals &&
        readFileSync(join(FOLDER, terminals.slice(1)), 'utf8')
          .trim()
          .split('\n'),
      sources: sources?.split(','),
    };
    results.push(
      report(`${file}${built ? ', built' : terminals ? ', terminals' : ''}`, network, options, best, exposed),
    );
  }
  const [gap, slack, time, whatIf] = ['gap', 'slack', 'time', 'whatIf'].map((key) =>
    mean(results.map((result) => result[key])),
  );
  if (results.length > 0)
    printRow('Mean', gap.toFixed(2), slack.toFixed(2), (time / 1000).toFixed(1), (whatIf / time).toFixed(2));
  if (!isWanted('city')) return;
  const { network, source, terminals } = await cityWith(1000, random);
  report('1,000 terminals in Delhi', network, { sources: [source], terminals });
}
