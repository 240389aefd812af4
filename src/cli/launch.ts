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
  const code = readFileSync(filename);
  const source = `(function(module,require,__dirname){${code.toString('latin1')}\n})`;
  new Script(source, { filename, cachedData: bytecodeOf(filename, code) }).runInThisContext()(part, load, __dirname);
  return part.exports;
}

/** V8 compares only the source's length. So the cache starts with the source that it was made from. */
function bytecodeOf(filename: string, code: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(`${filename}.cache`);
    return code.equals(cache.subarray(0, code.length)) ? cache.subarray(code.length) : undefined;
  } catch {
    return undefined;
  }
}

load.resolve = require.resolve;
load('./cli-main.cjs');
