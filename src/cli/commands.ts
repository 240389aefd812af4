// The commands on networks. Each loads its work only when it runs.

import { type Command, Option } from 'commander';
import { QUESTIONS } from '../questions/catalogue.js';
import { type Description, FARM, TOWN } from '../questions/description.js';
import { queryColumns } from '../questions/question.js';
import { flagOf } from '../text/phrases.js';
import type { Flags } from './flags.js';
import { addOutputOptions, addReadingOptions, colourOption, examples, noteRepeats, once, repeated } from './options.js';

const WRITTEN = '.csv, .xlsx, .json, .geojson, .gpkg, .graphml, .nwk, .svg, .png or .html';
const EDGES = 'An EDGE is A,B or an edge’s id.';
const SETS = 'A SET is a list a,b,c, a range 3..17, a match column=value, or @file with a name a line.';

/** If `asked` is a question, the others are left out: defining all their flags takes a tenth of a short run. */
export function addNetworkCommands(program: Command, asked: string | undefined): void {
  const start = (name: string, summary: string) =>
    program.command(name).description(summary).argument('<file>', 'the network, or - for standard input');

  const question = QUESTIONS.find(({ name }) => name === asked);
  if (question) {
    defineQuestion(start(question.name, question.summary), question, true);
    return;
  }

  const info = start('info', 'say what a file holds, and how it was read');
  addReadingOptions(addOutputOptions(info, `write the whole network as ${WRITTEN}`))
    .addHelpText('after', examples(`info ${TOWN}`))
    .action(async (file: string, flags: Flags) => (await import('./info.js')).runInfo(file, flags));

  for (const kind of QUESTIONS) defineQuestion(start(kind.name, kind.summary), kind, asked !== '--help');

  addReadingOptions(
    start('index', 'save a network with its indexes, so that every command opens it at once').requiredOption(
      '--out <file>',
      'the saved network, as NAME.spanwise',
      once,
    ),
  )
    .addHelpText('after', examples('index examples/town.osm --mode car --speed usual --out town.spanwise'))
    .action(async (file: string, flags: Flags & { out: string }) =>
      (await import('./index-command.js')).runIndex(file, flags),
    );

  addReadingOptions(
    program
      .command('view')
      .description('write a self-contained page to explore a network, and open it')
      .argument('[file]', 'the network, or - for standard input. With none, the page opens files itself')
      .option('--out <page>', 'the page (default: the file’s name with .html, in this folder)', once)
      .option('--no-open', 'only write the page')
      .addOption(colourOption()),
  )
    .addHelpText('after', examples(`view ${FARM} --out wind-farm.html --no-open`, 'view --no-open'))
    .action(async (file: string | undefined, flags: Flags & { open: boolean }) =>
      (await import('./view.js')).runView(file, flags),
    );
}

/** The list of commands shows none of the flags for reading. */
function defineQuestion(command: Command, kind: Description, withReading: boolean): void {
  for (const { name, form, value, help } of kind.arguments) {
    if (form === 'positional') command.argument(`[${name}]`, help);
    else if (form === 'switch') command.option(flagOf(name), help);
    else if (form === 'list') command.option(`${flagOf(name)} <${value}>`, `${help}; may be repeated`, repeated);
    else command.option(`${flagOf(name)} <${value}>`, help, once);
  }
  if (kind.briefColumns) {
    const columns = queryColumns(kind).map(({ name }) => name);
    const conflicting = kind.arguments.flatMap(({ name, excludesQueries }) => (excludesQueries ? [name] : []));
    const queries = new Option('--queries <file>', `one question a row, with the columns ${columns.join(', ')}`);
    noteRepeats(command.addOption(queries.conflicts(['out', ...conflicting])), queries);
  }
  addOutputOptions(command, `write the plan as ${WRITTEN}`);
  if (withReading) addReadingOptions(command);
  command.addHelpText('after', () => helpOf(kind));
  command.action(async () => {
    const [file, ...positional] = command.processedArgs;
    const flags = command.opts();
    const given = kind.arguments.map(({ name, form }) => [
      name,
      form === 'positional' ? positional.shift() : flags[name],
    ]);
    await (await import('./ask.js')).runQuestion(file, { kind, values: Object.fromEntries(given) }, flags);
  });
}

function helpOf(kind: Description): string {
  const notes = [
    ...(kind.arguments.some(({ value }) => value === 'edge') ? [EDGES] : []),
    ...(kind.arguments.some(({ isSet }) => isSet) ? [SETS] : []),
  ];
  const shown = examples(...kind.examples.map((line) => `${kind.name} ${line}`));
  return notes.length > 0 ? `\n${notes.join('\n')}\n${shown}` : shown;
}
