import { sortedOrder } from '../../core/base/sort.js';
import type { Cell } from '../../formats/write/text.js';
import { mapList, toArray } from '../../lazy/list.js';
import type { Edge } from '../../network/names.js';
import type { Table } from '../../questions/report.js';
import { cellText } from '../../questions/report.js';

// A table may have a million rows, so the page is sent only those that it shows.

export const PAGE_SIZE = 10;

export interface Sorting {
  readonly column: number;
  readonly isDescending: boolean;
}

export interface TablePage extends Pick<Table, 'title' | 'columns'> {
  readonly length: number;
  readonly first: number;
  readonly rows: readonly (readonly Cell[])[];
  readonly edges?: readonly Edge[];
}

export class Pager {
  readonly #table: Table;
  #order: ArrayLike<number> | undefined;

  constructor(table: Table) {
    this.#table = { ...table, edges: table.edges ?? table.places };
  }

  sort({ column, isDescending }: Sorting): void {
    const keys = sortKeys(toArray(mapList(this.#table.rows, (row) => row[column])));
    this.#order = sortedOrder(isDescending ? keys.map((key) => -key) : keys);
  }

  /** The page that has this place. */
  pageAt(place: number): TablePage {
    const { title, columns, rows, edges } = this.#table;
    const first = place - (place % PAGE_SIZE);
    const shown = Array.from({ length: Math.min(PAGE_SIZE, rows.length - first) }, (_, i) => this.#rowAt(first + i));
    return {
      title,
      columns,
      length: rows.length,
      first,
      rows: shown.map((row) => rows.at(row)),
      edges: edges && shown.map((row) => edges.at(row)),
    };
  }

  pageWith(edgeId: string): TablePage | undefined {
    const { edges } = this.#table;
    for (let place = 0; edges && place < edges.length; place++)
      if (edges.at(this.#rowAt(place)).id === edgeId) return this.pageAt(place);
    return undefined;
  }

  #rowAt(place: number): number {
    return this.#order?.[place] ?? place;
  }
}

/** Text among numbers, such as "no route", comes after them all. */
function sortKeys(cells: Cell[]): number[] {
  if (cells.some((cell) => typeof cell === 'number'))
    return cells.map((cell) => (typeof cell === 'number' ? cell : Infinity));
  const texts = [...new Set(cells.map(cellText))].sort(new Intl.Collator(undefined, { numeric: true }).compare);
  const rankOf = new Map(texts.map((text, rank) => [text, rank]));
  return cells.map((cell) => rankOf.get(cellText(cell)) as number);
}
