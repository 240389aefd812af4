import { sortedOrder } from '../../core/base/sort.js';
import type { Cell } from '../../formats/write/text.js';
import { toArray } from '../../lazy/list.js';
import type { Edge } from '../../network/edges.js';
import { cellText, type Table } from '../../questions/report.js';
import { grouped } from '../../text/phrases.js';
import { button, element, fillWith } from '../dom.js';

const PAGE = 10;

/** How a table's rows point into the drawing. */
export interface EdgeLinks {
  hover(edge: Edge | undefined): void;
  reveal(edge: Edge): void;
}

/** A sortable table that shows a page of rows at a time. */
export class TableView {
  readonly root: HTMLElement;
  readonly #table: Table;
  readonly #links: EdgeLinks;
  /** The columns that are shown. Edges' ids are left to the card of details. */
  readonly #columns: number[];
  readonly #heads: HTMLElement[];
  readonly #body = element('tbody');
  readonly #pager = element('div', { className: 'pager' });
  #order: ArrayLike<number> | undefined;

  constructor(table: Table, links: EdgeLinks) {
    this.#table = table;
    this.#links = links;
    this.#columns = table.columns.flatMap((name, column) => (name === 'Edge' ? [] : [column]));
    this.#heads = this.#columns.map((column, i) =>
      element(
        'th',
        { scope: 'col', className: alignment(table.rows.at(0)[column]) },
        button(table.columns[column], () => this.#sort(i)),
      ),
    );
    const grid = element(
      'table',
      { ariaLabel: table.title },
      element('thead', {}, element('tr', {}, ...this.#heads)),
      this.#body,
    );
    this.root = element(
      'section',
      {},
      element('h3', {}, table.title),
      element('div', { className: 'scroll' }, grid),
      this.#pager,
    );
    this.#showFrom(0);
  }

  /** Turns to the row of an edge, if there is one. */
  select(id: string): void {
    const { edges, rows } = this.#table;
    let place = 0;
    while (place < rows.length && edges?.at(this.#rowAt(place)).id !== id) place++;
    if (place === rows.length) return;
    this.#showFrom(place - (place % PAGE));
    this.#body.rows[place % PAGE].focus();
  }

  #rowAt(place: number): number {
    return this.#order?.[place] ?? place;
  }

  #sort(index: number): void {
    const isDescending = this.#heads[index].ariaSort === 'ascending';
    for (const [i, head] of this.#heads.entries())
      head.ariaSort = i === index ? (isDescending ? 'descending' : 'ascending') : null;
    const keys = sortKeys(toArray(this.#table.rows).map((row) => row[this.#columns[index]]));
    this.#order = sortedOrder(isDescending ? keys.map((key) => -key) : keys);
    this.#showFrom(0);
  }

  #showFrom(first: number): void {
    const { length } = this.#table.rows;
    const end = Math.min(first + PAGE, length);
    fillWith(this.#body, ...Array.from({ length: end - first }, (_, i) => this.#row(this.#rowAt(first + i))));
    if (length <= PAGE) return;
    const turn = (name: string, to: number) => {
      const go = () => {
        this.#showFrom(to);
        const buttons = [...this.#pager.querySelectorAll('button')].filter(({ disabled }) => !disabled);
        (buttons.find(({ textContent }) => textContent === name) ?? buttons[0]).focus();
      };
      return button(name, go, { disabled: to < 0 || to >= length });
    };
    const range = element('span', {}, `${grouped(first + 1)}–${grouped(end)} of ${grouped(length)}`);
    fillWith(this.#pager, range, turn('Previous', first - PAGE), turn('Next', first + PAGE));
  }

  #row(index: number): HTMLElement {
    const cells = this.#table.rows.at(index);
    const edge = this.#table.edges?.at(index);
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

/** Text among numbers, such as "no route", comes after them all. */
function sortKeys(cells: Cell[]): number[] {
  if (cells.some((cell) => typeof cell === 'number'))
    return cells.map((cell) => (typeof cell === 'number' ? cell : Infinity));
  const texts = [...new Set(cells.map(cellText))].sort(new Intl.Collator(undefined, { numeric: true }).compare);
  const rankOf = new Map(texts.map((text, rank) => [text, rank]));
  return cells.map((cell) => rankOf.get(cellText(cell)) as number);
}
