import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS } from '../formats/catalogue.js';
import { isPlainNumber } from '../formats/settle/numbers.js';
import { parseList } from '../questions/syntax.js';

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
  return command
    .optionsGroup('Reading the file:')
    .option('--nodes <file>', 'a table of node attributes, coordinates and isolated nodes', once)
    .option('--node-id <column>', 'the column or attribute that names the nodes')
    .option('--sites <file>', 'points, each joined by a spur to the nearest place on a line', once)
    .option('--where <column=values>', 'only the edges with one of these values; may be repeated', repeated)
    .option('--ends <col,col>', 'the columns of an edge’s two ends', twoColumns)
    .option('--weight <column>', 'a column, or hops, or geometry', once)
    .option('--missing-weight <n>', 'the weight of edges that have none', numberOption)
    .option('--clamp-negative', 'read negative weights as 0')
    .addOption(new Option('--coords <kind>', 'what x and y are').choices(['lonlat', 'planar', 'layout']))
    .option('--crs <code>', 'the coordinate system, such as EPSG:25832', once)
    .option('--heights', 'heights separate vertices, and count in lengths')
    .option('--snap <distance>', 'join loose ends and points to the lines this near', numberOption)
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']))
    .option('--no-header', 'the table’s first row is data')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option('--layer <name>', 'the layer of a GeoPackage, or the file in a zip file')
    .option('--nodes-sheet <name>', 'the sheet of the --nodes workbook')
    .addOption(
      new Option('--format <name>', 'the format, if it is not recognised').choices(FORMATS.map(({ name }) => name)),
    )
    .option('--encoding <name>', 'the encoding, such as windows-1252');
}

export function addOutputOptions(command: Command, outHelp: string): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'print one JSON object').conflicts('csv'))
    .option('--csv', 'print rows')
    .option('--all', 'print every row of the tables')
    .option('--out <file>', outHelp, once);
}
