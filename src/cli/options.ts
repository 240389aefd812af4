import { type Command, InvalidArgumentError, Option } from 'commander';
import { isPlainNumber } from '../formats/columns/numbers.js';
import { READING_FLAGS, spelling } from '../questions/reading-flags.js';
import { parseList } from '../questions/syntax.js';
import { writeError } from './terminal.js';

export function numberOption(text: string): number {
  if (!isPlainNumber(text) || !(Number(text) >= 0 && Number(text) < Infinity))
    throw new InvalidArgumentError('Give a number, 0 or more.');
  return Number(text);
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** For a flag whose second use would otherwise undo its first without a word. */
export function once(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give this flag only once.');
  return text;
}

function twoColumns(text: string): string[] {
  const names = parseList(text);
  if (names.length !== 2) throw new InvalidArgumentError('Give two columns, such as start,end.');
  return names;
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  spanwise ${line}`).join('\n')}`;
}

export function addReadingOptions(command: Command): Command {
  command.optionsGroup('Reading the file:');
  for (const flag of READING_FLAGS) {
    const { name, takes, value, help, choices } = flag;
    const isRepeated = takes === 'list' || takes === 'files';
    const option = new Option(
      spelling(flag) + (value ? ` <${value}>` : ''),
      isRepeated ? `${help}; may be repeated` : help,
    );
    if (choices) option.choices(choices);
    else if (takes === 'file' || name === 'weight') option.argParser(once);
    else if (takes === 'number') option.argParser(numberOption);
    else if (takes === 'pair') option.argParser(twoColumns);
    else if (isRepeated) option.argParser(repeated);
    command.addOption(option);
    if (value && !isRepeated) noteRepeats(command, option);
  }
  return command;
}

/** The parser keeps the last value of a flag, and would drop the others without a word. */
export function noteRepeats(command: Command, option: Option): void {
  const given = new Set<string>();
  command.on(`option:${option.name()}`, (text: string) => {
    if (given.size > 0 && !given.has(text)) writeError(`${option.long} is given twice, and the last counts.\n`);
    given.add(text);
  });
}

export function addOutputOptions(command: Command, outHelp: string): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'print one JSON object').conflicts('csv'))
    .option('--csv', 'print rows')
    .option('--all', 'print every row of the tables')
    .option('--out <file>', outHelp, once)
    .addOption(colourOption());
}

export function colourOption(): Option {
  return new Option('--colour <attribute>', 'colour a picture or a page by this attribute of nodes or edges').argParser(
    once,
  );
}
