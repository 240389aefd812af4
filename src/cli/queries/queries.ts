// One answer for each row of a file of questions.

import { listColumns } from '../../formats/columns/names.js';
import { badInput, newReading } from '../../formats/model/reading.js';
import { csvLine } from '../../formats/write/csv.js';
import type { Cell } from '../../formats/write/text.js';
import { jsonPieces, printableLines } from '../../formats/write/text.js';
import { plainName } from '../../network/attributes.js';
import type { Argument } from '../../questions/argument.js';
import { spellingOf, textsOf } from '../../questions/argument.js';
import type { QuestionContext } from '../../questions/context.js';
import type { Description } from '../../questions/description.js';
import { answer, missingArgument, type Question, queryColumns } from '../../questions/question.js';
import type { Report } from '../../questions/report.js';
import { splitOutsideQuotes } from '../../questions/syntax.js';
import { isUserError, UsageError, unlessUserError } from '../../questions/user-errors.js';
import { counted, quote, someOf } from '../../text/phrases.js';
import { withFileName } from '../failure.js';
import type { Flags } from '../flags.js';
import { nameOf, notice, openInput } from '../input.js';
import { print } from '../output.js';
import { isTerminal, type ProgressBar, progressBar } from '../progress.js';
import { QuickRows } from './quick-rows.js';
import type { QueryBlock } from './rows.js';
import { type QueryRow, queryBlocks } from './rows.js';
import { WordCutter } from './word-cutter.js';

/** How many bad rows are named on standard error. The output names them all. */
const NAMED_FAULTS = 20;

