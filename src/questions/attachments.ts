// The files that a question names. They are read beforehand, since answering does not wait.

import { firstNamed, listColumns, perLengthInName, unitInName } from '../formats/columns/names.js';
import { looksNumeric, readNumbers } from '../formats/columns/numbers.js';
import type { InputFile, Reading } from '../formats/model/reading.js';
import { badInput } from '../formats/model/reading.js';
import { trusted } from '../formats/model/rows.js';
import { readObstacles, readTable } from '../formats/pipeline/side-files.js';
import { unitFactor } from '../formats/settle/units.js';
import type { Column } from '../network/attributes.js';
import { plainName, textOf } from '../network/attributes.js';
import type { Obstacle } from '../network/courses.js';
import type { Positions } from '../network/geometry.js';
import type { OwnEntry } from '../network/plans/own-plan.js';
import type { NetworkView } from '../network/view.js';
import { flagOf, quote, someOf } from '../text/phrases.js';
import type { Argument } from './argument.js';

/** Plain data, so that a page can carry it. */
export type Attachment = AttachedTable | Obstacle[] | { readonly plan: readonly OwnEntry[] };

/** A table with just the columns that its argument describes, in that order. */
interface AttachedTable {
  readonly rowCount: number;
  /** Empty texts for a column that is missing. */
  readonly texts: readonly string[][];
  /** Null where a cell is no number. */
  readonly numbers: readonly (readonly (number | null)[])[];
  /** Of each row, with the file's name. */
  readonly places: readonly string[];
}

export async function readAttachment(
  { name, table }: Argument,
  file: InputFile,
  { geometry, isPoints, edges }: NetworkView,
  reading: Reading,
): Promise<Attachment> {
  if (name === 'against')
    return {
      plan: await (await import('../formats/pipeline/plan-file.js')).readPlan(
        file,
        geometry.ruler && geometry.positions,
        reading,
      ),
    };
  if (!table && (!geometry.positions || !geometry.ruler))
    throw badInput(
      `${flagOf(name)} needs the nodes’ true coordinates. Add them with --nodes, or forbid the edges by name.`,
    );
  if (!table) return readObstacles(file, geometry.positions as Positions, isPoints, reading);
  const wanted = table.map((column) => column.match(/\w+/g) as string[]);
  const { names, columns, rowCount, placeOf } = await readTable(file, wanted.flat(), reading);
  const places = Array.from({ length: rowCount }, (_, row) => `${file.name}: ${placeOf(row)}`);
  const numbersIn = (column: Column) =>
    Array.from(
      readNumbers(column, rowCount, { decimal: reading.options.decimal, placeOf: (row) => places[row] }),
      (value) => (Number.isFinite(value) ? value : null),
    );
  // A header may end in its unit, as `length_km` and `cost_per_m` do.
  const hasUnit = (some: string) => (unitInName(some) ?? perLengthInName(some)) !== undefined;
  const nameFor = (aliases: string[]) =>
    firstNamed(names, aliases) ??
    names.find(
      (some) => aliases[0] === 'cost' && hasUnit(some) && aliases.some((alias) => plainName(some).startsWith(alias)),
    );
  const found = wanted.map((aliases, i) => {
    const column = columns.get(nameFor(aliases) as string);
    if (column || table[i].startsWith('[')) return trusted(column ?? (() => ''));
    throw badInput(
      `${file.name}: there is no column ${quote(aliases[0])}. ${listColumns(names)}. ${flagOf(name)} takes ${wanted.map(([first]) => first).join(', ')}.`,
    );
  });
  const taken = wanted.map(nameFor);
  const spare = names.filter(
    (some) => !taken.includes(some) && rowCount > 0 && looksNumeric(textOf(columns.get(some)?.(0))),
  );
  for (const [i, [missing]] of wanted.entries()) {
    if (taken[i] === undefined && spare.length > 0)
      reading.notices.push(
        `${file.name}: there is no column ${quote(missing)}, and ${someOf(spare.map(quote))} was not used. If it is the ${missing}, rename it.`,
      );
  }
  const isNumeric = (i: number) => /^(count|cost|capacity)$/.test(wanted[i][0]);
  return {
    rowCount,
    places,
    texts: found.map((column) => Array.from({ length: rowCount }, (_, row) => textOf(column(row)))),
    numbers: found.map((column, i) => {
      if (!isNumeric(i)) return [];
      const factor =
        wanted[i][0] === 'cost'
          ? toNetworkUnit(taken[i] ?? '', ((name === 'cables' && edges.lengths()) || edges).unit, (text) =>
              reading.notices.push(`${file.name}: ${text}`),
            )
          : 1;
      return numbersIn(column).map(
        (value) => value && (factor === 1 ? value : Number((value * factor).toPrecision(15))),
      );
    }),
  };
}

/** What a column of weights, or of prices for a unit of length, is multiplied by to be in the network's unit. */
function toNetworkUnit(name: string, unit: string | undefined, notice: (text: string) => void): number {
  const [per, own] = [perLengthInName(name), unitInName(name)];
  const stated = per ?? own;
  const isMoney = per === undefined && own !== undefined && !unitFactor(own, own);
  if (stated === undefined || stated === unit || (isMoney && (unit === undefined || unitFactor(unit, unit)))) return 1;
  const factor = unit && (per ? unitFactor(unit, per) : unitFactor(stated, unit));
  const says = `${quote(name)} is ${per ? 'for each' : 'in'} ${stated}`;
  notice(
    factor
      ? `${says}, and was converted to the network’s ${unit}.`
      : `${says}, and the network’s weights are in ${unit ?? 'no known unit'}. Its numbers were taken as they are. If the two differ, convert them.`,
  );
  return factor || 1;
}
