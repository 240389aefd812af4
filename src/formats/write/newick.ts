// A dendrogram, a plan or a tree as Newick. Every named node is a leaf, since many programs take inner labels for support.

import { identity } from '../../core/base/arrays.js';
import { SpanwiseError } from '../../core/base/errors.js';
import { degreesOf, type Graph, NONE } from '../../core/base/graph.js';
import { partsOf } from '../../core/base/parts.js';
import { preorder } from '../../core/trees/preorder.js';
import { toArray } from '../../lazy/list.js';
import { isUnnamedAncestor } from '../../network/view.js';
import { counted } from '../../text/phrases.js';
import type { Extract } from './extract.js';
import { nodesOf } from './extract.js';
import { printable } from './text.js';

interface NamedForest {
  readonly graph: Graph;
  /** One node of each tree. */
  readonly roots: readonly number[];
  nameOf(node: number): string | undefined;
}

export function* writeNewick(extract: Extract): Iterable<string> {
  const { graph, roots, nameOf } = extract.dendrogram ? dendrogramIn(extract, extract.dendrogram()) : treeIn(extract);
  // One further node above all roots makes the preorder start each tree at its own.
  const top = graph.nodeCount;
  const { nodeAt, parent, parentWeight } = preorder(
    {
      nodeCount: top + 1,
      from: Int32Array.from([...Array.from(graph.from), ...roots]),
      to: Int32Array.from([...Array.from(graph.to), ...roots.map(() => top)]),
      weight: Float64Array.from([...Array.from(graph.weight), ...roots.map(() => 0)]),
    },
    top,
  );
  const start = nodeAt.indexOf(top);
  const isBelow = (at: number, above: number) => parent[at] === above;
  for (let at = start + 1; at < nodeAt.length && parent[at] !== NONE; at++) {
    const name = nameOf(nodeAt[at]);
    if (isBelow(at + 1, at) || isBelow(at, start)) {
      const own = name === undefined ? '' : `${quoted(name)}:0${isBelow(at + 1, at) ? ',' : ''}`;
      yield `(${own}`;
      if (!isBelow(at + 1, at)) yield ');\n';
      continue;
    }
    yield `${quoted(name ?? '')}:${parentWeight[at]}`;
    let closed = at;
    while (!isBelow(closed, start) && !isBelow(at + 1, parent[closed])) {
      closed = parent[closed];
      yield isBelow(closed, start) ? ');\n' : `):${parentWeight[closed]}`;
    }
    if (!isBelow(closed, start)) yield ',';
  }
  if (roots.length > 1)
    extract.notice?.(`Nothing joins the parts, so the file has ${counted(roots.length, 'tree')}, one a line.`);
  if (identity(top).some((node) => /\p{Cc}/u.test(nameOf(node) ?? '')))
    extract.notice?.('Newick cannot hold the control characters in some names, so they are written as escapes.');
}

/** Unless it is in quotes, an underscore stands for a space. */
function quoted(name: string): string {
  return /^[A-Za-z\d.-]*$/.test(name) ? name : `'${printable(name).replaceAll("'", "''")}'`;
}

function dendrogramIn({ network }: Extract, graph: Graph): NamedForest {
  const { nodes } = network;
  const nameOf = (node: number) =>
    node < nodes.count && !isUnnamedAncestor(network, node) ? nodes.id(node) : undefined;
  const [degree, lower] = [degreesOf(graph), new Set(Array.from(graph.to))];
  const isRoot = (node: number) => !lower.has(node) && (degree[node] > 0 || nameOf(node) !== undefined);
  return { graph, roots: [...identity(graph.nodeCount).filter(isRoot)], nameOf };
}

function treeIn(extract: Extract): NamedForest {
  const { network, entries } = extract;
  const { nodes, geometry } = network;
  const edges = toArray(entries).flatMap(({ edge, notes }) => (notes.status === 'removed' ? [] : [edge]));
  const shown = nodesOf(extract);
  const local = new Map(Array.from(shown, (node, i) => [node, i]));
  const ends = (end: 'from' | 'to') => Int32Array.from(edges, (edge) => local.get(nodes.find(edge[end])) as number);
  const graph = {
    nodeCount: shown.length,
    from: ends('from'),
    to: ends('to'),
    weight: edges.map(({ weight }) => weight),
  };
  const [parts, degree] = [partsOf(graph, []), degreesOf(graph)];
  const rootOf = new Map<number, number>();
  const merit = (node: number) => (shown[node] === geometry.root ? Infinity : degree[node]);
  for (let node = 0; node < shown.length; node++) {
    const best = rootOf.get(parts.find(node));
    if (best === undefined || merit(node) > merit(best)) rootOf.set(parts.find(node), node);
  }
  if (edges.length + rootOf.size > shown.length || (edges.length === 0 && shown.length !== 1))
    throw new SpanwiseError(
      'not-a-forest',
      `Newick holds only trees, and this has ${edges.length > 0 ? 'a cycle' : 'no edges'}. Write the answer of connect or clusters, or another format.`,
    );
  const nameOf = (node: number) => (isUnnamedAncestor(network, shown[node]) ? undefined : nodes.id(shown[node]));
  return { graph, roots: [...rootOf.values()], nameOf };
}
