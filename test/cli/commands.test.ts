import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, watch } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { BIN, scratch, spanwise } from '../support/command.js';
import { range } from '../support/graphs.js';

const { folder, path, file } = scratch();
const run = (line, options) => spanwise(line.split(' '), { cwd: folder, ...options });
const json = (line, options) => JSON.parse(run(`${line} --json`, options).stdout);
const EDGES = 'from,to,weight\n1,2,1\n2,3,2\n3,10,4\n1,10,9\n"x,y",1,1\n-1.5,2,1\n';
file('net.csv', EDGES);
file('places.csv', 'id,kind,lon,lat\n1,home,0,0\n2,shop,1,0\n3,shop,2,0\n10,home,3,1\n"x,y",,0,1\n-1.5,,1,1\n');
const NET = 'net.csv --nodes places.csv';
cpSync('examples', path('examples'), { recursive: true });

it.each([
  '',
  'info',
  'distance',
  'closest',
  'meet',
  'tour',
  'connect',
  'sensitivity',
  'view',
  'task',
  'task validate',
  'task generate',
])('shows working examples in the help of "%s"', (command) => {
  const examples = run(`${command} --help`.trim()).stdout.match(/(?<=^ {2}spanwise ).*/gm);
  expect(examples.map((example) => run(example).status)).toEqual(examples.map(() => 0));
});

it('says what it read on standard error, and answers on standard output', () => {
  const { stdout, stderr } = run('distance - 1 10', { input: gzipSync(EDGES) });
  expect(stderr).toBe('Read 6 nodes and 6 edges as csv; ends: from, to; weight: weight.\n');
  expect(stdout).toMatch(/^Shortest route from 1 to 10\n {2}Cost {2}7\n/);
  expect(json(`info ${NET}`)).toMatchObject({
    nodes: 6,
    edges: 6,
    components: 1,
    kind: 'cyclic',
    choices: { weight: 'weight' },
  });
});

it.each([
  ['3,"x,y"', ['3', 'x,y']],
  ['x,y', ['x,y']],
  ['2..10', ['2', '3', '10']],
  ['kind=shop', ['2', '3']],
  ['@list.txt', ['10', 'x,y']],
  ['-1.5', ['-1.5']],
])('takes the set %s', (set, members) => {
  file('list.txt', '\ufeff10\r\n\r\nx,y\r\n');
  expect(json(`closest ${NET} ${set} 1 --each`).pairs.map((pair) => pair.from)).toEqual(members);
});

it('says first that a change splits the network', () => {
  expect(run('connect net.csv --forbid "x,y",1').stdout).toMatch(
    /^This splits the network, and cuts off 1 node: "x,y"\./,
  );
});

it('gives no route as an answer', () => {
  expect(json('distance - a d', { input: 'a,b,1\nc,d,1' }).cost).toBe(null);
});

