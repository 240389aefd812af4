// A question in the words of the command line. The commands, the rows of --queries and the page all ask this way.

import type { Progress, Steps } from '../core/search/steps.js';
import { finish } from '../core/search/steps.js';
import { flagOf } from '../text/phrases.js';
import type { Argument, Values } from './argument.js';
import { spellingOf, textsOf } from './argument.js';
import type { QuestionContext } from './context.js';
import type { Description } from './description.js';
import type { Report } from './report.js';

export interface Question {
  readonly kind: Description;
  readonly values: Values;
}

export function answer({ kind, values }: Question, context: QuestionContext): Report {
  const started = kind.ask(values as never, context);
  return 'next' in started ? finish(started) : started;
}

/** As `answer`, with a pause after each step of a search. If `pause` gives true, the search ends with its best plan. An argument that was given and never read gets a notice. */
export async function answerInSteps(
  { kind, values }: Question,
  context: QuestionContext,
  pause: (step: Progress & { result(): Report }) => Promise<boolean>,
): Promise<Report> {
  const unread = new Set(
    kind.arguments.filter(({ name }) => values[name] === true || textsOf(values[name]).length > 0),
  );
  const get = (_: Values, name: string) => {
    unread.delete(kind.arguments.find((argument) => argument.name === name) as Argument);
    return values[name];
  };
  const started = kind.ask(new Proxy(values, { get }) as never, context);
  let step = 'next' in started ? started.next() : { done: true as const, value: started };
  while (!step.done) step = (started as Steps<Report>).next(await pause(step.value));
  for (const argument of unread) context.notice(`${spellingOf(argument)} changes nothing in this question.`);
  return step.value;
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
  return shellLine([kind.name, ...words]);
}

export function shellLine(words: readonly string[]): string {
  return ['spanwise', ...words].map(shellWord).join(' ');
}

function shellWord(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  // A pasted control character would act on the terminal before the shell could quote it.
  const byteCodes = (character: string) => encodeURIComponent(character).replaceAll('%', '\\x');
  return `'${word.replaceAll("'", "'\\''")}'`.replace(/\p{Cc}+/gu, (controls) => `'$'${byteCodes(controls)}''`);
}
