import { identity } from '../core/base/arrays.js';
import { degreesOf, type Graph, NONE } from '../core/base/graph.js';
import { sortedOrder } from '../core/base/sort.js';
import { lazy } from '../lazy/value.js';
import type { Line, Positions } from '../network/geometry.js';
import type { Edge } from '../network/names.js';
import type { NetworkView } from '../network/view.js';
import type { Layout } from './layout/layout.js';
import { type Box, boxOf } from './layout/placement.js';
import { project, unproject } from './layout/projection.js';
import type { Backdrop, Marks } from './marks.js';
import type { Course } from './polylines.js';
import { packCourses } from './polylines.js';
import { roadClassOf, streetsOf } from './streets.js';
import { type BackdropRole, EDGE_STYLES } from './style.js';

export interface Layer {
  readonly role: BackdropRole;
  readonly edges: Int32Array;
}

const TIGHT = 0.05;
const CLOSE = 0.25;
/** Ids that Spanwise made up, or that only count: they would crowd out the drawing and say nothing. */
const NAMELESS = /^(node\d+_*|root_*|[-\d.e]+ [-\d.e]+( \(\d+\))?|\d{7,})$/;

/** A network with its layout: all that a painter needs to know, whatever the question. */
export class Scene {
  readonly network: NetworkView;
  readonly layout: Layout;
  /** The edges that can be drawn and pointed at. For points, those of the plan and the next best; for samples, the plan alone. */
  readonly graph: Graph;
  readonly box: Box;
  readonly degree: Int32Array;
  /** The usual distance between neighbours. */
  readonly spacing: number;
  /** The nodes that have a name worth showing, the most telling first. */
  readonly named = lazy(() => {
    const sizes = this.sampleCounts();
    const isTree = this.layout.kind === 'tree' || this.layout.kind === 'radial';
    const ranks = Float64Array.from(this.degree, (degree, node) => (sizes ? -sizes[node] : isTree ? degree : -degree));
    // On a map of roads, the nodes with names are stops and shops, which say less than the streets do.
    const isSite = this.isRoads ? (this.network.nodes.attributes.get('site') ?? (() => false)) : () => true;
    const isNumber = (node: number) => this.network.geometry.mayBend && /^\d+$/.test(this.network.nodes.label(node));
    return sortedOrder(ranks).filter(
      (node) => isSite(node) && sizes?.[node] !== 0 && this.hasName(node) && !isNumber(node),
    );
  });
  /** By node: how many samples it stands for, which is 0 for all but the first of equals. */
  readonly sampleCounts = lazy(() => {
    const firstOf = this.layout.samples?.firstOf;
    const counts = firstOf && new Int32Array(firstOf.length);
    for (let node = 0; firstOf && node < firstOf.length; node++) (counts as Int32Array)[firstOf[node]]++;
    return counts;
  });
  readonly streets = lazy(() => (this.layout.kind === 'map' ? streetsOf(this.network, this.polylines()) : []));
  /** Whether its edges have the classes of OpenStreetMap. */
  readonly isRoads: boolean;
  readonly isolated = lazy(() => identity(this.degree.length).filter((node) => this.degree[node] === 0));
  /** Of the graph's edges. */
  readonly polylines = lazy(() => packCourses(this.graph.weight.length, (edge) => this.#polyline(edge)));
  readonly #layers = new Map<Backdrop, Layer[]>();

  constructor(network: NetworkView, layout: Layout, box?: Box) {
    const { x, y } = layout;
    const graph = layout.samples?.tree ?? network.spanning.graph;
    const { from, to } = graph;
    this.network = network;
    this.layout = layout;
    this.graph = graph;
    this.isRoads = layout.kind === 'map' && network.edges.attributes.has('highway');
    const rim = this.trace(network.geometry.border ?? []);
    this.box = box ?? boxOf(x.concat(rim.filter((_, i) => i % 2 === 0)), y.concat(rim.filter((_, i) => i % 2 === 1)));
    this.degree = degreesOf(graph);
    const lengths = new Float64Array(from.length).map((_, edge) =>
      Math.hypot(x[from[edge]] - x[to[edge]], y[from[edge]] - y[to[edge]]),
    );
    const drawn = layout.samples ? lengths.filter(Boolean) : lengths;
    const median = drawn.sort()[drawn.length >> 1] || 1;
    this.spacing = Math.min(median, layout.kind === 'radial' ? 12 / x.length : 2 / Math.sqrt(x.length));
  }

  /** The backdrop's edges by role, the lowest layer first. */
  layers(backdrop: Backdrop): Layer[] {
    const layers = this.#layers.get(backdrop) ?? this.#sortIntoLayers(backdrop);
    this.#layers.set(backdrop, layers);
    return layers;
  }

  /** The same frame, for a network whose points lie elsewhere. */
  withPoints(network: NetworkView, box?: Box): Scene {
    const { x, y } = network.geometry.positions as Positions;
    const places = this.trace(Array.from(x, (east, node) => [east, y[node]]));
    const axis = (which: number) => places.filter((_, i) => i % 2 === which);
    return new Scene(network, { ...this.layout, x: axis(0), y: axis(1) }, box);
  }

  /** An edge of the drawing, by its number in `network.spanning`. */
  listed(edge: number): number {
    return this.layout.samples ? this.network.edges.between(this.graph.from[edge], this.graph.to[edge])[0] : edge;
  }

  hasName(node: number): boolean {
    return !NAMELESS.test(this.network.nodes.label(node));
  }

  isBend(node: number): boolean {
    return this.degree[node] === 2 && this.network.geometry.mayBend?.[node] === 1;
  }

  /** For an edge of an answer, which the network may lack. */
  polylineOf(edge: Edge): Course {
    const { network, layout } = this;
    const pieces = layout.kind === 'force' || layout.samples ? [] : network.edges.piecesOf(edge);
    if (pieces.length === 0)
      return [...this.spotOf(edge.from), ...this.trace(edge.bends ?? []), ...this.spotOf(edge.to)];
    return pieces.flatMap((piece) => this.#polyline(piece));
  }

  /** Where a node, or a place along an edge, is drawn. */
  spotOf(id: string): number[] {
    const { network, layout } = this;
    const place = network.nodes.placeOf(network.nodes.find(id));
    return place && layout.frame
      ? this.trace([place.point])
      : [layout.x, layout.y].map((values) => values[this.nodeNear(id)]);
  }

  /** A place that is on no edge has only the first node to stand for it. */
  nodeNear(id: string): number {
    const { nodes } = this.network;
    return nodes.placeOf(nodes.find(id))?.edge === NONE ? 0 : nodes.findNode(id);
  }

  /** A line of the map in the drawing. Empty if the drawing is no map. */
  trace(line: Line): number[] {
    const { frame } = this.layout;
    return frame
      ? line.flatMap(([x, y]) =>
          project(frame, x, y).map((value, axis) => (value - (axis === 0 ? frame.left : frame.top)) / frame.side),
        )
      : [];
  }

  /** The map's coordinates of a place in the drawing. */
  onMap(x: number, y: number): number[] | undefined {
    const { frame } = this.layout;
    return frame && unproject(frame, frame.left + x * frame.side, frame.top + y * frame.side);
  }

  /** The box around what an answer marks, if it marks anything. */
  boxAround({ edges, nodes }: Marks): Box | undefined {
    const ids = [...nodes.map(({ id }) => id), ...edges.flatMap(({ edge }) => [edge.from, edge.to])];
    const [x, y] = [0, 1].map((axis) => ids.map((id) => this.spotOf(id)[axis]));
    return ids.length > 0 ? boxOf(x, y) : undefined;
  }

  #polyline(edge: number): readonly number[] {
    return this.layout.polylines[edge] ?? this.#straight(this.graph.from[edge], this.graph.to[edge]);
  }

  #straight(a: number, b: number): number[] {
    const { x, y } = this.layout;
    return [x[a], y[a], x[b], y[b]];
  }

  #sortIntoLayers(backdrop: Backdrop): Layer[] {
    const edges = identity(this.graph.weight.length);
    if (this.layout.samples && backdrop !== 'sensitivity')
      return [{ role: backdrop === 'plan' ? 'plan' : 'tree', edges }];
    if (backdrop === 'network' && !this.isRoads) return this.network.isPoints ? [] : [{ role: 'network', edges }];
    const roles = Array.from(
      edges,
      backdrop === 'network' ? roadClassOf(this.network.edges) : (edge) => this.#roleOf(this.listed(edge), backdrop),
    );
    return [...new Set(roles)]
      .sort((a, b) => EDGE_STYLES[a].width - EDGE_STYLES[b].width)
      .map((role) => ({ role, edges: edges.filter((edge) => roles[edge] === role) }));
  }

  #roleOf(edge: number, backdrop: Backdrop): BackdropRole {
    const { spanning } = this.network;
    const isChosen = spanning.isChosen(edge);
    if (backdrop === 'plan') return isChosen ? 'plan' : 'unused';
    const partner = spanning.swapPartnerOf(edge);
    if (!partner) return isChosen ? 'bridge' : 'unused';
    const { weight } = spanning.wholeOf(edge);
    const margin = Math.abs(partner.weight - weight);
    const band = +(margin > TIGHT * weight) + +(margin > CLOSE * weight);
    return (isChosen ? (['tight', 'close', 'safe'] as const) : (['nearlyChosen', 'unchosen', 'unused'] as const))[band];
  }
}