/** `defaults` holds the command's own arguments, which a row's cells replace or, for lists of edges, add to. */
export async function answerQueries(
  context: QuestionContext,
  defaults: Question,
  path: string,
  { json, encoding }: Flags,
): Promise<void> {
  const reading = newReading({ encoding });
  const isHeader = (cells: string[]) =>
    cells.every((cell) => !/[\t;|]/.test(cell)) && argumentsOf(cells, defaults.kind).some(Boolean);
  const bar = await progressBar('Answering', !isTerminal(1));
  let answerer: RowAnswerer | undefined;
  try {
    for await (const block of queryBlocks(openInput(path), isHeader, reading)) {
      const { names, share } = block;
      const isFirst = !answerer;
      answerer ??= new RowAnswerer(context, defaults, names, nameOf(path), bar);
      if (isFirst && !json) print([csvLine([...names, ...answerer.columns, 'error'])]);
      answerer.print(block, json ?? false);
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

class RowAnswerer {
  /** Those of the answer. */
  readonly columns: readonly string[];
  faultCount = 0;
  readonly #context: QuestionContext;
  readonly #defaults: Question;
  readonly #names: readonly string[];
  readonly #arguments: (Argument | undefined)[];
  readonly #file: string;
  readonly #bar: ProgressBar;
  /** The columns of the answer that are not in its `brief`. */
  readonly #further: readonly string[];
  readonly #quick: QuickRows | undefined;
  #rowCount = 0;

  constructor(context: QuestionContext, defaults: Question, names: readonly string[], file: string, bar: ProgressBar) {
    this.#context = context;
    this.#defaults = defaults;
    this.#names = names;
    this.#file = file;
    this.#bar = bar;
    this.#arguments = argumentsOf(names, defaults.kind);
    const example = this.#questionOf(names as string[]);
    const { briefColumns = [], arguments: all } = defaults.kind;
    const isChanged =
      briefColumns.includes('cost') &&
      all.some(({ name, tool, isChange }) => (isChange ?? tool) && example.values[name]);
    const isSearched = all.some(
      ({ name, isSearched: searches }) => searches && (example.values[name] || context.network.view.hasTerminals),
    );
    this.columns = [
      ...new Set([
        ...briefColumns,
        ...(isChanged ? ['difference'] : []),
        ...(isSearched ? ['bound', 'optimal'] : []),
        ...(example.values.prize ? ['forgone', 'total'] : []),
        ...(example.values.survive ? ['exposed'] : []),
        ...(example.values.against ? ['against_cost', 'faults'] : []),
      ]),
    ];
    this.#further = this.columns.slice(briefColumns.length);
    this.#quick = this.#quickRows();
    const missing = missingArgument(example);
    if (missing || !this.#arguments.some(Boolean)) {
      const wanted = missing ? `There is no column ${quote(missing.name)}` : 'No column is an argument of this command';
      throw badInput(
        `${wanted}. ${listColumns(names)}. Name them in a first row, from ${queryColumns(defaults.kind)
          .map(({ name }) => name)
          .join(', ')}.`,
      );
    }
    for (const [column, argument] of this.#arguments.entries()) {
      if (argument && argument.form !== 'list' && defaults.values[argument.name] !== undefined)
        notice(`The column ${quote(names[column])} replaces ${spellingOf(argument)} in each row that fills it.`);
    }
    const unused = names.filter((_, i) => !this.#arguments[i]);
    if (unused.length > 0)
      notice(`These columns of ${file} are not arguments, and are only copied: ${someOf(unused.map(quote))}.`);
  }

  print({ records, rowAt }: QueryBlock, asJson: boolean): void {
    const lineAt = (start: number) => this.#line(rowAt(start), asJson);
    function* lines(): Generator<string> {
      while (records.next()) yield lineAt(records.start);
    }
    if (this.#quick && !asJson)
      this.#quick.print(
        records,
        (start) => printableLines(lineAt(start)),
        () => this.#rowCount++,
      );
    else print(lines());
  }

  #quickRows(): QuickRows | undefined {
    const columns = this.#arguments.flatMap((argument, column) => (argument ? [column] : []));
    const { kind, values } = this.#defaults;
    const cutter = new WordCutter();
    const table = {
      names: columns.map((column) => (this.#arguments[column] as Argument).name),
      textOf: (word: number) => cutter.pool.nameOf(word),
    };
    const measurer =
      kind.measurer && this.#further.length === 0
        ? unlessUserError(kind.measurer, values as never, this.#context, table)
        : undefined;
    const askAlone = (text: string) => {
      const question = this.#questionOf(this.#names.map((_, column) => (column === columns[0] ? text : '')));
      return missingArgument(question) ? undefined : this.#cellsOf(answer(question, this.#context));
    };
    const ways = { measurer, askAlone: columns.length === 1 ? askAlone : undefined };
    return measurer || ways.askAlone ? new QuickRows(ways, cutter, columns, this.#names.length) : undefined;
  }

  #cellsOf(report: Report): readonly Cell[] {
    if (this.#further.length === 0) return report.brief();
    const { cost, difference = 0, bound, optimal = true } = report;
    return [
      ...report.brief(),
      ...this.#further.map(
        (name) => ({ ...report.figures, difference, bound: bound ?? cost, optimal })[name as 'bound'],
      ),
    ];
  }

  #line(row: QueryRow | undefined, asJson: boolean): string {
    if (!row) return '';
    this.#rowCount++;
    const outcome = this.#answer(row);
    const cells = this.#names.map((_, i) => row.cells[i] ?? '');
    if (!asJson)
      return csvLine(
        typeof outcome === 'string'
          ? [...cells, ...this.columns.map(() => ''), outcome]
          : [...cells, ...this.#cellsOf(outcome), ''],
      );
    const query = Object.fromEntries(this.#names.map((name, i) => [name, cells[i]]));
    const object = {
      row: this.#rowCount,
      query,
      ...(typeof outcome === 'string' ? { error: outcome } : outcome.json(true)),
    };
    return `${[...jsonPieces(object)].join('').replaceAll('\n', '')}\n`;
  }

  /** The report, or why there is none. */
  #answer(row: QueryRow): Report | string {
    try {
      if (row.fault) throw new UsageError(`${row.fault}.`);
      const question = this.#questionOf(row.cells);
      const missing = missingArgument(question);
      if (missing) throw new UsageError(`${quote(missing.name)} is empty. Fill it in, or remove the row.`);
      return answer(question, this.#context);
    } catch (error) {
      if (!isUserError(error)) throw error;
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
