// Graphs in JSON: node-link (NetworkX, d3), graphology, Cytoscape, or a plain list of edges.
import { type Fields, textOf } from '../../network/attributes.js';
import { chooseEnds, listColumns } from '../columns.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { Declared } from './declared.js';
import { isRecord } from './json-text.js';

export function readJsonGraph(document: unknown, reading: Reading): Draft {
  const top = isRecord(document) ? document : { edges: document };
  const elements = top.elements ?? (Array.isArray(document) && isRecord(document[0]?.data) ? document : undefined);
  if (elements !== undefined) return readCytoscape(elements, top);
  const edgeKey = ['links', 'edges'].find((key) => key in top);
  if (edgeKey === undefined) {
    throw badInput(
      'this JSON has no "links", "edges", "elements" or "features". Export it as node-link JSON or GeoJSON.',
    );
  }
  const nodes = recordsOf(top.nodes ?? [], 'nodes');
  const edges = recordsOf(top[edgeKey], edgeKey);
  const isGraphology = nodes.length > 0 && nodes.every((node) => 'key' in node && !('id' in node));
  return isGraphology ? readGraphology(nodes, edges, top) : readNodeLink(nodes, edges, edgeKey, top, reading);
}

function recordsOf(list: unknown, key: string): Fields[] {
  if (!Array.isArray(list)) throw badInput(`"${key}" is not a list. Export the file as node-link JSON.`, list);
  const bad = list.findIndex((item) => !isRecord(item));
  if (bad >= 0) throw badInput(`${key}[${bad}]: this is not an object. Correct it, or remove it.`, list[bad]);
  return list;
}

function fieldsIn(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

function readNodeLink(
  nodes: Fields[],
  edges: Fields[],
  edgeKey: string,
  top: Fields,
  { options, choices }: Reading,
): Draft {
  const graph = new Declared();
  const names = edges.length > 0 ? Object.keys(edges[0]) : ['source', 'target'];
  const isStandard = !options.ends && names.includes('source') && names.includes('target');
  const ends = isStandard ? ['source', 'target'] : chooseEnds(names, options.ends);
  if (!ends)
    throw badInput(
      `no two keys are clearly the ends of the edges. ${listColumns(names)}. Name them with --ends KEY,KEY.`,
    );
  choices.ends = ends.join(', ');
  // Where nodes have no ids, d3 refers to them by name or by position; after a simulation, by the node itself.
  const byName = edges.some((edge) => typeof edge[ends[0]] === 'string');
  const idKey = nodes.some((node) => 'id' in node) ? 'id' : byName ? 'name' : 'index';
  const endOf = (end: unknown) => textOf(isRecord(end) ? end[idKey] : end);
  for (const [i, node] of nodes.entries())
    graph.node(idKey === 'index' ? `${i}` : textOf(node[idKey]), node, () => `nodes[${i}]`);
  for (const [i, edge] of edges.entries())
    graph.edge(
      ends.map((end) => endOf(edge[end])),
      edge.id,
      edge,
      () => `${edgeKey}[${i}]`,
    );
  graph.directed = top.directed === true;
  graph.about = fieldsIn(top.graph);
  return graph.finish(['id'], [...ends, 'id']);
}

function readGraphology(nodes: Fields[], edges: Fields[], top: Fields): Draft {
  const graph = new Declared();
  for (const [i, node] of nodes.entries()) graph.node(textOf(node.key), fieldsIn(node.attributes), () => `nodes[${i}]`);
  for (const [i, { source, target, key, attributes }] of edges.entries()) {
    // The keys that graphology makes up differ from run to run.
    const id = textOf(key).startsWith('geid_') ? undefined : key;
    graph.edge([source, target].map(textOf), id, fieldsIn(attributes), () => `edges[${i}]`);
  }
  graph.directed = fieldsIn(top.options).type !== 'undirected' && edges.some((edge) => !edge.undirected);
  graph.about = fieldsIn(top.attributes);
  return graph.finish();
}

function readCytoscape(elements: unknown, top: Fields): Draft {
  const graph = new Declared();
  const groups = Array.isArray(elements) ? { elements } : fieldsIn(elements);
  for (const [key, list] of Object.entries(groups)) {
    for (const [i, element] of recordsOf(list, key).entries()) {
      const data = fieldsIn(element.data);
      const group =
        key === 'elements' ? (element.group ?? ('source' in data && 'target' in data ? 'edges' : 'nodes')) : key;
      const place = () => `${key}[${i}]`;
      if (group === 'edges') graph.edge([data.source, data.target].map(textOf), data.id, data, place);
      else graph.node(textOf(data.id), { ...fieldsIn(element.position), ...data }, place);
      graph.isDrawn ||= 'position' in element;
    }
  }
  graph.directed = top.directed === true;
  return graph.finish(['id'], ['id', 'source', 'target']);
}
