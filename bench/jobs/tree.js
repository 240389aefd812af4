// Indexes a random tree of so many nodes, and asks it a tenth as many distances.
import { Tree } from '../../dist/core/index.js';
import { randomGraph } from '../inputs.js';

const graph = randomGraph(Number(process.argv[2]), Number(process.argv[2]) - 1);
const tree = new Tree(graph);
for (let edge = 0; edge < graph.weight.length; edge += 10) {
  if (tree.distance(graph.from[edge], graph.to[edge]) !== graph.weight[edge]) throw new Error('A distance is wrong.');
}
