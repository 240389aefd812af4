// The cost of the cheapest network of a CSV file, as one would find it without Spanwise.
import { readFileSync } from 'node:fs';
import createGraph from 'ngraph.graph';
import kruskal from 'ngraph.kruskal';
import Papa from 'papaparse';

const graph = createGraph();
const { data } = Papa.parse(readFileSync(process.argv[2], 'utf8'), { header: true, skipEmptyLines: true });
const weightBetween = (a, b) => graph.getLink(a, b)?.data ?? Infinity;
// The graph keeps one link for each ordered pair.
for (const { from, to, weight } of data) graph.addLink(from, to, Math.min(Number(weight), weightBetween(from, to)));
const tree = kruskal(graph, (link) => link.data);
console.log(`Cost ${tree.reduce((total, { fromId, toId }) => total + weightBetween(fromId, toId), 0)}`);
