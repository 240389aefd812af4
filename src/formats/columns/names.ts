// The usual names of columns, as `plainName` spells them.

import { identity } from '../../core/base/arrays.js';
import type { Attributes, Column } from '../../network/attributes.js';
import { findName, plainName, textOf } from '../../network/attributes.js';
import { quote, someOf } from '../../text/phrases.js';
import { didYouMean } from '../../text/suggestions.js';
import { badInput } from '../model/reading.js';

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
export const NODE_IDS = ['id', 'nodeid', 'node', 'osmid', 'key', '', 'unnamed0', 'name', 'label'];
export const EDGE_IDS = ['id', 'edgeid', 'name'];

const WEIGHT =
  /^(?:edge|link|line|cable|road|branch|travel|total|shape)?(weight|cost|length|leng(?=$)|distance|dist|time)(m|km|mi|ft|metres|meters|miles|s|sec|seconds|min|mins|minutes|h|hours|eur|usd|gbp)?$/;

export function namedAs(names: readonly string[], plain: string): string[] {
  return names.filter((name) => plainName(name) === plain);
}

/** The first of these names that is spelt as any of the plain ones, which come in the order of their rank. */
export function firstNamed(names: Iterable<string>, plains: readonly string[]): string | undefined {
  const all = [...names];
  return plains.flatMap((plain) => namedAs(all, plain))[0];
}

/** The pairs of these names that are one of the usual pairs. Two of a name are enough to show a doubt. */
export function usualPairs(names: readonly string[], usual: Pairs): [string, string][] {
  const plain = names.map(plainName);
  const having = (wanted: string) => names.filter((_, i) => plain[i] === wanted).slice(0, 2);
  return usual.flatMap(([a, b]) =>
    having(a).flatMap((first) => having(b).map((second): [string, string] => [first, second])),
  );
}

/** The columns that might be the weight: one if it is clear. */
export function weightCandidates(all: readonly string[]): string[] {
  // A sum of rates means nothing.
  const names = all.filter((name) => perLengthInName(name) === undefined && !/(\/|per )\s*\d+\s*k?m/i.test(name));
  const outright = namedAs(names, 'weight');
  if (outright.length > 0) return outright;
  const candidates = names.filter((name) => WEIGHT.test(plainName(name)));
  const quantities = new Set(candidates.map((name) => WEIGHT.exec(plainName(name))?.[1] as string));
  // `length` beside `length_m` is one quantity twice, while `length` beside `cost` is a real choice.
  const bare = quantities.size === 1 ? namedAs(candidates, [...quantities][0]) : [];
  return bare.length > 0 ? bare : candidates;
}

export function isSpeedName(name: string): boolean {
  const plain = plainName(name);
  return /speed|velocity|geschwindigkeit|vitesse|^(vmax|tempo)|(kph|mph|kmh)$/.test(plain)
    ? !/time|cost|length|dist|weight|duration/.test(plain)
    : /km\/h|\b[km]ph\b|m\/s\b/i.test(name);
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

const UNITS: Record<string, string> = {
  metres: 'm',
  meters: 'm',
  metre: 'm',
  meter: 'm',
  kilometre: 'km',
  kilometer: 'km',
  kilometres: 'km',
  kilometers: 'km',
  feet: 'ft',
  foot: 'ft',
  mile: 'mi',
  miles: 'mi',
  sec: 's',
  seconds: 's',
  mins: 'min',
  minutes: 'min',
  hours: 'h',
};
const UNIT =
  /(?:^|[\s_([])(k?m|mi|ft|feet|met(?:re|er)s|miles|s|sec|seconds|mins?|minutes|h|hours|eur|usd|gbp|[€$£])[)\]]?$/;

const PER_LENGTH = /(?:\/|(?<![a-z])per)[\s_]*(k?m|mi|k?ft|foot|feet|miles?|(?:kilo)?met(?:re|er)s?)(?![a-z])/;

/** The unit that a column's name ends in, as in `length_km` or `Time (min)`. A price per metre is none. */
export function unitInName(name: string): string | undefined {
  const unit = /per[\s_]|\//i.test(name) ? undefined : UNIT.exec(name.toLowerCase())?.[1];
  return unit && (UNITS[unit] ?? (/^(eur|usd|gbp)$/.test(unit) ? unit.toUpperCase() : unit));
}

export function lengthUnitInName(name: string): string | undefined {
  return /^(k?m|ft|mi)$/.exec(unitInName(name) ?? '')?.[0];
}

/** The unit of length that a column's values are for, as in `cost (EUR/km)` or `price_per_m`. */
export function perLengthInName(name: string): string | undefined {
  const unit = PER_LENGTH.exec(name.replace(/(?<=\p{Ll})Per/u, ' per ').toLowerCase())?.[1];
  return unit && unitNamed(unit);
}

/** The usual spelling of a unit. */
export function unitNamed(text: string): string {
  const word = text.trim().toLowerCase();
  return Object.hasOwn(UNITS, word) ? UNITS[word] : word;
}

/** The columns whose values may name several edges at once, in the order of their rank. */
export function edgeAliasesIn(attributes: Attributes): Column[] {
  const names = [...attributes.keys()];
  const found = ['id', 'edgeid', 'linkid', 'osmid', 'fid', 'objectid', 'name'].flatMap((plain) =>
    namedAs(names, plain),
  );
  return found.map((name) => attributes.get(name) as Column);
}

export function isGeometryName(name: string): boolean {
  return /^((the|wkb|wkt)?geom(etry)?(wkt)?|e?wkt.*|shape|stas(text|ewkt))$/.test(plainName(name));
}

const SHAPE_TEXT =
  /^(SRID=\d+;\s*)?(MULTI|GEOMETRY|CIRCULAR|COMPOUND|CURVE|POINT|LINESTRING|POLYGON)[A-Z ]*(\(|EMPTY)|^(\\x)?0[01][\dA-F]{40}/i;

/** The column that holds shapes as well-known text, or as well-known binary in hexadecimal digits. */
export function geometryColumn(columns: Attributes, rowCount: number): string | undefined {
  const holdsShapes = (column: Column, rows: number) =>
    identity(Math.min(rowCount, rows)).some((row) => SHAPE_TEXT.test(textOf(column(row))));
  const all = [...columns];
  const isLine = (column: Column) => /^(SRID=\d+;)?(MULTI)?LINESTRING/.test(textOf(column(0)));
  return (all.find(([name, column]) => isGeometryName(name) && holdsShapes(column, rowCount)) ??
    all.find(([, column]) => rowCount > 0 && isLine(column)))?.[0];
}
