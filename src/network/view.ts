// All that formats, drawing and questions may see of a network. Nodes and edges are numbers here, in input order.

import type { Directions, Graph } from '../core/base/graph.js';
import type { Point } from '../core/plane/segments.js';
import type { PackedProfiles } from '../core/profiles/packing.js';
import { counted } from '../text/phrases.js';
import type { Attributes, Column } from './attributes.js';
import { isBlank, textOf } from './attributes.js';
import type { Courses } from './courses.js';
import type { Lengths, NetworkData, TravelRules } from './data.js';
import type { Geometry } from './geometry.js';
import type { Edge, EdgeName, Name } from './names.js';
import type { Place } from './travel.js';

export interface NodeView {
  readonly count: number;
  readonly attributes: Attributes;
  /** Whether any node has a label that is not its id. */
  readonly hasLabels: boolean;
  id(node: number): string;
  /** The node's label or name, else its id. */
  label(node: number): string;
  /** The most readable text that finds this node again. */
  uniqueName(node: number): string;
  /** The node, or an error that says why there is none. With a mode it may be a place, whose number is `count` or more. */
  find(name: Name): number;
  /** As `find`, with the nearest node for a place. */
  findNode(name: Name): number;
  placeOf(node: number): Place | undefined;
  /** Of a node or a place. NaN if it has none. */
  position(node: number): Point;
  /** The node, or a negative number if the name fits none or several. */
  lookUp(name: string): number;
  /** For coordinates in or beside the network: the nearest node, and how far away it is. */
  near(text: string): { node: number; gap: number } | undefined;
  /** Whether it is the id, label or name of any node. */
  isName(text: string): boolean;
  /** Whether any of those starts with this text and a comma. */
  beginsName(text: string): boolean;
}

export interface EdgeView {
  /** The edges of the input. Points have none. */
  readonly listed: Graph;
  readonly attributes: Attributes;
  /** The ids that the input gave, which are used only if all differ. */
  readonly givenIds: Column | undefined;
  readonly aliases: readonly Column[];
  /** The attribute that the weights were read from, and their unit, where those are known. */
  readonly weightColumn: string | undefined;
  readonly unit: string | undefined;
  readonly directions: (() => Directions) | undefined;
  readonly travel: TravelRules | undefined;
  /** As in `NetworkData`. */
  lengths(): Lengths | undefined;
  readonly spurCount: number;
  /** By edge: its opposite arc, if the two are one road. */
  twins(): Int32Array | undefined;
  courses(): Courses;
  describe(edge: number): Edge;
  /** The listed edges that an id means: one, or the pieces of a line or a stretch. */
  withId(id: string): number[];
  /** The listed edges that an answer's edge is made of. A tour's link has none. */
  piecesOf(edge: Edge): number[];
  between(a: number, b: number): number[];
  /** All that a name means, each way as one edge. */
  named(name: EdgeName): Edge[];
}

/** How each edge stands in the unchanged cheapest network. */
export interface SpanningStatus {
  /** The listed edges; for points, the pairs of the plan and the next best. */
  readonly graph: Graph;
  /** The edges of the plan alone. On a map, those are whole stretches. */
  forest(): Graph;
  /** One node of the connected part that this node is in. */
  partOf(node: number): number;
  isChosen(edge: number): boolean;
  /** The edge, or the stretch that it is a piece of. */
  wholeOf(edge: number): Edge;
  /** What that would trade places with. */
  swapPartnerOf(edge: number): Edge | undefined;
}

export interface NetworkView {
  readonly nodes: NodeView;
  readonly edges: EdgeView;
  readonly geometry: Geometry;
  /** Whether any two nodes may be joined at their distance. */
  readonly isPoints: boolean;
  /** As in `NetworkData`. */
  readonly profiles: PackedProfiles | undefined;
  readonly isMatrix: boolean;
  /** Whether the file says which nodes `connect` joins. */
  readonly hasTerminals: boolean;
  readonly spanning: SpanningStatus;
  /** All that makes this network again. Its indexes are built when they are read. */
  data(withIndexes: boolean): NetworkData;
}

export function sizeText({ nodes, edges, isPoints, profiles }: NetworkView): string {
  const { count } = nodes;
  return isPoints
    ? counted(count, profiles ? 'sample' : 'point')
    : `${counted(count, 'node')} and ${counted(edges.listed.weight.length, 'edge')}`;
}

/** Whether each pair of nodes has a distance of its own, which no place explains: samples, or a full matrix. */
export function isComplete({ nodes: { count }, edges, profiles, isMatrix }: NetworkView): boolean {
  return profiles !== undefined || (isMatrix && edges.listed.weight.length === (count * (count - 1)) / 2);
}

/** Whether it is an ancestor in a phylogeny that its file gives no name. */
export function isUnnamedAncestor({ nodes: { attributes }, geometry }: NetworkView, node: number): boolean {
  return (
    geometry.root !== undefined &&
    textOf(attributes.get('leaf')?.(node)) === 'false' &&
    isBlank(attributes.get('label')?.(node))
  );
}
