// A question in the words of the command line. The commands, the rows of --queries and the page all ask this way.

import type { Progress } from '../network/plans/steps.js';
import { finish } from '../network/plans/steps.js';
import type { Asker } from './asker.js';
import type { Argument, Description } from './description.js';
import type { Report } from './report.js';

export type Value = string | readonly string[] | boolean | undefined;

/** Arguments by name. */
export type Values = Readonly<Record<string, Value>>;

export interface Question {
  readonly kind: Description;
  readonly values: Values;
}

export function answer({ kind, values }: Question, asker: Asker): Report {
  const started = kind.ask(values as never, asker);
  return 'next' in started ? finish(started) : started;
}

/** As `answer`, with a pause after each step of a search. If `pause` gives true, the search ends with its best plan. */
export async function answerInSteps(
  { kind, values }: Question,
  asker: Asker,
  pause: (step: Progress & { result(): Report }) => Promise<boolean>,
): Promise<Report> {
  const started = kind.ask(values as never, asker);
  if (!('next' in started)) return started;
  let step = started.next();
  while (!step.done) step = started.next(await pause(step.value));
  return step.value;
}

/** `chosenOnly` is `--chosen-only`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The texts of an argument: none, one, or for a list any number. */
export function textsOf(value: Value): readonly string[] {
  return typeof value === 'object' ? value.filter(Boolean) : typeof value === 'string' && value !== '' ? [value] : [];
}

/** The arguments that a row of --queries can give. */
export function queryColumns(kind: Description): Argument[] {
  return kind.arguments.filter(({ form, isFile }) => form !== 'switch' && !isFile);
}

export function missingArgument({ kind, values }: Question): Argument | undefined {
  return kind.arguments.find(({ name, isNeeded }) => isNeeded && !values[name]);
}

/** The command that asks this question, for a POSIX shell. `flags` say how to read the file. */
export function commandLine({ kind, values }: Question, file: string, flags: readonly string[]): string {
  const names = [file];
  const rest = [...flags];
  for (const { name, form } of kind.arguments) {
    if (values[name] === true) rest.push(flagOf(name));
    for (const text of textsOf(values[name])) form === 'positional' ? names.push(text) : rest.push(flagOf(name), text);
  }
  const words = names.some((name) => /^-./.test(name)) ? [...rest, '--', ...names] : [...names, ...rest];
  return ['spanwise', kind.name, ...words].map(shellWord).join(' ');
}

function shellWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  // A pasted control character would act on the terminal before the shell could quote it.
  const byteCodes = (character: string) => encodeURIComponent(character).replaceAll('%', '\\x');
  return `'${word.replaceAll("'", "'\\''")}'`.replace(/\p{Cc}+/gu, (controls) => `'$'${byteCodes(controls)}''`);
}
