// The rules of a mode, applied to the tags of ways and barriers.

import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Attributes } from '../../network/attributes.js';
import { isBlank, textOf } from '../../network/attributes.js';
import { itemsOf, membersOf } from '../../network/conditions.js';
import { truthOf } from '../columns/truth.js';
import type { Draft } from '../model/draft.js';
import { BACKWARD, BOTH, FORWARD } from '../model/draft.js';
import type { ModeRules } from './modes.js';
import { GENERAL_TAGS, MODES, RIGHTS, UNBUILT } from './modes.js';

/** Whether a row's tags open it. Undefined if it has none of them. */
function rightsIn(
  attributes: Attributes,
  tags: readonly string[],
): (row: number) => { isOpen: boolean; isOwn: boolean } | undefined {
  const present = tags.filter((tag) => attributes.has(tag));
  return (row) => {
    for (const tag of present) {
      const items = tagItems(attributes.get(tag)?.(row));
      // Every one of the ways that were merged must be open.
      const isOpen = items.every((item) => membersOf(item).some((right) => RIGHTS.includes(right)));
      if (items.length > 0) return { isOpen, isOwn: !GENERAL_TAGS.includes(tag) };
    }
    return undefined;
  };
}

/** A tag's values in lower case, without the marks that data frames write for none. */
export function tagItems(value: unknown): string[] {
  return isBlank(value)
    ? []
    : itemsOf(value)
        .map((item) => item.toLowerCase())
        .filter((item) => item !== 'nan' && item !== '');
}

/** The pieces of a line share their tags, so `judge` is asked once for each line. */
export function byLine<Result>(
  lineOf: Int32Array | undefined,
  judge: (edge: number) => Result,
): (edge: number) => Result {
  if (!lineOf) return judge;
  let [line, result] = [NONE, undefined as Result];
  return (edge) => {
    if (lineOf[edge] === line) return result;
    line = lineOf[edge];
    result = judge(edge);
    return result;
  };
}

/** The classes of an edge, which are several where ways were merged. */
export function classesIn(attributes: Attributes): (edge: number) => string[] {
  const [highway, route] = [attributes.get('highway'), attributes.get('route')];
  return (edge) => (route?.(edge) === 'ferry' ? ['ferry'] : tagItems(highway?.(edge)));
}

export function isUnbuilt(classes: readonly string[]): boolean {
  return classes.some((way) => UNBUILT.includes(way));
}

/** Whether most of a sample of the edges have a class that OpenStreetMap knows. */
export function isMapOfRoads({ edgeAttributes, from }: Draft): boolean {
  if (!edgeAttributes.has('highway')) return false;
  const classesOf = classesIn(edgeAttributes);
  const known: readonly string[] = [...MODES.car.ways, ...MODES.foot.ways, ...UNBUILT];
  const sample = Array.from(identity(Math.min(from.length, 1000)), (i) =>
    classesOf(Math.floor((i * from.length) / Math.min(from.length, 1000))),
  ).flat();
  return 2 * sample.filter((way) => known.includes(way)).length > sample.length;
}

export function openWays({ edgeAttributes, lineOf }: Draft, rules: ModeRules): (edge: number) => boolean {
  const [classesOf, rightsAt] = [classesIn(edgeAttributes), rightsIn(edgeAttributes, rules.tags)];
  const motorroad = rules.takesMotorroads ? undefined : edgeAttributes.get('motorroad');
  return byLine(lineOf, (edge) => {
    const classes = classesOf(edge);
    if (classes.length === 0 || isUnbuilt(classes)) return false;
    const isUsual = classes.every((way) => rules.ways.includes(way)) && !tagItems(motorroad?.(edge)).includes('yes');
    const rights = rightsAt(edge);
    return rights ? rights.isOpen && (isUsual || rights.isOwn) : isUsual;
  });
}

export function barriersIn({ nodeAttributes, nodeIds }: Draft, rules: ModeRules): number[] {
  const [barrier, rightsAt] = [nodeAttributes.get('barrier'), rightsIn(nodeAttributes, rules.tags)];
  const stops = (node: number) => {
    const kinds = tagItems(barrier?.(node));
    return kinds.length > 0 && !(rightsAt(node)?.isOpen ?? !kinds.some((kind) => rules.barriers.includes(kind)));
  };
  return barrier ? Array.from(identity(nodeIds.length).filter(stops)) : [];
}

/** `stated` has each edge's ways by the file alone. Where the file lists arcs, each direction that is open to cars has its own. */
export function waysFor(
  { edgeAttributes, lineOf, oneWay }: Draft,
  rules: ModeRules,
  count: number,
  stated: Uint8Array | undefined,
): Uint8Array {
  const [classesOf, tag] = [classesIn(edgeAttributes), edgeAttributes.get('oneway')];
  const columnsOf = (names: readonly string[]) => names.flatMap((name) => edgeAttributes.get(name) ?? []);
  const [own, contraflows] = [columnsOf(rules.tags.map((name) => `oneway:${name}`)), columnsOf(rules.contraflowTags)];
  const waysOf = byLine(lineOf, (edge) => {
    const usual = stated?.[edge] ?? BOTH;
    if (!rules.obeysOneWays) return BOTH;
    const [text] = own.flatMap((column) => tagItems(column(edge)));
    if (text === '-1' || truthOf(text) !== undefined)
      return oneWay && text !== 'no' ? usual : text === '-1' ? BACKWARD : truthOf(text) ? FORWARD : BOTH;
    if (contraflows.some((column) => textOf(column(edge)).startsWith('opposite'))) return BOTH;
    return usual === BOTH && isBlank(tag?.(edge)) && classesOf(edge).includes('motorway') ? FORWARD : usual;
  });
  return new Uint8Array(count).map((_, edge) => waysOf(edge));
}

/** How many ways and barriers have a conditional tag that would matter to this traveller. */
export function countConditional(
  { edgeAttributes, nodeAttributes, from, nodeIds, lineOf }: Draft,
  rules: ModeRules,
): number {
  const matters = [
    ...rules.tags,
    ...(rules.obeysOneWays ? ['oneway', ...rules.tags.map((tag) => `oneway:${tag}`)] : []),
    ...(rules.speed ? [] : ['maxspeed']),
  ];
  const countIn = (attributes: Attributes, rows: number, isFirst: (row: number) => boolean) => {
    const columns = matters.flatMap((tag) => attributes.get(`${tag}:conditional`) ?? []);
    return columns.length === 0
      ? 0
      : identity(rows).filter((row) => isFirst(row) && columns.some((column) => !isBlank(column(row)))).length;
  };
  return (
    countIn(edgeAttributes, from.length, (edge) => !lineOf || lineOf[edge] !== lineOf[edge - 1]) +
    countIn(nodeAttributes, nodeIds.length, () => true)
  );
}
