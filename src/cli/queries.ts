// One answer for each row of a file of questions.

import { listColumns } from '../formats/columns.js';
import { badInput, type Reading } from '../formats/reading.js';
import { csvLine, jsonPieces } from '../formats/write/text.js';
import { plainName } from '../network/attributes.js';
import type { Asker } from '../questions/asker.js';
import type { Argument, Description } from '../questions/description.js';
import { isMistake, UsageError } from '../questions/mistakes.js';
import { answer, missingArgument, type Question, queryColumns, textsOf } from '../questions/question.js';
import type { Report } from '../questions/report.js';
import { splitOutsideQuotes } from '../questions/syntax.js';
import { counted, quote, someOf } from '../text/phrases.js';
import { withFileName } from './failure.js';
import type { Flags } from './flags.js';
import { nameOf, notice, openInput } from './input.js';
import { print } from './output.js';
import { isTerminal, type ProgressBar, progressBar } from './progress.js';
import { type QueryRow, queryBlocks } from './query-rows.js';

/** How many bad rows are named on standard error. The output names them all. */
const NAMED_FAULTS = 20;

/** `defaults` holds the command's own arguments, which a row's cells replace or, for lists of edges, add to. */
export async function answerQueries(
  asker: Asker,
  defaults: Question,
  path: string,
  { json, encoding }: Flags,
): Promise<void> {
  const reading: Reading = { options: { encoding }, choices: {}, notices: [] };
  const isHeader = (cells: string[]) =>
    cells.every((cell) => !/[\t;|]/.test(cell)) && argumentsOf(cells, defaults.kind).some(Boolean);
  const bar = await progressBar('Answering', !isTerminal(1));
  let answerer: Answerer | undefined;
  try {
    for await (const { names, rows, share } of queryBlocks(openInput(path), isHeader, reading)) {
      const isFirst = !answerer;
      answerer ??= new Answerer(asker, defaults, names, nameOf(path), bar);
      if (isFirst && !json) print([csvLine([...names, ...answerer.columns, 'error'])]);
      print(answerer.lines(rows, json ?? false));
      if (share > 0) bar.update(share);
    }
  } catch (error) {
    throw withFileName(path, error);
  } finally {
    bar.stop();
  }
  new Set(reading.notices).forEach(notice);
  if (!answerer?.faultCount) return;
  notice(`spanwise: ${counted(answerer.faultCount, 'row')} could not be answered. The output says why for each.`);
  process.exitCode = 1;
}

/** The argument that each column gives, if any. */
function argumentsOf(names: readonly string[], kind: Description): (Argument | undefined)[] {
  const taken = new Set<Argument>();
  return names.map((column) => {
    // `plainName` drops the number that tells a repeated column from its first.
    const plain = plainName(column);
    const fits = ({ name, aliases }: Argument) => plainName(name) === plain || aliases?.includes(plain);
    const argument = queryColumns(kind).find((some) => fits(some) && (some.form === 'list' || !taken.has(some)));
    if (argument) taken.add(argument);
    return argument;
  });
}

class Answerer {
  /** Those of the answer. */
  readonly columns: readonly string[];
  faultCount = 0;
  readonly #asker: Asker;
  readonly #defaults: Question;
  readonly #names: readonly string[];
  readonly #arguments: (Argument | undefined)[];
  readonly #file: string;
  readonly #bar: ProgressBar;
  #rowCount = 0;

  constructor(asker: Asker, defaults: Question, names: readonly string[], file: string, bar: ProgressBar) {
    this.#asker = asker;
    this.#defaults = defaults;
    this.#names = names;
    this.#file = file;
    this.#bar = bar;
    this.#arguments = argumentsOf(names, defaults.kind);
    const example = this.#questionOf(names as string[]);
    const { briefColumns = [], arguments: all } = defaults.kind;
    const isChanged = briefColumns.includes('cost') && all.some(({ name, tool }) => tool && example.values[name]);
    const isSearched = all.some(
      ({ name, isSearched: searches }) => searches && (example.values[name] || asker.network.view.hasTerminals),
    );
    this.columns = [
      ...new Set([...briefColumns, ...(isChanged ? ['difference'] : []), ...(isSearched ? ['bound', 'optimal'] : [])]),
    ];
    const missing = missingArgument(example);
    if (missing || !this.#arguments.some(Boolean)) {
      const wanted = missing ? `There is no column ${quote(missing.name)}` : 'No column is an argument of this command';
      throw badInput(
        `${wanted}. ${listColumns(names)}. Name them in a first row, from ${queryColumns(defaults.kind)
          .map(({ name }) => name)
          .join(', ')}.`,
      );
    }
    const unused = names.filter((_, i) => !this.#arguments[i]);
    if (unused.length > 0)
      notice(`These columns of ${file} are not arguments, and are only copied: ${someOf(unused.map(quote))}.`);
  }

  *lines(rows: Iterable<QueryRow>, asJson: boolean): Generator<string> {
    const blanks = this.columns.map(() => '');
    const further = this.columns.slice(this.#defaults.kind.briefColumns?.length);
    const furtherCells = ({ cost, difference = 0, bound, optimal = true }: Report) =>
      further.map((name) => ({ difference, bound: bound ?? cost, optimal })[name]);
    for (const row of rows) {
      this.#rowCount++;
      const outcome = this.#answer(row);
      const cells = this.#names.map((_, i) => row.cells[i] ?? '');
      if (!asJson) {
        yield csvLine(
          typeof outcome === 'string'
            ? [...cells, ...blanks, outcome]
            : [...cells, ...outcome.brief(), ...furtherCells(outcome), ''],
        );
        continue;
      }
      const query = Object.fromEntries(this.#names.map((name, i) => [name, cells[i]]));
      const object = {
        row: this.#rowCount,
        query,
        ...(typeof outcome === 'string' ? { error: outcome } : outcome.json(true)),
      };
      yield `${[...jsonPieces(object)].join('').replaceAll('\n', '')}\n`;
    }
  }

  /** The report, or why there is none. */
  #answer(row: QueryRow): Report | string {
    try {
      if (row.fault) throw new UsageError(`${row.fault}.`);
      const question = this.#questionOf(row.cells);
      const missing = missingArgument(question);
      if (missing) throw new UsageError(`${quote(missing.name)} is empty. Fill it in, or remove the row.`);
      return answer(question, this.#asker);
    } catch (error) {
      if (!isMistake(error)) throw error;
      if (this.faultCount++ < NAMED_FAULTS) {
        this.#bar.stop();
        notice(`spanwise: ${this.#file}: row ${this.#rowCount}, on line ${row.line()}: ${error.message}`);
      }
      return error.message;
    }
  }

  #questionOf(cells: string[]): Question {
    const values = { ...this.#defaults.values };
    for (let i = 0; i < cells.length; i++) {
      const argument = this.#arguments[i];
      if (!argument || cells[i] === '') continue;
      const { name, form } = argument;
      values[name] = form === 'list' ? [...textsOf(values[name]), ...splitOutsideQuotes(cells[i], ';')] : cells[i];
    }
    return { kind: this.#defaults.kind, values };
  }
}
