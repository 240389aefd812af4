#!/usr/bin/env node
// Loads the command line's parts with the bytecode that the build kept, since compiling them is most of a short run.
// Under another version of Node, V8 refuses that and compiles the source.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const [part, filename] = [{ exports: {} }, `${__dirname}/${name}`];
  loaded.set(name, part);
  const source = `(function(module,require,__dirname){${readFileSync(filename, 'utf8')}\n})`;
  new Script(source, { filename, cachedData: bytecodeOf(filename) }).runInThisContext()(part, load, __dirname);
  return part.exports;
}

function bytecodeOf(filename: string): Buffer | undefined {
  try {
    return readFileSync(`${filename}.cache`);
  } catch {
    return undefined;
  }
}

load.resolve = require.resolve;
load('./cli-main.cjs');
