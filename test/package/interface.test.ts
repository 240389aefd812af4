import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.js';

// Every name here is a promise to users: add with care, and never remove.
it.each([
  [
    'index',
    'Network SpanwiseError',
    'Area Cable Changes ClusterLevel ClusterOptions Clusters Edge EdgeImpact EdgeInput EdgeName EdgeSensitivity ErrorCode Impact ImpactOptions Leg LinkImpact Matrix Meeting Name Neighbour NetworkInfo NetworkOptions NodeDetails NodeSet Plan Progress Route RouteOptions Selection Sensitivity SensitivityOptions Tour TourOptions TourPlan Trip',
  ],
  [
    'core/index',
    'MeetingIndex RouteIndex SpanningForest SpanwiseError TourIndex Tree capacitatedTree closestPair steinerTree tourLegs',
    'Capacities ErrorCode Graph Legs Link Meeting Pair Path Places Saving SearchOptions SearchResult',
  ],
  [
    'formats/index',
    'fromGraphology indexNetwork readNetwork writeNetwork',
    'Format GraphologyGraph GraphologyOptions OutputFormat ReadOptions ReadResult',
  ],
  ['tasks/index', 'Init Query generate init min_distance solve validate', 'GenerateOptions Shape TaskName'],
])('exports from %s just what is listed', async (entry, values, types) => {
  const valueNames = Object.keys(await import(join(ROOT, `dist/${entry}.js`))).sort();
  const declared = readFileSync(join(ROOT, `dist/${entry}.d.ts`), 'utf8').match(/\w+(?=,| \})/g);
  expect([
    valueNames.join(' '),
    declared
      .filter((name) => !valueNames.includes(name))
      .sort()
      .join(' '),
  ]).toEqual([values, types]);
});

it.each([
  ['spanwise', "Network.from([{ from: 'a', to: 'b', weight: 2 }]).connect().cost"],
  ['spanwise/core', 'SpanningForest({ nodeCount: 2, from: [0], to: [1], weight: [2] }).cost'],
])('bundles %s for a browser, and runs with nothing of Node', async (entry, expression) => {
  const [name] = /\w+/.exec(expression);
  const contents = `import { ${name} } from '${entry}'; globalThis.cost = ${name === 'Network' ? '' : 'new '}${expression};`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const globals = {};
  runInNewContext(outputFiles[0].text, globals);
  expect(globals.cost).toBe(2);
});
