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

/** A grid of streets with bends, in which a street is the likelier to be there, and the faster, the rounder its number. */
export function roadLikeGraph(wantedNodes) {
  const random = new Random(6);
  const side = Math.round(Math.sqrt(wantedNodes / 2.1));
  const graph = { nodeCount: side * side, from: [], to: [], weight: [] };
  const rank = (line) => Math.min(31 - Math.clz32(line & -line || 64), 6);
  for (let node = 0; node < side * side; node++) {
    const [x, y] = [node % side, Math.floor(node / side)];
    for (const [next, along, across] of [
      [node + 1, y, x + 1],
      [node + side, x, y + 1],
    ]) {
      // Only main roads cross the rivers and railways between districts.
      const isBarred = rank(across + 3) >= 4 && rank(along) < rank(across + 3) - 1;
      if (across >= side || isBarred || (rank(along) < 3 && random.fraction() < 0.3)) continue;
      const bend = graph.nodeCount++;
      graph.from.push(node, bend);
      graph.to.push(bend, next);
      graph.weight.push(...[0, 0].map(() => random.between(200, 600) * (8 - rank(along))));
    }
  }
  return {
    nodeCount: graph.nodeCount,
    from: Int32Array.from(graph.from),
    to: Int32Array.from(graph.to),
    weight: Float64Array.from(graph.weight),
  };
}
