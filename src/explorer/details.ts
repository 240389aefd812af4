// The card that describes a node or an edge, and its part in the answer on the screen.

import { identity } from '../core/base/arrays.js';
import { NONE } from '../core/base/graph.js';
import { clustersIn } from '../draw/clusters.js';
import type { Drawing } from '../draw/drawing.js';
import type { Scene } from '../draw/scene.js';
import { EDGE_STYLES, NODE_STYLES } from '../draw/style.js';
import { shortened } from '../draw/text.js';
import { type Attributes, fieldsOf, textOf } from '../network/attributes.js';
import type { Edge } from '../network/names.js';
import type { NetworkView } from '../network/view.js';
import { Labels } from '../questions/report.js';
import { amountText, counted, numberText, someOf } from '../text/phrases.js';
import { byId, element, factList, fillWith } from './dom.js';
import type { EdgeTarget, Stroke, Target } from './picking.js';
import { strokesOn } from './picking.js';

const MAX_FACTS = 14;
const OFFSET = 16;

type Fact = readonly [string, string];

interface Card {
  readonly title: string;
  readonly facts: readonly Fact[];
}

export function showDetails(scene: Scene, drawing: Drawing, target: Target, x: number, y: number): void {
  const card = byId('details');
  const { title, facts } =
    'node' in target ? aboutNode(scene, drawing, target.node) : aboutEdge(scene, drawing, target);
  const shown = facts.slice(0, MAX_FACTS).map(([name, value]): Fact => [shortened(name, 24), shortened(value, 60)]);
  fillWith(card, element('strong', {}, shortened(title, 100)), factList(shown));
  card.hidden = false;
  const { clientWidth, clientHeight } = byId('drawing');
  const beside = (at: number, size: number, room: number) =>
    Math.max(at + OFFSET + size > room ? at - OFFSET - size : at + OFFSET, 0);
  card.style.translate = `${beside(x, card.offsetWidth, clientWidth)}px ${beside(y, card.offsetHeight, clientHeight)}px`;
}

export function hideDetails(): void {
  byId('details').hidden = true;
}

function aboutNode(scene: Scene, drawing: Drawing, node: number): Card {
  const { network, layout } = scene;
  const { nodes } = network;
  const title = new Labels(network).node(nodes.id(node));
  const roles = drawing.symbols
    .filter((symbol) => symbol.nodes.includes(node))
    .map(({ role }) => NODE_STYLES[role].name);
  const firstOf = layout.samples?.firstOf;
  const equals = firstOf
    ? identity(nodes.count).filter((other) => other !== node && firstOf[other] === firstOf[node])
    : [];
  const names = Array.from(equals.slice(0, 4), (other) => nodes.label(other));
  return {
    title,
    facts: present([
      ['In this answer', roles.join(', ')],
      ['Cluster', clusterText(scene, drawing, node)],
      ['At 0 from it', someOf(names, 4, equals.length)],
      ['Id', nodes.id(node) === title ? '' : nodes.id(node)],
      ...factsOf(nodes.attributes, node).filter(([, value]) => value !== title && value !== nodes.id(node)),
    ]),
  };
}

function clusterText(scene: Scene, drawing: Drawing, node: number): string {
  const { clusterOf, sizes = [] } = clustersIn(scene, drawing) ?? {};
  const cluster = clusterOf?.[node] ?? NONE;
  return cluster === NONE ? '' : `${cluster + 1}, with ${counted(sizes[cluster], 'member')}`;
}

function aboutEdge(scene: Scene, drawing: Drawing, target: EdgeTarget): Card {
  const { network, layout } = scene;
  const { nodes, edges, spanning } = network;
  const [from, to] = target.ends.map((node) => nodes.id(node));
  const isListed = target.edge !== NONE && !layout.samples;
  const edge = isListed ? spanning.wholeOf(target.edge) : { id: '', from, to, weight: target.weight };
  const found = strokesOn(drawing, target);
  const detail = found.flatMap(({ strokes, index }) => strokes.details?.[index] ?? [])[0];
  const isPlain =
    !layout.samples && drawing.backdrop !== 'network' && drawing.strokes.length === 0 && drawing.symbols.length === 0;
  const twins = isListed ? edges.between(...target.ends).length - 1 : 0;
  return {
    title: new Labels(network).edge(edge),
    facts: present([
      ['In this answer', partText(scene, drawing, target, found)],
      ...(detail ? cableFacts(detail, network) : []),
      [detail?.length === undefined ? 'Weight' : '', amountText(edge.weight, edges.unit)],
      ...(isPlain && target.edge !== NONE ? swapFacts(network, target.edge) : []),
      ['Parallel edges', twins > 0 ? `${twins} more` : ''],
      ['Edge', edge.id],
      ...(isListed ? factsOf(edges.attributes, target.edge) : []),
    ]),
  };
}

function partText(scene: Scene, drawing: Drawing, target: EdgeTarget, found: readonly Stroke[]): string {
  const { backdrop, threshold, isAnswer } = drawing;
  if (!isAnswer) return '';
  const roles = new Set(found.map(({ strokes }) => strokes.role));
  const link = found.find(({ strokes }) => strokes.role === 'linkage');
  const joins = link && link.strokes.weights[link.index] <= (threshold as number);
  const isChosen =
    backdrop !== 'network' &&
    target.edge !== NONE &&
    (scene.layout.samples || scene.network.spanning.isChosen(target.edge));
  const parts = [
    isChosen && !roles.has('removed') && !roles.has('forbidden') && 'built',
    joins && `holds cluster ${clusterText(scene, drawing, target.ends[0])}`,
    ...[...roles].map((role) => role !== 'linkage' && (PARTS[role] ?? EDGE_STYLES[role].name.toLowerCase())),
  ].filter(Boolean);
  return parts.join(', ') || 'not used';
}

/** Where the legend's words would not do. */
const PARTS: Partial<Record<string, string>> = { cable: 'built', ring: 'built', plan: 'built', route: 'on the route' };

function cableFacts({ load, cable, cables, reach, ring, digging, length }: Edge, { edges }: NetworkView): Fact[] {
  const unit = edges.lengths()?.unit ?? edges.unit;
  const text = (value: number | undefined, own?: string) => (value === undefined ? '' : amountText(value, own));
  return [
    ['Ring', text(ring)],
    [ring === undefined ? 'Load' : 'Load after a cut', text(load)],
    ['Cable', cables?.map(({ name, count }) => (count > 1 ? `${count} × ${name}` : name)).join(', ') ?? cable ?? ''],
    ['Length', text(length, unit)],
    ['Reach', text(reach, unit)],
    ['Digging', digging ? numberText(digging) : ''],
  ];
}

/** These hold only for the plan that joins all nodes, with nothing changed. */
function swapFacts(network: NetworkView, edge: number): Fact[] {
  const { spanning, edges } = network;
  const [partner, isChosen] = [spanning.swapPartnerOf(edge), spanning.isChosen(edge)];
  if (!partner) return isChosen ? [['Replaced by', 'nothing: it is a bridge']] : [];
  return [
    [isChosen ? 'Leaves above' : 'Enters below', amountText(partner.weight, edges.unit)],
    [isChosen ? 'Replaced by' : 'Would replace', new Labels(network).edge(partner)],
  ];
}

function present(facts: readonly Fact[]): Fact[] {
  return facts.filter(([name, value]) => name !== '' && value !== '');
}

function factsOf(attributes: Attributes, row: number): Fact[] {
  return Object.entries(fieldsOf(attributes, row)).map(([name, value]) => [name, textOf(value)]);
}