it('stays short on a large network, and keeps control characters off the terminal', () => {
  const input = `from,to,weight\n${range(5000)
    .map((i) => `\u001b[2J${i},\u001b[2J${i + 1},1`)
    .join('\n')}`;
  const { stdout } = run('connect -', { input });
  expect([stdout.split('\n').length < 40, stdout.includes('--all')]).toEqual([true, true]);
  for (const flag of ['--all', '--csv', '--json', '--require e0']) {
    const { stdout: answer, stderr } = run(`connect - ${flag}`, { input });
    expect((answer + stderr).includes('\u001b')).toBe(false);
  }
});

it.each([
  ['distance net.csv 1 11', 1, /no node "11". Did you mean/],
  ['connect net.csv --require 1,2 --forbid 2,1', 1, /both required and forbidden/],
  ['connect absent.csv', 1, /absent.csv: no such file/],
  ['tour net.csv --stops 1,2 --link 1,3,1 --uses 2', 1, /use 0 to 1/],
  ['distance net.csv 1', 2, /needs <b>/],
  ['connect net.csv --price 1,2,cheap', 2, /Give A,B,COST/],
  ['connect net.csv --forbit 1,2', 2, /Did you mean --forbid/],
  ['connect net.csv --sources 1 --sources 2', 2, /only once/],
  ['connect net.csv --out plan.pdf', 2, /no known extension/],
])('explains the mistake in %s', (line, status, message) => {
  const result = run(line);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

describe('--queries', () => {
  it.each([
    ['distance', 'a,b\n1,10\n3,2', 'a,b,cost,error\n1,10,7,\n3,2,2,\n'],
    ['closest', 'first,second\n"1,2",3..10', 'first,second,cost,from,to,error\n"1,2",3..10,2,2,3,\n'],
    ['meet --at kind=shop', 'A;B\r\n1;1', 'A,B,cost,place,error\n1,1,2,2,\n'],
    [
      'tour --stops 1,10,2 --link 1,10,1',
      'between,uses\n0..1,0\n0..2,',
      'between,uses,cost,uses_of_link,error\n0..1,0,7,0,\n0..2,,3,2,\n',
    ],
    [
      'connect',
      'forbid,sources\n"1,2",\n,1..3',
      'forbid,sources,cost,difference,components,cuts_off,error\n"1,2",,17,8,1,false,\n,1..3,6,-3,1,false,\n',
    ],
  ])('answers %s a row at a time', (command, input, stdout) => {
    expect(run(`${command} ${NET} --queries -`, { input })).toMatchObject({ status: 0, stdout });
  });

  it('reports a bad row with its number, and answers the rest', () => {
    const rows = range(30_000).map((i) => (i === 25_000 ? '1,nowhere' : '1,3'));
    file('asked.csv', `a,b\n${rows.join('\n')}`);
    const { status, stdout, stderr } = run('distance net.csv --queries asked.csv --json');
    const answers = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([status, answers.filter(({ cost }) => cost === 3).length, answers[25_000].row]).toEqual([1, 29_999, 25_001]);
    expect(stderr).toMatch(/asked.csv: row 25001, on line 25002: There is no node "nowhere"/);
  });

  it('answers a row before the next has come', async () => {
    const child = spawn(process.execPath, [BIN, 'distance', 'net.csv', '--queries', '-'], { cwd: folder });
    child.stdin.write('a,b\n1,3\n');
    let output = '';
    for await (const chunk of child.stdout) {
      output += chunk;
      if (output.endsWith('1,3,3,\n')) child.stdin.end('1,2\n');
    }
    expect(output).toBe('a,b,cost,error\n1,3,3,\n1,2,1,\n');
  });
});

describe('--out', () => {
  it.each(['csv', 'json', 'geojson', 'graphml'])('writes %s that reads back, for every question', (extension) => {
    const questions = [
      'distance 1 10',
      'closest 1 3,10',
      'meet 1 3 --at 10',
      'tour --stops 1,10,1 --link 2,3,1',
      'sensitivity',
    ];
    for (const [command, ...rest] of questions.map((question) => question.split(' '))) {
      expect(run([command, NET, ...rest, `--out plan.${extension}`].join(' ')).status).toBe(0);
      expect(json(`distance plan.${extension} 1 2`).cost).toBe(1);
    }
  });

  it('never overwrites an input, under any name', () => {
    symlinkSync('net.csv', path('alias.csv'));
    for (const target of ['net.csv', './places.csv', 'alias.csv']) {
      expect(run(`connect ${NET} --out ${target}`)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('never overwritten'),
      });
    }
    expect(readFileSync(path('net.csv'), 'utf8')).toBe(EDGES);
  });

  it('keeps the old file if the new one cannot be made', () => {
    file('old.geojson', 'kept');
    expect([run('connect net.csv --out old.geojson').status, readFileSync(path('old.geojson'), 'utf8')]).toEqual([
      1,
      'kept',
    ]);
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  it('leaves no file after Ctrl-C', async () => {
    mkdirSync(path('stopped'));
    file(
      'long.csv',
      range(400_000)
        .map((i) => `${i},${i + 1},1`)
        .join('\n'),
    );
    const child = spawn(process.execPath, [BIN, 'connect', 'long.csv', '--out', 'stopped/plan.csv'], {
      cwd: folder,
      stdio: 'ignore',
    });
    const watcher = watch(path('stopped'), () => {
      watcher.close();
      child.kill('SIGINT');
    });
    const [, signal] = await once(child, 'exit');
    expect([signal, readdirSync(path('stopped'))]).toEqual(['SIGINT', []]);
  });
});

it('never runs bytecode that is older than its source', () => {
  cpSync('dist/bin', path('copy/bin'), { recursive: true });
  const part = readdirSync(path('copy/bin')).find(
    (name) => name.endsWith('.cjs') && readFileSync(path(`copy/bin/${name}`), 'utf8').includes('hat-if questions'),
  );
  // An edit of the same length, which V8 itself would not notice.
  file(
    `copy/bin/${part}`,
    readFileSync(path(`copy/bin/${part}`), 'utf8').replaceAll('hat-if questions', 'HAT-IF QUESTIONS'),
  );
  expect(execFileSync(process.execPath, [path('copy/bin/spanwise.cjs'), '--help'], { encoding: 'utf8' })).toContain(
    'HAT-IF QUESTIONS',
  );
});
