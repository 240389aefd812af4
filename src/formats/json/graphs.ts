// Graphs in JSON: node-link and adjacency (NetworkX, d3), graphology, and Cytoscape.

import type { Fields } from '../../network/attributes.js';
import { textOf } from '../../network/attributes.js';
import { chooseEnds } from '../columns/ends.js';
import { listColumns } from '../columns/names.js';
import { GraphBuilder } from '../graph/graph-builder.js';
import type { Draft } from '../model/draft.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import type { JsonDocument } from './document.js';
import { fieldsIn, firstOf, listIn, membersOf } from './document.js';
import { forEachRecord, isRecord, type JsonText } from './text.js';

type Members = JsonDocument['members'];

/** Undefined if the document is none of these. */
export function readJsonGraph({ members, items }: JsonDocument, reading: Reading): Draft | undefined {
  const elements = members.get('elements');
  const isDirected = members.get('directed')?.parse() === true;
  if (items) return isRecord(firstOf(items()).data) ? readCytoscape([['elements', items()]], false) : undefined;
  if (elements?.isList) return readCytoscape([['elements', elements.items()]], isDirected);
  if (elements) {
    const groups = membersOf(elements);
    return readCytoscape(
      [...groups.keys()].map((key) => [key, listIn(groups, key)]),
      isDirected,
    );
  }
  const edgeKey = ['links', 'edges', 'adjacency'].find((key) => members.has(key));
  if (edgeKey === undefined) return undefined;
  const node = firstOf(listIn(members, 'nodes'));
  return 'key' in node && !('id' in node)
    ? readGraphology(members, reading)
    : readNodeLink(members, edgeKey, isDirected, reading);
}

function declared(edgeKey: string): GraphBuilder {
  return new GraphBuilder((index, part) => `${part === 'node' ? 'nodes' : edgeKey}[${index}]`);
}

function readNodeLink(members: Members, edgeKey: string, isDirected: boolean, { options, choices }: Reading): Draft {
  const graph = declared(edgeKey);
  const edges = () => listIn(members, edgeKey);
  const sample = firstOf(edges());
  const names = Object.keys(sample).length > 0 ? Object.keys(sample) : ['source', 'target'];
  const isStandard = !options.ends && names.includes('source') && names.includes('target');
  const ends = isStandard ? ['source', 'target'] : chooseEnds(names, options.ends);
  if (!ends)
    throw badInput(
      `no two keys are clearly the ends of the edges. ${listColumns(names)}. Name them with --ends KEY,KEY.`,
    );
  choices.ends = ends.join(', ');
  // Where nodes have no ids, d3 refers to them by name or by position; after a simulation, by the node itself.
  const [firstNode] = listIn(members, 'nodes');
  const idKey =
    !firstNode?.isObject || 'id' in fieldsIn(firstNode.parse())
      ? 'id'
      : typeof sample[ends[0]] === 'string'
        ? 'name'
        : 'index';
  const ids: string[] = [];
  let count = 0;
  for (const item of listIn(members, 'nodes')) {
    const node = item.parse();
    const id = idKey === 'index' ? `${count}` : textOf(isRecord(node) ? node[idKey] : node);
    graph.node(id, fieldsIn(node), count++);
    if (edgeKey === 'adjacency') ids.push(id);
  }
  const endOf = (end: unknown) => textOf(isRecord(end) ? end[idKey] : end);
  count = 0;
  const done = new Set<string>();
  for (const item of edges()) {
    const edge = item.parse();
    if (edgeKey === 'adjacency') {
      // An undirected edge is listed at both its ends.
      const from = ids[count] ?? '';
      for (const link of Array.isArray(edge) ? edge.map(fieldsIn) : [{}]) {
        if (isDirected || !done.has(textOf(link.id)))
          graph.edge([from, textOf(link.id)], undefined, link, count, isDirected);
      }
      done.add(from);
    } else if (Array.isArray(edge) && edge.length <= 3) {
      graph.edge(
        [edge[0], edge[1]].map(endOf),
        undefined,
        isRecord(edge[2]) ? edge[2] : { weight: edge[2] },
        count,
        isDirected,
      );
    } else {
      const fields = fieldsIn(edge);
      graph.edge(
        ends.map((end) => endOf(fields[end])),
        fields.id,
        fields,
        count,
        isDirected,
      );
    }
    if (++count % 0x4000 === 0) options.onProgress?.(item.share);
  }
  graph.about = fieldsIn(members.get('graph')?.parse());
  return {
    ...graph.finish(['id'], [...ends, 'id']),
    madeUpIds: idKey === 'index' ? 'position' : undefined,
    isUndirected: members.get('directed')?.parse() === false && !graph.isOwn,
    isTable: !members.has('directed') && !firstNode,
  };
}

function readGraphology(members: Members, { options }: Reading): Draft {
  const graph = declared('edges');
  const isUndirected = fieldsIn(members.get('options')?.parse()).type === 'undirected';
  forEachRecord(listIn(members, 'nodes'), 'nodes', ({ key, attributes }, i) =>
    graph.node(textOf(key), fieldsIn(attributes), i),
  );
  const addEdge = ({ source, target, key, attributes, undirected }: Fields, i: number) => {
    // The keys that graphology makes up differ from run to run.
    const id = textOf(key).startsWith('geid_') ? undefined : key;
    graph.edge([source, target].map(textOf), id, fieldsIn(attributes), i, !isUndirected && !undirected);
  };
  forEachRecord(listIn(members, members.has('links') ? 'links' : 'edges'), 'edges', addEdge, options.onProgress);
  graph.about = fieldsIn(members.get('attributes')?.parse());
  return { ...graph.finish(), isUndirected };
}

function readCytoscape(groups: [string, Iterable<JsonText>][], isDirected: boolean): Draft {
  const graph = new GraphBuilder((index, part) => `${groups[0][0] === 'elements' ? 'elements' : `${part}s`}[${index}]`);
  for (const [key, list] of groups) {
    forEachRecord(list, key, (element, i) => {
      const data = fieldsIn(element.data);
      const group =
        key === 'elements' ? (element.group ?? ('source' in data && 'target' in data ? 'edges' : 'nodes')) : key;
      if (group === 'edges') graph.edge([data.source, data.target].map(textOf), data.id, data, i, isDirected);
      else graph.node(textOf(data.id), { ...fieldsIn(element.position), ...data }, i);
      graph.isDrawn ||= 'position' in element;
    });
  }
  return graph.finish(['id'], ['id', 'source', 'target']);
}
