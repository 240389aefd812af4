// The commands on networks: their arguments and their help. Each loads its work only when it runs.
import { type Command, Option } from 'commander';
import { FIELDS, fieldsOf, type Question } from '../questions/question.js';
import type { Flags } from './flags.js';
import { addOutputOptions, addReadingOptions, examples, once, repeated } from './options.js';

const FILE = 'the network, or - for standard input';
const SETS = '\nA SET is a list a,b,c, a range 3..17, a match column=value, or @file with a name a line.';
const TOWN = 'examples/town-roads.csv --nodes examples/town-places.csv';
const FARM = 'examples/wind-farm.csv --nodes examples/wind-farm-sites.csv';

export function addNetworkCommands(program: Command): void {
  const start = (name: string, description: string) =>
    program.command(name).description(description).argument('<file>', FILE);
  const finish = (command: Command, help: string) => {
    const name = command.name() as Question['command'];
    if (name !== 'sensitivity') {
      const columns = fieldsOf(name).join(', ');
      command.addOption(
        new Option('--queries <file>', `one question a row, with the columns ${columns}`).conflicts(['out', 'each']),
      );
    }
    addReadingOptions(addOutputOptions(command, 'write the plan as .csv, .json, .geojson, .graphml or .svg'));
    command.addHelpText('after', help).action(async () => {
      const [file, ...positional] = command.processedArgs;
      const flags = command.opts<Flags & Question>();
      const given = fieldsOf(name).map((field, i) => [
        field,
        i < FIELDS[name].positional.length ? positional[i] : flags[field],
      ]);
      const question = { command: name, each: flags.each, chosenOnly: flags.chosenOnly, ...Object.fromEntries(given) };
      await (await import('./ask.js')).runQuestion(file, question, flags);
    });
  };

  addReadingOptions(
    addOutputOptions(
      start('info', 'say what a file holds, and how it was read'),
      'write the whole network as .csv, .json, .geojson, .graphml or .svg',
    ),
  )
    .addHelpText('after', examples(`info ${TOWN}`))
    .action(async (file: string, flags: Flags) => (await import('./info.js')).runInfo(file, flags));

  finish(
    start('distance', 'the shortest route from A to B').argument('[a]', 'a node').argument('[b]', 'another node'),
    examples('distance examples/finches.nwk ground_large tree_small'),
  );

  finish(
    start('closest', 'the closest two nodes of two sets')
      .argument('[first]', 'a SET')
      .argument('[second]', 'another SET')
      .option('--each', 'give every node of the first set its nearest of the second'),
    `${SETS}\n${examples(`closest ${TOWN} food=pizza food=noodles`, `closest ${TOWN} kind=home food=pizza --each`)}`,
  );

  finish(
    start('meet', 'the cheapest place for A and B to meet')
      .argument('[a]', 'where one person starts')
      .argument('[b]', 'where the other starts')
      .option('--at <set>', 'the places to choose from', once),
    `${SETS}\n${examples(`meet ${TOWN} Harbour Orchard --at food=noodles`)}`,
  );

  finish(
    start('tour', 'which legs of a tour should use one extra link')
      .option('--stops <list>', 'the stops in order, as a SET', once)
      .option('--link <a,b,cost>', 'the extra link', once)
      .option('--uses <x>', 'exactly this many legs cross the link (default: the best number)', once)
      .option('--between <l..r>', 'only the stretch between these stops, counted from 0', once),
    `${SETS}\n${examples(`tour ${TOWN} --stops Harbour,Mill,Station,Orchard,Quay --link Quay,Mill,4`)}`,
  );

  finish(
    start('connect', 'the cheapest network that connects everything, under any changes')
      .option('--require <edge>', 'this edge must be built; may be repeated', repeated)
      .option('--forbid <edge>', 'this edge cannot be built; may be repeated', repeated)
      .option('--price <a,b,cost>', 'this edge has a new price; may be repeated', repeated)
      .option('--sources <set>', 'these nodes are supplied for free', once),
    `\nAn EDGE is A,B or an edge’s id.${SETS}\n${examples(`connect ${FARM} --forbid Hub,B1 --require B2,C2`, `connect ${FARM} --sources Shore,C1..C4`)}`,
  );

  finish(
    start('sensitivity', 'the price at which each edge enters or leaves the cheapest network').option(
      '--chosen-only',
      'leave out the edges that the plan does not use',
    ),
    examples(`sensitivity ${FARM}`),
  );

  addReadingOptions(
    start('view', 'write a self-contained page to explore the network, and open it')
      .option('--out <page>', 'the page (default: the file’s name with .html, in this folder)', once)
      .option('--no-open', 'only write the page'),
  )
    .addHelpText('after', examples(`view ${FARM} --out wind-farm.html --no-open`))
    .action(async (file: string, flags: Flags & { open: boolean }) => (await import('./view.js')).runView(file, flags));
}
