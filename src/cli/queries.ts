// One answer for each row of a file of questions.

import { listColumns } from '../formats/columns.js';
import { badInput, type Reading } from '../formats/reading.js';
import { csvLine, jsonPieces } from '../formats/write/text.js';
import { plainName } from '../network/attributes.js';
import { counted, quote, someOf } from '../network/wording.js';
import { type Asker, BRIEF_COLUMNS } from '../questions/asker.js';
import { isMistake, UsageError } from '../questions/mistakes.js';
import { type Field, fieldsOf, isListField, missingField, type Question } from '../questions/question.js';
import type { Report } from '../questions/report.js';
import { splitOutsideQuotes } from '../questions/syntax.js';
import { withFileName } from './failure.js';
import type { Flags } from './flags.js';
import { nameOf, notice, openInput } from './input.js';
import { print } from './output.js';
import { isTerminal, type Progress, progressBar } from './progress.js';
import { type QueryRow, queryBlocks } from './query-rows.js';

const ALIASES: Partial<Record<Field, string[]>> = {
  a: ['from', 'source'],
  b: ['to', 'target'],
  first: ['a', 'set', 'set1', 'from'],
  second: ['b', 'set2', 'to'],
  uses: ['x'],
};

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
    cells.every((cell) => !/[\t;|]/.test(cell)) && fieldsFor(cells, defaults).some(Boolean);
  const bar = await progressBar('Answering', !isTerminal(1));
  let answerer: Answerer | undefined;
  try {
    for await (const { names, rows, share } of queryBlocks(openInput(path), isHeader, reading)) {
      const isFirst = !answerer;
      answerer ??= new Answerer(asker, defaults, names, nameOf(path), bar);
      if (isFirst && !json) print([csvLine([...names, ...BRIEF_COLUMNS[defaults.command], 'error'])]);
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

function fieldsFor(names: readonly string[], { command }: Question): (Field | undefined)[] {
  const taken = new Set<Field>();
  return names.map((name) => {
    // `plainName` drops the number that tells a repeated column from its first.
    const plain = plainName(name);
    const fits = (field: Field) =>
      field === plain || ALIASES[field]?.includes(plain) || (field === 'second' && plain === 'set');
    const field = fieldsOf(command).find(
      (candidate) => fits(candidate) && (isListField(candidate) || !taken.has(candidate)),
    );
    if (field) taken.add(field);
    return field;
  });
}

class Answerer {
  faultCount = 0;
  readonly #asker: Asker;
  readonly #defaults: Question;
  readonly #names: readonly string[];
  readonly #fields: (Field | undefined)[];
  readonly #file: string;
  readonly #bar: Progress;
  #rowCount = 0;

  constructor(asker: Asker, defaults: Question, names: readonly string[], file: string, bar: Progress) {
    this.#asker = asker;
    this.#defaults = defaults;
    this.#names = names;
    this.#file = file;
    this.#bar = bar;
    this.#fields = fieldsFor(names, defaults);
    const missing = missingField(this.#questionOf(names as string[]));
    if (missing || !this.#fields.some(Boolean)) {
      const wanted = missing ? `There is no column ${quote(missing)}` : 'No column is an argument of this command';
      throw badInput(
        `${wanted}. ${listColumns(names)}. Name them in a first row, from ${fieldsOf(defaults.command).join(', ')}.`,
      );
    }
    const unused = names.filter((_, i) => !this.#fields[i]);
    if (unused.length > 0)
      notice(`These columns of ${file} are not arguments, and are only copied: ${someOf(unused.map(quote))}.`);
  }

  *lines(rows: Iterable<QueryRow>, asJson: boolean): Generator<string> {
    const blanks = BRIEF_COLUMNS[this.#defaults.command].map(() => '');
    for (const row of rows) {
      this.#rowCount++;
      const answer = this.#answer(row);
      const cells = this.#names.map((_, i) => row.cells[i] ?? '');
      if (!asJson) {
        yield csvLine(typeof answer === 'string' ? [...cells, ...blanks, answer] : [...cells, ...answer.brief(), '']);
        continue;
      }
      const query = Object.fromEntries(this.#names.map((name, i) => [name, cells[i]]));
      const object = {
        row: this.#rowCount,
        query,
        ...(typeof answer === 'string' ? { error: answer } : answer.json(true)),
      };
      yield `${[...jsonPieces(object)].join('').replaceAll('\n', '')}\n`;
    }
  }

  /** The report, or why there is none. */
  #answer(row: QueryRow): Report | string {
    try {
      if (row.fault) throw new UsageError(`${row.fault}.`);
      const question = this.#questionOf(row.cells);
      const missing = missingField(question);
      if (missing) throw new UsageError(`${quote(missing)} is empty. Fill it in, or remove the row.`);
      return this.#asker.ask(question);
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
    const question = { ...this.#defaults };
    for (let i = 0; i < cells.length; i++) {
      const field = this.#fields[i];
      if (!field || cells[i] === '') continue;
      if (isListField(field)) question[field] = [...(question[field] ?? []), ...splitOutsideQuotes(cells[i], ';')];
      else question[field] = cells[i];
    }
    return question;
  }
}
