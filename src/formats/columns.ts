// The usual names of columns, as `plainName` spells them.
import { findName, plainName } from '../network/attributes.js';
import { quote, someOf } from '../text/phrases.js';
import { didYouMean } from '../text/suggestions.js';
import { badInput } from './reading.js';

type Pairs = readonly (readonly string[])[];

const pairs = (text: string): Pairs => text.split(' ').map((pair) => pair.split('/'));

export const ENDS = pairs(
  'source/target from/to u/v bus0/bus1 nodea/nodeb station1/station2 node1/node2 src/dst origin/destination ' +
    'frombus/tobus fromnode/tonode fromid/toid sourceid/targetid fromnodeid/tonodeid startnode/endnode',
);
export const LON_LAT = pairs('longitude/latitude lon/lat long/lat lng/lat');
export const PROJECTED = pairs('easting/northing');
export const X_Y = pairs('x/y xcoord/ycoord');
export const COORDINATES = [...LON_LAT, ...PROJECTED, ...X_Y];
export const NODE_IDS = ['id', 'nodeid', 'node', 'osmid', 'key', '', 'name', 'label'];

const WEIGHT =
  /^(?:edge|link|line|cable|road|branch|travel|total|shape)?(weight|cost|length|distance|dist|time)(m|km|mi|ft|metres|meters|miles|s|sec|seconds|min|mins|minutes|h|hours|eur|usd|gbp)?$/;

export function namedAs(names: readonly string[], plain: string): string[] {
  return names.filter((name) => plainName(name) === plain);
}

/** Every pair of these names that is one of the usual pairs. */
export function usualPairs(names: readonly string[], usual: Pairs): [string, string][] {
  const plain = names.map(plainName);
  const having = (wanted: string) => names.filter((_, i) => plain[i] === wanted);
  return usual.flatMap(([a, b]) =>
    having(a).flatMap((first) => having(b).map((second): [string, string] => [first, second])),
  );
}

/** The columns that might be the weight: one if it is clear. */
export function weightCandidates(names: readonly string[]): string[] {
  const outright = namedAs(names, 'weight');
  if (outright.length > 0) return outright;
  const candidates = names.filter((name) => WEIGHT.test(plainName(name)));
  const quantities = new Set(candidates.map((name) => WEIGHT.exec(plainName(name))?.[1] as string));
  // `length` beside `length_m` is one quantity twice, while `length` beside `cost` is a real choice.
  const bare = quantities.size === 1 ? namedAs(candidates, [...quantities][0]) : [];
  return bare.length > 0 ? bare : candidates;
}

export function listColumns(names: readonly string[]): string {
  return names.length > 0 ? `The columns are ${someOf(names.map(quote), 40)}` : 'There are no other columns';
}

/** The column that a flag names. */
export function givenColumn(names: readonly string[], wanted: string, flag: string): string {
  const name = findName(names, wanted);
  if (name !== undefined) return name;
  throw badInput(
    `there is no column ${quote(wanted)} for ${flag}.${didYouMean(wanted, names)} ${listColumns(names)}.`,
    wanted,
  );
}

/** The columns of an edge's two ends, or undefined if none has a usual name. */
export function chooseEnds(names: readonly string[], given?: readonly string[]): string[] | undefined {
  if (given) return given.map((wanted) => givenColumn(names, wanted, '--ends'));
  const found = usualPairs(names, ENDS);
  if (found.length <= 1) return found[0];
  const options = found.map((pair) => `--ends ${quote(pair.join(','))}`).join(' or ');
  throw badInput(`more than one pair of columns could be the ends of the edges. Choose with ${options}.`, found);
}
