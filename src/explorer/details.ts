// The card that describes a node or an edge.

import { NONE } from '../core/base/graph.js';
import { shortened } from '../draw/text.js';
import { type Attributes, fieldsOf, textOf } from '../network/attributes.js';
import type { NetworkView, NodeView } from '../network/view.js';
import { Labels } from '../questions/report.js';
import { amountText, numberText } from '../text/phrases.js';
import { byId, element, factList, fillWith } from './dom.js';
import type { EdgeTarget, Target } from './picking.js';

const MAX_FACTS = 12;
const OFFSET = 16;

type Fact = readonly [string, string];

export function showDetails(network: NetworkView, target: Target, x: number, y: number): void {
  const card = byId('details');
  const { title, facts } =
    'node' in target
      ? aboutNode(network.nodes, target.node)
      : target.edge === NONE
        ? aboutPair(network, target)
        : aboutEdge(network, target.edge);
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

function aboutNode(nodes: NodeView, node: number): { title: string; facts: Fact[] } {
  const title = nodes.label(node);
  const facts = factsOf(nodes.attributes, node).filter(([, value]) => value !== title);
  return { title, facts };
}

function aboutPair(
  { nodes, edges }: NetworkView,
  { ends, weight, load }: EdgeTarget,
): { title: string; facts: Fact[] } {
  const facts: Fact[] = [['Weight', amountText(weight, edges.unit)]];
  if (load !== undefined) facts.push(['Load', numberText(load)]);
  return { title: ends.map((node) => nodes.label(node)).join(' – '), facts };
}

function aboutEdge({ nodes, edges, spanning }: NetworkView, edge: number): { title: string; facts: Fact[] } {
  const { graph } = spanning;
  const labels = new Labels(nodes);
  const described = spanning.wholeOf(edge);
  const partner = spanning.swapPartnerOf(edge);
  const isChosen = spanning.isChosen(edge);
  const twins = edges.between(graph.from[edge], graph.to[edge]).length - 1;
  const facts: Fact[] = [
    ['Weight', amountText(described.weight, edges.unit)],
    ['Unchanged plan', isChosen ? `built${partner ? '' : ', a bridge'}` : 'unused'],
  ];
  if (partner) {
    facts.push([isChosen ? 'Leaves above' : 'Enters below', amountText(partner.weight, edges.unit)]);
    facts.push([isChosen ? 'Replaced by' : 'Would replace', labels.edge(partner)]);
  }
  if (twins > 0) facts.push(['Parallel edges', `${twins} more`]);
  return {
    title: labels.edge(described),
    facts: [...facts, ['Edge', described.id], ...factsOf(edges.attributes, edge)],
  };
}

function factsOf(attributes: Attributes, row: number): Fact[] {
  return Object.entries(fieldsOf(attributes, row)).map(([name, value]) => [name, textOf(value)]);
}
