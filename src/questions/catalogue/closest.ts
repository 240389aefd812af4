import type { NodeMark } from '../../draw/marks.js';
import { listOf } from '../../lazy/list.js';
import type { Neighbour } from '../../network/network.js';
import type { Route } from '../../network/route.js';
import type { Selection } from '../../network/selection.js';
import type { NetworkView } from '../../network/view.js';
import { counted } from '../../text/phrases.js';
import { setArgument } from '../arguments.js';
import { type Description, type Field, TOWN } from '../description.js';
import { Labels, type Report } from '../report.js';
import { edgeMarks, entriesOf, extractOf, nodeMarks, routeJson, routeTable } from '../route-parts.js';

const FIRST: Field = { label: 'First set', role: 'first', prompt: 'Click the nodes of the first set.' };
const SECOND: Field = { label: 'Second set', role: 'second', prompt: 'Select “Second set”, and click its nodes.' };

export const closest: Description<{ first: string; second: string; each?: boolean }> = {
  name: 'closest',
  summary: 'the closest two nodes of two sets',
  about: 'The closest two nodes of two sets. A click goes to the marked field.',
  arguments: [
    { ...setArgument('first', 'positional', 'a SET', FIRST), aliases: ['a', 'set', 'set1', 'from'] },
    { ...setArgument('second', 'positional', 'another SET', SECOND), aliases: ['b', 'set', 'set2', 'to'] },
    {
      name: 'each',
      form: 'switch',
      help: 'give every node of the first set its nearest of the second',
      excludesQueries: true,
      fields: [{ label: 'The nearest for each node of the first set' }],
    },
  ],
  examples: [`${TOWN} food=pizza food=noodles`, `${TOWN} kind=home food=pizza --each`],
  briefColumns: ['cost', 'from', 'to'],
  ask({ first, second, each }, asker) {
    const { network } = asker;
    const sets = [asker.set(first), asker.set(second)];
    if (each) return eachReport(network.view, network.closestEach(sets[0], sets[1]), sets);
    return closestReport(network.view, network.closest(sets[0], sets[1]), sets);
  },
};

function closestReport(network: NetworkView, route: Route | null, sets: Selection[]): Report {
  const cost = route?.cost ?? null;
  return {
    cost,
    summary() {
      const labels = new Labels(network.nodes);
      const title = `Closest pair of ${counted(sets[0].members.length, 'node')} and ${counted(sets[1].members.length, 'node')}`;
      if (!route) return { title, warning: 'No route joins the two sets.', facts: [], tables: [] };
      const facts = [
        ['First', labels.node(route.from)],
        ['Second', labels.node(route.to)],
      ] as const;
      return { title, facts, tables: [routeTable(labels, 'Route', route)] };
    },
    brief: () => [cost, route?.from, route?.to],
    json: () => (route ? routeJson(network.nodes, route) : { cost, from: null, to: null, nodes: [], edges: [] }),
    extract: () => extractOf(network, cost, route ? entriesOf(route) : []),
    marks: () => ({
      backdrop: 'network',
      edges: route ? edgeMarks(route, 'route') : [],
      nodes: [...setMarks(sets), ...nodeMarks(route ? [route.from, route.to] : [], 'end')],
    }),
  };
}

function eachReport(network: NetworkView, pairs: Neighbour[], sets: Selection[]): Report {
  const labels = new Labels(network.nodes);
  const least = pairs.reduce((best, pair) => Math.min(best, pair.cost ?? Infinity), Infinity);
  const cost = least === Infinity ? null : least;
  // Each pair stands as one straight edge, however its route runs.
  const links = () =>
    pairs.flatMap(({ from, to, cost: weight }, i) =>
      to === null ? [] : [{ id: `pair${i + 1}`, from, to, weight: weight as number }],
    );
  return {
    cost,
    summary() {
      const lost = pairs.filter((pair) => pair.to === null).length;
      const rows = listOf(pairs, (pair) => [
        labels.node(pair.from),
        pair.to === null ? 'no route' : labels.node(pair.to),
        pair.cost,
      ]);
      return {
        title: `Nearest of ${counted(sets[1].members.length, 'node')} for each of ${counted(pairs.length, 'node')}`,
        warning: lost > 0 ? `${counted(lost, 'node')} can reach none of the second set.` : undefined,
        facts: [],
        tables: [{ title: 'Pairs', columns: ['Node', 'Nearest', 'Distance'], rows }],
      };
    },
    brief: () => [cost],
    json: () => ({ cost, pairs: listOf(pairs, (pair) => labels.json(pair)) }),
    rows: () => ({
      title: '',
      columns: ['from', 'to', 'cost'],
      rows: listOf(pairs, (pair) => [pair.from, pair.to, pair.cost]),
    }),
    extract: () =>
      extractOf(
        network,
        cost,
        links().map((edge) => ({ edge, notes: { status: 'added' } })),
      ),
    marks: () => ({
      backdrop: 'network',
      edges: links().map((edge) => ({ edge, role: 'nearest' })),
      nodes: setMarks(sets),
    }),
  };
}

function setMarks([first, second]: Selection[]): NodeMark[] {
  return [...nodeMarks(first.ids, 'first'), ...nodeMarks(second.ids, 'second')];
}
