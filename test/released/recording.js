// What is taken from a built checkout, in the same way when a release is recorded and when it is held against.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));

export function run(checkout, line) {
  const args = [join(checkout, 'dist/bin/spanwise.cjs'), ...line.split(' ')];
  return spawnSync(process.execPath, args, { cwd: here('inputs'), encoding: 'utf8' });
}

/** All that a program can see of a stored plan once it is opened. Attributes are compared as text. */
export function contentsOf(network) {
  const asText = (attributes) =>
    Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, `${value}`]));
  return {
    info: network.info(),
    nodes: network.nodes.map((id) => ({ ...network.node(id), attributes: asText(network.node(id).attributes) })),
    edges: network.sensitivity().edges.map(({ id, from, to, weight }) => ({ id, from, to, weight })),
  };
}

/** The flags of each command, the formats that can be named, and the exports of each entry. */
export function interfaceOf(checkout) {
  const help = (command) => run(checkout, `${command} --help`.trim()).stdout;
  const commandsOf = (parent) =>
    help(parent)
      .split('Commands:')[1]
      .split('\n\n')[0]
      .match(/(?<=^ {2})(?!help)[a-z]+/gm)
      .map((name) => `${parent} ${name}`.trim());
  const flags = [...commandsOf(''), ...commandsOf('task')].map((name) => [
    name,
    help(name).match(/(?<=^ {2}(-\w, )?)--[a-z-]+/gm),
  ]);
  const formats = /--format <name>.*?\)/s.exec(help('info'))[0].match(/(?<=")[\w-]+(?=")/g);
  const exports = ['index', 'core/index', 'formats/index', 'tasks/index'].map((entry) => [
    entry,
    readFileSync(join(checkout, `dist/${entry}.d.ts`), 'utf8').match(/\w+(?=,| \})/g),
  ]);
  return Object.fromEntries([...flags, ['--format', formats], ...exports]);
}

/** What a user's program prints, once it has passed the type checker. */
export function outputOf(checkout, program) {
  const folder = mkdtempSync(join(tmpdir(), 'spanwise-'));
  try {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(checkout, join(folder, 'node_modules/spanwise'));
    cpSync(program, join(folder, 'program.ts'));
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    const flags = ['--strict', '--lib', 'es2023', '--target', 'es2023', '--module', 'nodenext'];
    node(join(checkout, 'node_modules/typescript/bin/tsc'), ...flags, 'program.ts');
    return node('program.js');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
