import type { Values } from '../../questions/argument.js';
import { STOPPED } from '../../questions/plan-report.js';
import { byId, element, factList, fillWith } from '../dom.js';
import type { Answer } from '../worker/answer-service.js';
import type { WorkerClient } from '../worker-client.js';
import { barChart } from './chart.js';
import type { EdgeLinks } from './table.js';
import { TableView } from './table.js';

/** The answer in words and tables. */
export class AnswerPanel {
  readonly #headline = byId('headline');
  readonly #more = byId('more');
  readonly #engine: WorkerClient;
  readonly #links: EdgeLinks;
  readonly #change: (values: Values) => void;
  #tables: TableView[] = [];

  constructor(engine: WorkerClient, links: EdgeLinks, change: (values: Values) => void) {
    [this.#engine, this.#links, this.#change] = [engine, links, change];
  }

  say(text: string, kind: 'prompt' | 'warning'): void {
    this.#tables = [];
    fillWith(this.#headline, element('p', { className: kind }, text));
    fillWith(this.#more);
  }

  /** Puts a warning above the answer, which stays. */
  warn(text: string): void {
    this.#headline.querySelector('.passing')?.remove();
    this.#headline.prepend(element('p', { className: 'warning passing' }, text));
  }

  show(answer: Answer, isSoFar: boolean): void {
    const { title, warning, facts, tables, chart, cost, costName, value, difference, notices } = answer;
    const figure = element(
      'p',
      { className: 'figure' },
      element('small', {}, isSoFar ? `${costName} so far` : costName),
      element('data', { id: isSoFar ? 'cost-so-far' : 'cost', value: `${value}` }, cost),
      difference !== undefined && element('span', { id: 'difference' }, difference),
    );
    // Until it ends, a search reports as if it had been stopped.
    const told = facts.map(([name, text]) => [name, isSoFar ? text.replace(STOPPED, '') : text] as const);
    fillWith(
      this.#headline,
      warning !== undefined && element('p', { className: 'warning' }, warning),
      element('h2', {}, title),
      costName !== '' && figure,
      facts.length > 0 && factList(told),
    );
    const hadFocus = this.#more.contains(document.activeElement);
    this.#tables = tables.map((page, number) => new TableView(page, number, this.#engine, this.#links));
    fillWith(
      this.#more,
      ...notices.map((text) => element('p', { className: 'help' }, text)),
      chart && barChart(chart, this.#change),
      ...this.#tables.map(({ root }) => root),
    );
    if (hadFocus) this.#more.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
  }

  select(edgeId: string): void {
    for (const table of this.#tables) void table.select(edgeId);
  }
}
