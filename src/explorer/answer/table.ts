import type { Cell } from '../../formats/write/text.js';
import type { Edge } from '../../network/names.js';
import { cellText } from '../../questions/report.js';
import { grouped } from '../../text/phrases.js';
import { button, element, fillWith } from '../dom.js';
import type { TablePage } from '../worker/pages.js';
import { PAGE_SIZE } from '../worker/pages.js';
import type { WorkerClient } from '../worker-client.js';

/** How a table's rows point into the drawing. */
export interface EdgeLinks {
  hover(edge: Edge | undefined): void;
  reveal(edge: Edge): void;
}

/** A sortable table that shows a page of rows at a time. The worker has the rest. */
export class TableView {
  readonly root: HTMLElement;
  readonly #number: number;
  readonly #engine: WorkerClient;
  readonly #links: EdgeLinks;
  /** The columns that are shown. Edges' ids are left to the card of details. */
  readonly #columns: number[];
  readonly #heads: HTMLElement[];
  readonly #body = element('tbody');
  readonly #pager = element('div', { className: 'pager' });

  constructor(page: TablePage, number: number, engine: WorkerClient, links: EdgeLinks) {
    const { title, columns, rows } = page;
    [this.#number, this.#engine, this.#links] = [number, engine, links];
    this.#columns = columns.flatMap((name, column) => (name === 'Edge' ? [] : [column]));
    this.#heads = this.#columns.map((column, i) =>
      element(
        'th',
        { scope: 'col', className: alignment(rows[0][column]) },
        button(columns[column], () => this.#sort(i)),
      ),
    );
    const grid = element(
      'table',
      { ariaLabel: title },
      element('thead', {}, element('tr', {}, ...this.#heads)),
      this.#body,
    );
    this.root = element(
      'section',
      {},
      element('h3', {}, title),
      element('div', { className: 'scroll' }, grid),
      this.#pager,
    );
    this.#show(page);
  }

  /** Turns to the row of an edge, if there is one. */
  async select(id: string): Promise<void> {
    const page = await this.#engine.call('pageWith', this.#number, id);
    if (!page?.edges) return;
    this.#show(page);
    this.#body.rows[page.edges.findIndex((edge) => edge.id === id)].focus();
  }

  async #sort(index: number): Promise<void> {
    const isDescending = this.#heads[index].ariaSort === 'ascending';
    this.#show(await this.#engine.call('page', this.#number, 0, { column: this.#columns[index], isDescending }));
    for (const [i, head] of this.#heads.entries())
      head.ariaSort = i === index ? (isDescending ? 'descending' : 'ascending') : null;
  }

  #show(page: TablePage | undefined): void {
    if (!page) return;
    const { first, length, rows, edges } = page;
    fillWith(this.#body, ...rows.map((cells, i) => this.#row(cells, edges?.[i])));
    if (length <= PAGE_SIZE) return;
    const turn = (name: string, to: number) => {
      const go = async () => {
        this.#show(await this.#engine.call('page', this.#number, to));
        const buttons = [...this.#pager.querySelectorAll('button')].filter(({ disabled }) => !disabled);
        (buttons.find(({ textContent }) => textContent === name) ?? buttons[0]).focus();
      };
      return button(name, go, { disabled: to < 0 || to >= length });
    };
    const range = element('span', {}, `${grouped(first + 1)}–${grouped(first + rows.length)} of ${grouped(length)}`);
    fillWith(this.#pager, range, turn('Previous', first - PAGE_SIZE), turn('Next', first + PAGE_SIZE));
  }

  #row(cells: readonly Cell[], edge: Edge | undefined): HTMLElement {
    const row = element(
      'tr',
      {},
      ...this.#columns.map((column) => element('td', { className: alignment(cells[column]) }, cellText(cells[column]))),
    );
    if (!edge) return row;
    const links = this.#links;
    row.tabIndex = 0;
    row.onpointerenter = row.onfocus = () => links.hover(edge);
    row.onpointerleave = row.onblur = () => links.hover(undefined);
    row.onclick = () => links.reveal(edge);
    row.onkeydown = ({ key }) => {
      if (key === 'Enter') links.reveal(edge);
    };
    return row;
  }
}

function alignment(cell: Cell): string {
  return typeof cell === 'number' ? 'number' : '';
}
