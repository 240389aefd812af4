// Holds this code to each release that record.js was run on. Keys and trailing columns may be added; nothing may go.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { ROOT, scratch } from '../support/command.js';
import { useExplorer } from '../support/page.js';
import * as first from './61efceb/cases.js';
import * as second from './f28688b/cases.js';
import { contentsOf, here, interfaceOf, outputOf, run } from './recording.js';

const text = (path) => readFileSync(path, 'utf8');
const { path, file } = scratch();

/** Messages and choices are words for people. That they are there is the promise, and not how they are put. */
function parseJson(json) {
  const anyText = (value) => (value === '' ? value : 'text');
  return JSON.parse(json, (key, value) => {
    if (key === 'choices') return Object.fromEntries(Object.keys(value).map((name) => [name, 'text']));
    return key === 'error' ? anyText(value) : key === 'notices' ? Array.isArray(value) : value;
  });
}

function expectCsv(now, then) {
  const [rows, before] = [now, then].map((csv) => Papa.parse(csv, { delimiter: ',' }).data);
  const errorColumn = before[0].indexOf('error');
  const kept = (row) => row.slice(0, before[0].length).map((cell, i) => (i === errorColumn ? cell !== '' : cell));
  expect(rows.map(kept)).toEqual(before.map(kept));
}

/** Each element of GraphML with its data by name, since the ids of keys mean nothing outside their file. */
function graphMlData(xml) {
  const names = new Map(Array.from(xml.matchAll(/<key id="(.*?)" .*attr.name="(.*?)"/g), ([, id, name]) => [id, name]));
  return Array.from(xml.matchAll(/^ *(<(?:graph|node|edge) .*?>)(.*)/gm), ([, tag, data]) => ({
    tag,
    ...Object.fromEntries(Array.from(data.matchAll(/key="(.*?)">(.*?)</g), ([, id, value]) => [names.get(id), value])),
  }));
}

const opened = async (location, name) => contentsOf((await readNetwork(readFileSync(location), { name })).network);

describe.each([
  ['61efceb', first],
  ['f28688b', second],
])('the release %s', (commit, { COMMAND_LINES, SEARCHES = [], STORED, ADDRESSES, SAVED_PAGE }) => {
  const own = (name) => here(`${commit}/${name}`);
  const [answers, contents] = ['answers', 'contents'].map((name) => JSON.parse(text(own(`${name}.json`))));

  it('still has its commands, flags, formats and exports', () => {
    const now = interfaceOf(ROOT);
    for (const [name, parts] of Object.entries(JSON.parse(text(own('interface.json')))))
      expect(now[name], name).toEqual(expect.arrayContaining(parts));
  });

  it.each(COMMAND_LINES)('answers %s as it did', (line) => {
    const [now, then] = [run(ROOT, line), answers[line]];
    expect(now.status, now.stderr).toBe(then.status);
    const objects = ({ stdout }) => (line.includes('--queries') ? stdout.trim().split('\n') : [stdout]).map(parseJson);
    if (then.stdout === '' || !/--(json|csv)$/.test(line)) expect(now.stdout).toBe(then.stdout);
    else if (line.endsWith('--csv')) expectCsv(now.stdout, then.stdout);
    else expect(objects(now)).toMatchObject(objects(then));
  });

  it.each(SEARCHES)('answers %s with the same keys, at no more cost', (line) => {
    const [now, then] = [run(ROOT, line), answers[line]].map(({ stdout }) => JSON.parse(stdout));
    const keysOf = (plan) => [plan, ...plan.edges].flatMap(Object.keys);
    expect(keysOf(now)).toEqual(expect.arrayContaining(keysOf(then)));
    expect(now.cost).toBeLessThanOrEqual(1.001 * then.cost);
  });

  describe.each(STORED)('the stored plan %s', (name, line) => {
    it('opens whole', async () => {
      expect(await opened(own(`stored/${name}`), name)).toMatchObject(contents[name]);
    });

    it('is still written with all that it held', async () => {
      const written = path(`${commit}-${name}`);
      expect(run(ROOT, `${line} --out ${written}`).status).toBe(0);
      const [now, then] = [text(written), text(own(`stored/${name}`))];
      if (name.endsWith('.csv')) expectCsv(now, then);
      else if (name.endsWith('json')) expect(JSON.parse(now)).toMatchObject(JSON.parse(then));
      else if (name.endsWith('.graphml')) expect(graphMlData(now)).toMatchObject(graphMlData(then));
      else expect(await opened(written, name)).toMatchObject(contents[name]);
    });
  });

  it('type-checks and runs a program that uses every export that it brought', () => {
    expect(JSON.parse(outputOf(ROOT, own('program.ts')))).toMatchObject(JSON.parse(text(own('program.json'))));
  });

  describe('in the explorer', () => {
    const open = useExplorer();
    it.each(ADDRESSES)('on %s opens %s', async (files, fragment, line) => {
      const [network, , nodes] = files.split(' ').map((name) => here(`inputs/${name}`));
      const { page, expectCost } = await open([network, nodes], { fragment });
      await expectCost(JSON.parse(answers[`${line} --json`].stdout));
      const command = await page.textContent('#command');
      expect([command.split(' ')[1], command.includes('--each')]).toEqual([
        line.split(' ')[0],
        line.includes('--each'),
      ]);
    });

    it.each(SAVED_PAGE ? ['its own page', 'today’s page'] : [])('shows its saved scenarios in %s', async (which) => {
      const stored = gunzipSync(readFileSync(own('stored/page.html.gz'))).toString();
      const savedPart = /(?<=<script id="saved" type="application\/json">).*?(?=<\/script>)/s;
      const [saved] = savedPart.exec(stored);
      expect(run(ROOT, `${SAVED_PAGE.line} --out ${path('today.html')}`).status).toBe(0);
      const html = which === 'its own page' ? stored : text(path('today.html')).replace(savedPart, () => saved);
      const { page, expectCost } = await open.visit(file('saved.html', html));
      const { scenarios } = JSON.parse(saved);
      for (const [i, scenario] of scenarios.entries()) {
        expect(await page.getByLabel(`Name of scenario ${i + 1}`).inputValue()).toBe(`Plan ${i + 1}`);
        await page.getByLabel(`Show scenario ${i + 1}`).click();
        await expectCost(scenario);
      }
      await page.click('#compare');
      await expectCost({ cost: scenarios[1].cost - scenarios[0].cost });
    });
  });
});
