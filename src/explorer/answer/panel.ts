import type { Values } from '../../questions/question.js';
import type { Report } from '../../questions/report.js';
import { shown } from '../../questions/shown.js';
import { byId, element, factList, fillWith } from '../dom.js';
import { barChart } from './chart.js';
import { type EdgeLinks, TableView } from './table.js';

/** The answer in words and tables. */
export class AnswerPanel {
  readonly #headline = byId('headline');
  readonly #more = byId('more');
  readonly #links: EdgeLinks;
  readonly #change: (values: Values) => void;
  #tables: TableView[] = [];

  constructor(links: EdgeLinks, change: (values: Values) => void) {
    this.#links = links;
    this.#change = change;
  }

  say(text: string, kind: 'prompt' | 'warning'): void {
    this.#tables = [];
    fillWith(this.#headline, element('p', { className: kind }, text));
    fillWith(this.#more);
  }

  show(report: Report, unit: string | undefined): void {
    const { title, warning, facts, tables, cost, difference } = shown(report, unit);
    const change = difference !== undefined && element('span', { id: 'difference' }, difference);
    fillWith(
      this.#headline,
      warning !== undefined && element('p', { className: 'warning' }, warning),
      element('h2', {}, title),
      element(
        'p',
        { className: 'figure' },
        element('small', {}, 'Cost'),
        element('data', { id: 'cost', value: `${report.cost}` }, cost),
        change,
      ),
      facts.length > 0 && factList(facts),
    );
    const listed = tables.filter((table) => table.rows.length > 0 && !table.isCharted);
    const hadFocus = this.#more.contains(document.activeElement);
    this.#tables = listed.map((table) => new TableView(table, this.#links));
    fillWith(
      this.#more,
      report.chart && barChart(report.chart(), this.#change),
      ...this.#tables.map(({ root }) => root),
    );
    if (hadFocus) this.#more.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
  }

  select(edgeId: string): void {
    for (const table of this.#tables) table.select(edgeId);
  }
}
