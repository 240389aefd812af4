// Which questions and controls suit a network, and what its users ask first.

import { identity } from '../core/base/arrays.js';
import type { Layout } from '../draw/layout/layout.js';
import { csvList } from '../formats/write/csv.js';
import { textOf } from '../network/attributes.js';
import { hasStreets } from '../network/streets.js';
import type { NetworkView } from '../network/view.js';
import { isComplete } from '../network/view.js';
import type { Values } from '../questions/argument.js';
import { QUESTIONS } from '../questions/catalogue.js';
import type { Description } from '../questions/description.js';

export interface Suitability {
  readonly first: Description;
  /** By the name of a question, or of an argument. */
  suits(name: string): boolean;
  /** Whether an argument that is mostly folded away is a usual one here. */
  isUsual(name: string): boolean;
  /** What a question starts with. */
  defaultsOf(kind: Description): Values;
}

export function suitabilityOf(network: NetworkView, layout: Layout): Suitability {
  const { nodes, edges, geometry, isPoints } = network;
  const setOf = (attribute: string, ...values: string[]) => {
    const column = nodes.attributes.get(attribute);
    const value = values.find((some) => column && identity(nodes.count).some((node) => textOf(column(node)) === some));
    return value && `${attribute}=${csvList([value])}`;
  };
  const [sources, terminals] = isPoints ? [setOf('kind', 'substation')] : [undefined, setOf('site', 'true')];
  const isBuilt = !isComplete(network) && geometry.root === undefined;
  const isMap = layout.kind === 'map' && geometry.ruler !== undefined;
  const hasEdges = isBuilt && !isPoints;
  const suited: Record<string, boolean> = {
    ...fill(['capacity', 'cables', 'feeders', 'radial', 'survive', 'against', 'effort', 'tour'], isBuilt),
    ...fill(['demand'], isBuilt && nodes.attributes.size > 0),
    ...fill(['dig', 'share', 'reach', 'built', 'factor', 'impact'], hasEdges),
    prize: hasEdges && nodes.attributes.size > 0,
    directed: hasEdges && !edges.travel,
    sources: isBuilt,
    obstacles: isMap,
    area: isMap && !isPoints,
    clearance: isMap && isPoints,
    move: isMap && isPoints,
  };
  const isTree = layout.kind === 'tree' || layout.kind === 'radial';
  const isRoutes = isTree || ((hasStreets(edges) || edges.travel !== undefined) && !terminals);
  const firstName = layout.samples ? 'clusters' : isRoutes ? 'distance' : 'connect';
  const usual = sources ? ['cables', 'survive'] : terminals ? ['cables', 'dig'] : [];
  return {
    first: QUESTIONS.find(({ name }) => name === firstName) as Description,
    suits: (name) => suited[name] ?? true,
    isUsual: (name) => usual.includes(name),
    defaultsOf({ name }) {
      if (name === 'connect') return { sources, terminals };
      return name === 'clusters' && layout.samples
        ? { threshold: `${firstThreshold(layout.samples.tree.weight)}` }
        : {};
    },
  };
}

function fill(names: readonly string[], value: boolean): Record<string, boolean> {
  return Object.fromEntries(names.map((name) => [name, value]));
}

/** Only a start for the slider: the middle edge of the tree, rounded. */
function firstThreshold(weights: ArrayLike<number>): number {
  return Number((Float64Array.from(weights).sort()[weights.length >> 1] ?? 0).toPrecision(2));
}
