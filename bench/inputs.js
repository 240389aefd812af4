// Seeded networks for the benchmarks.
import { closeSync, existsSync, openSync, renameSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../dist/core/base/random.js';
import { WORK } from './measure.js';

/** A random tree and further random edges, in shuffled order, with weights from 1 to a million. */
export function randomGraph(nodeCount, edgeCount) {
  const random = new Random(1);
  const ids = random.permutation(nodeCount);
  const [from, to, weight] = [new Int32Array(edgeCount), new Int32Array(edgeCount), new Float64Array(edgeCount)];
  random.permutation(edgeCount).forEach((slot, edge) => {
    const inTree = edge < nodeCount - 1;
    from[slot] = ids[inTree ? edge + 1 : random.below(nodeCount)];
    to[slot] = ids[random.below(inTree ? edge + 1 : nodeCount)];
    weight[slot] = random.between(1, 1e6);
  });
  return { nodeCount, from, to, weight };
}

export function gridEdges(side) {
  const random = new Random(2);
  const edges = [];
  for (let node = 0; node < side * side; node++) {
    for (const next of [(node + 1) % side > 0 && node + 1, node + side < side * side && node + side]) {
      if (next) edges.push({ from: `n${node}`, to: `n${next}`, weight: random.between(1, 100) });
    }
  }
  return edges;
}

/** Joins random subtrees until one is left. The leaves are t0, t1, … */
export function randomNewick(leafCount) {
  const random = new Random(3);
  const subtrees = Array.from({ length: leafCount }, (_, leaf) => `t${leaf}`);
  const take = () => `${subtrees.splice(random.below(subtrees.length), 1)}:${random.fraction().toFixed(6)}`;
  while (subtrees.length > 1) subtrees.push(`(${take()},${take()})`);
  return `${subtrees[0]};`;
}

/** Writes a file of the work folder, unless it is there. */
export function tableFile(name, header, rowCount, rowAt) {
  const path = join(WORK, name);
  if (existsSync(path)) return path;
  const file = openSync(`${path}.part`, 'w');
  writeSync(file, `${header}\n`);
  for (let first = 0; first < rowCount; first += 10_000) {
    const rows = Array.from({ length: Math.min(10_000, rowCount - first) }, (_, i) => `${rowAt(first + i)}\n`);
    writeSync(file, rows.join(''));
  }
  closeSync(file);
  renameSync(`${path}.part`, path);
  return path;
}

/** A random graph as CSV with text names, and a tenth as many nodes as rows. */
export function randomCsv(rowCount) {
  const { from, to, weight } = randomGraph(rowCount / 10, rowCount);
  const rowAt = (row) => `site_${from[row]},site_${to[row]},${weight[row]}`;
  return tableFile(`edges-${rowCount}.csv`, 'from,to,weight', rowCount, rowAt);
}
