// What a map calls its streets, and the places on them.

import { adjacency } from '../core/base/adjacency.js';
import { NONE } from '../core/base/graph.js';
import { lazy } from '../lazy/value.js';
import { plainName } from './attributes.js';
import { itemsOf } from './conditions.js';
import type { EdgeView, NetworkView } from './view.js';

const NAME_COLUMNS = ['name', 'fullname', 'streetname', 'stname', 'street', 'roadname', 'ref'];

export function hasStreets({ attributes }: EdgeView): boolean {
  return attributes.has('highway') || (attributes.has('route') && attributes.has('name'));
}

export interface StreetNames {
  /** Empty if it has none. */
  ofEdge(edge: number): string;
  /** The streets that meet at a node, or the one that a place lies on. */
  at(node: number): string[];
  /** A street that is a few edges away, or nothing. */
  near(node: number): string;
}

/** The search for a street near a node passes so many others. */
const MAX_PASSED = 300;

/** So many passes over the edges cost about as much as listing those of every node. */
const MAX_SCANS = 48;

const KNOWN = new WeakMap<EdgeView, StreetNames | undefined>();

/** Undefined unless the edges are the named lines of a map. */
export function streetNamesOf(network: NetworkView): StreetNames | undefined {
  if (!KNOWN.has(network.edges)) KNOWN.set(network.edges, findNames(network));
  return KNOWN.get(network.edges);
}

function findNames({ nodes, edges, geometry }: NetworkView): StreetNames | undefined {
  const columns = NAME_COLUMNS.flatMap((wanted) =>
    [...edges.attributes].filter(([name]) => plainName(name) === wanted),
  );
  if (columns.length === 0 || !geometry.ruler || !(geometry.mayBend || geometry.shapeOf || hasStreets(edges)))
    return undefined;
  const { from, to } = edges.listed;
  const lists = lazy(() => adjacency(edges.listed));
  let scanCount = 0;
  const edgesAt = (node: number): ArrayLike<number> & Iterable<number> => {
    if (scanCount++ >= MAX_SCANS || !(from instanceof Int32Array && to instanceof Int32Array))
      return lists().edge.subarray(lists().start[node], lists().start[node + 1]);
    const found: number[] = [];
    for (const ends of [from, to])
      for (let edge = ends.indexOf(node); edge >= 0; edge = ends.indexOf(node, edge + 1)) found.push(edge);
    return found.sort((a, b) => a - b);
  };
  const ofEdge = (edge: number) => {
    for (const [, column] of columns) {
      const value = column(edge);
      if (value) return typeof value === 'string' && value[0] !== '[' ? value : itemsOf(value).join(' / ');
    }
    return '';
  };
  return {
    ofEdge,
    near(node) {
      const passed = new Set(nodes.placeOf(node)?.edge === NONE ? [] : [nodes.findNode(nodes.id(node))]);
      for (const some of passed) {
        for (const edge of passed.size < MAX_PASSED ? edgesAt(some) : []) {
          if (ofEdge(edge)) return ofEdge(edge);
          passed.add(from[edge]).add(to[edge]);
        }
      }
      return '';
    },
    at(node) {
      const place = nodes.placeOf(node);
      if (place) return place.edge === NONE ? [] : [ofEdge(place.edge)].filter(Boolean);
      return [...new Set(Array.from(edgesAt(node), ofEdge))].filter(Boolean);
    },
  };
}
