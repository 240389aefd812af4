// What the report of a plan says of a failure, and of a plan of the user's own.

import { asList, toArray } from '../lazy/list.js';
import type { Plan } from '../network/plan.js';
import type { Fault } from '../network/plans/solution.js';
import { amountText, counted, numberText, someOf } from '../text/phrases.js';
import type { Labels, Summary, Table } from './report.js';
import { placeOfNode } from './report.js';

const NAMED = 3;

export function exposedWarning({ view: { solution } }: Plan, labels: Labels): string | undefined {
  const exposed = solution.wholes('exposed');
  if (exposed.length === 0) return undefined;
  const names = toArray(exposed)
    .slice(0, NAMED)
    .map((edge) => labels.edge(edge));
  return `The network offers no second way for ${counted(exposed.length, 'edge')}, whose loss no plan survives: ${someOf(names, NAMED, exposed.length)}.`;
}

function placesOf({ edges, nodes }: Fault, labels: Labels): string[] {
  return [...edges.map((edge) => labels.edge(edge)), ...nodes.map((id) => labels.node(id))];
}

export function faultWarning({ against }: Plan, labels: Labels): string | undefined {
  const faults = against?.faults ?? [];
  const told = faults
    .slice(0, NAMED)
    .map(
      (fault) => `${fault.message.replace('The plan', 'It').slice(0, -1)}: ${someOf(placesOf(fault, labels), NAMED)}.`,
    );
  return faults.length > 0 ? `Your plan has ${counted(faults.length, 'fault')}. ${told.join(' ')}` : undefined;
}

export function againstFacts({ against, difference, view: { solution, network } }: Plan): Summary['facts'] {
  if (!against) return [];
  const [theirs, unit] = [against.total ?? against.cost, solution.bill?.isMoney ? undefined : network.edges.unit];
  const state = against.faults.length > 0 ? counted(against.faults.length, 'fault') : 'no fault';
  const saving =
    difference < 0 ? `${amountText(-difference, unit)}, or ${numberText((-100 * difference) / theirs, 3)}%` : 'none';
  return [
    ['Your plan', `${amountText(theirs, unit)}${against.total === undefined ? '' : ' in total'}, with ${state}`],
    ['Saving', saving],
  ];
}

export function faultTables({ against }: Plan, labels: Labels): Table[] {
  const faults = against?.faults ?? [];
  const rows = faults.map((fault) => placesOf(fault, labels).map((place) => [fault.kind, place]));
  return [
    {
      title: 'Faults of your plan',
      columns: ['Kind', 'Where'],
      rows: asList(rows.flat()),
      places: asList(faults.flatMap(({ edges, nodes }) => [...edges, ...nodes.map(placeOfNode)])),
      isSaid: rows.length <= NAMED && rows.every((some) => some.length <= NAMED),
    },
  ];
}
