// An answer as people see it: in the terminal, in a picture and on the page.

import { amountText } from '../text/phrases.js';
import type { Report, Summary } from './report.js';

/** The columns whose numbers are in the unit of the weights. */
const AMOUNTS = new Set(['Weight', 'So far', 'Distance', 'Cost', 'Length', 'Extra', 'Saving']);

export interface Shown extends Summary {
  /** Empty if the answer has no one cost. */
  readonly costName: string;
  readonly cost: string;
  readonly difference: string | undefined;
}

export function shown(report: Report, unit: string | undefined): Shown {
  const { cost, difference, costName = 'Cost' } = report;
  const summary = report.summary();
  const costUnit = report.isMoney ? undefined : unit;
  const tables = summary.tables.map((table) => ({
    ...table,
    columns: table.columns.map((name) => (unit && AMOUNTS.has(name) ? `${name} (${unit})` : name)),
  }));
  const change = (amount: number | null) =>
    amount === null
      ? 'no way without the changes'
      : amount === 0
        ? 'no change'
        : `${amount > 0 ? '+' : ''}${amountText(amount, costUnit)} against ${report.baseName ?? 'the unchanged plan'}`;
  return {
    ...summary,
    tables,
    costName,
    cost: cost === null ? 'none' : amountText(cost, costUnit),
    difference: difference === undefined || cost === null ? undefined : change(difference),
  };
}

/** The facts, with the cost first. */
export function allFacts({ costName, cost, difference, facts }: Shown): Summary['facts'] {
  return costName === '' ? facts : [[costName, difference === undefined ? cost : `${cost} (${difference})`], ...facts];
}
