// Holds this code to the release that record.js was run on. Keys and trailing columns may be added; nothing may go.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { readNetwork } from '../../src/formats/index.js';
import { ROOT, scratch, spanwise } from '../support/command.js';
import { useExplorer } from '../support/page.js';
import { ADDRESSES, COMMAND_LINES, STORED } from './cases.js';
import { contentsOf } from './contents.js';

const here = (name) => join(ROOT, 'test/released', name);
const text = (path) => readFileSync(path, 'utf8');
const ANSWERS = JSON.parse(text(here('answers.json')));
const CONTENTS = JSON.parse(text(here('contents.json')));
const { folder, path, file } = scratch();
const run = (line) => spanwise(line.split(' '), { cwd: here('inputs') });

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

it.each(COMMAND_LINES)('answers %s as the release did', (line) => {
  const [now, then] = [run(line), ANSWERS[line]];
  expect(now.status, now.stderr).toBe(then.status);
  const objects = ({ stdout }) => (line.includes('--queries') ? stdout.trim().split('\n') : [stdout]).map(parseJson);
  if (then.stdout === '' || !/--(json|csv)$/.test(line)) expect(now.stdout).toBe(then.stdout);
  else if (line.endsWith('--csv')) expectCsv(now.stdout, then.stdout);
  else expect(objects(now)).toMatchObject(objects(then));
});

/** Each element of GraphML with its data by name, since the ids of keys mean nothing outside their file. */
function graphMlData(xml) {
  const names = new Map(Array.from(xml.matchAll(/<key id="(.*?)" .*attr.name="(.*?)"/g), ([, id, name]) => [id, name]));
  return Array.from(xml.matchAll(/^ *(<(?:graph|node|edge) .*?>)(.*)/gm), ([, tag, data]) => ({
    tag,
    ...Object.fromEntries(Array.from(data.matchAll(/key="(.*?)">(.*?)</g), ([, id, value]) => [names.get(id), value])),
  }));
}

describe.each(STORED)('the stored plan %s', (name, line) => {
  it('opens whole', async () => {
    const { network } = await readNetwork(readFileSync(here(`stored/${name}`)), { name });
    expect(contentsOf(network)).toMatchObject(CONTENTS[name]);
  });

  it('is still written with all that it held', () => {
    expect(run(`${line} --out ${path(name)}`).status).toBe(0);
    const [now, then] = [text(path(name)), text(here(`stored/${name}`))];
    if (name.endsWith('.csv')) expectCsv(now, then);
    else if (name.endsWith('json')) expect(JSON.parse(now)).toMatchObject(JSON.parse(then));
    else expect(graphMlData(now)).toMatchObject(graphMlData(then));
  });
});

it('type-checks and runs a program that uses every export of the release', () => {
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/spanwise'));
  cpSync(here('program.ts'), path('program.ts'));
  file('package.json', '{ "type": "module" }');
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const flags = ['--strict', '--lib', 'es2023', '--target', 'es2023', '--module', 'nodenext'];
  node(join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'program.ts');
  expect(JSON.parse(node('program.js'))).toMatchObject(JSON.parse(text(here('program.json'))));
});

describe('an explorer address', () => {
  const open = useExplorer();
  it.each(ADDRESSES)('on %s opens %s', async (files, fragment, line) => {
    const [network, , nodes] = files.split(' ').map((name) => here(`inputs/${name}`));
    const { page, expectCost } = await open([network, nodes], { fragment });
    await expectCost(JSON.parse(ANSWERS[`${line} --json`].stdout));
    const command = await page.textContent('#command');
    expect([command.split(' ')[1], command.includes('--each')]).toEqual([line.split(' ')[0], line.includes('--each')]);
  });
});
