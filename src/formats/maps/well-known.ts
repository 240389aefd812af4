// Shapes as well-known text or binary (OGC Simple Features and SQL/MM), with the extensions of PostGIS.

import { viewOf } from '../bytes/unpack.js';
import type { FeatureCollector } from '../geo/collector.js';
import { MAX_DEPTH } from '../model/limits.js';

/** By the numbers that the binary form gives them. */
const TYPES =
  ' POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION CIRCULARSTRING COMPOUNDCURVE CURVEPOLYGON MULTICURVE MULTISURFACE'.split(
    ' ',
  );
const TYPE = new RegExp(`^(${TYPES.slice(1).join('|')})\\s*(ZM|Z|M)?\\s*(EMPTY)?$`);
/** An arc becomes pieces of this angle, which shortens it by three parts in a million. */
const ARC_STEP = Math.PI / 360;

/** A shape that is being read, and how many of its members were. */
interface Level {
  readonly type: string;
  done: number;
}

/** Hands a shape to the collector. Returns its SRID, which is 0 if it has none, or undefined if the text is no shape. */
export function readWellKnown(text: string, collector: FeatureCollector): number | undefined {
  const digits = /^(?:\\x)?(0[01][\da-f]+)$/i.exec(text)?.[1];
  if (digits === undefined) return readText(text.toUpperCase(), collector);
  return readBinary(
    new Uint8Array(digits.length >> 1).map((_, i) => Number.parseInt(digits.slice(2 * i, 2 * i + 2), 16)),
    collector,
  );
}

function readText(text: string, collector: FeatureCollector): number | undefined {
  const [prefix = '', srid = 0] = /^SRID=(-?\d+);/.exec(text) ?? [];
  const levels: Level[] = [];
  let [isMeasured, at] = [false, prefix.length];
  const brackets = /[()]/g;
  for (let bracket = brackets.exec(text); bracket; bracket = brackets.exec(text)) {
    const before = text.slice(at, bracket.index).trim();
    const isInnermost = text[at - 1] === '(' && before !== 'EMPTY';
    at = bracket.index + 1;
    if (bracket[0] === '(') {
      const word = before.slice(before.lastIndexOf(',') + 1).trim();
      const [, type = '', dimensions] = TYPE.exec(word) ?? [];
      if ((type === '' && (word !== '' || levels.length === 0)) || levels.length === MAX_DEPTH) return undefined;
      if (dimensions) isMeasured = dimensions === 'M';
      levels.push({ type: type || memberType(levels[levels.length - 1].type), done: 0 });
      continue;
    }
    if (isInnermost) {
      const points = before.split(',').map((point) =>
        point
          .trim()
          .split(/\s+/, isMeasured ? 2 : 3)
          .map(Number),
      );
      if (!points.every(([x, y]) => Number.isFinite(x + y)) || !addPath(points, levels, collector)) return undefined;
    }
    if (!levels.pop()) return undefined;
    if (levels.length > 0) levels[levels.length - 1].done++;
  }
  const rest = text.slice(at).trim();
  const isWhole = at > prefix.length ? rest === '' : TYPE.exec(rest)?.[3] !== undefined;
  return levels.length === 0 && isWhole ? Math.max(Number(srid), 0) : undefined;
}

function memberType(type: string): string {
  return type === 'MULTIPOINT'
    ? 'POINT'
    : type === 'MULTIPOLYGON' || type === 'MULTISURFACE'
      ? 'POLYGON'
      : 'LINESTRING';
}

/** As `readWellKnown`. */
export function readBinary(bytes: Uint8Array, collector: FeatureCollector): number | undefined {
  const view = viewOf(bytes);
  const levels: (Level & { count: number })[] = [];
  let [at, srid, isLittle, hasHeight, stride] = [0, 0, true, false, 16];
  const word = () => {
    at += 4;
    return at > bytes.length ? NaN : view.getUint32(at - 4, isLittle);
  };
  do {
    let type = 'LINESTRING';
    // The rings of a plain polygon have no heads of their own.
    if (levels.at(-1)?.type !== 'POLYGON') {
      isLittle = bytes[at++] === 1;
      const code = word();
      const dimensions = Math.floor((code & 0xffff) / 1000);
      hasHeight = code >>> 31 === 1 || dimensions % 2 === 1;
      stride = 16 + 8 * +hasHeight + 8 * +((code & 0x40000000) !== 0 || dimensions >= 2);
      if (code & 0x20000000) srid = word();
      type = TYPES[(code & 0xffff) % 1000];
    }
    const count = type === 'POINT' ? 1 : word();
    if (!type || !(count <= bytes.length) || levels.length === MAX_DEPTH) return undefined;
    const isPath = /^(POINT|LINESTRING|CIRCULARSTRING)$/.test(type);
    levels.push({ type, done: 0, count: isPath ? 0 : count });
    if (isPath) {
      if (at + count * stride > bytes.length) return undefined;
      const points: number[][] = [];
      for (let i = 0; i < count; i++, at += stride) {
        points.push([
          view.getFloat64(at, isLittle),
          view.getFloat64(at + 8, isLittle),
          hasHeight ? view.getFloat64(at + 16, isLittle) : NaN,
        ]);
      }
      const isEmpty = count === 0 || (type === 'POINT' && Number.isNaN(points[0][0]));
      if (!isEmpty && !addPath(points, levels, collector)) return undefined;
    }
    for (let top = levels.at(-1); top && top.done === top.count; top = levels.at(-1)) {
      levels.pop();
      if (levels.length > 0) levels[levels.length - 1].done++;
    }
  } while (levels.length > 0);
  return srid;
}

/** Returns whether there are enough points for the innermost level's type. */
function addPath(points: number[][], levels: readonly Level[], collector: FeatureCollector): boolean {
  const type = levels.at(-1)?.type ?? '';
  if (type.endsWith('POINT')) {
    for (const [x, y, z] of points) collector.point(x, y, z);
    return true;
  }
  const parent = levels.at(-2);
  const polygon = levels.findLast((level) => level.type.endsWith('POLYGON'));
  if (parent?.type !== 'COMPOUNDCURVE' || parent.done === 0)
    polygon ? collector.startRing(polygon.done > 0) : collector.startLine();
  const isCurved = type === 'CIRCULARSTRING';
  if (points.length < 2 || (isCurved && points.length % 2 === 0)) return false;
  for (const [i, [x, y, z]] of points.entries()) {
    if (isCurved && i % 2 === 1) addArc(points[i - 1], points[i], points[i + 1], collector);
    else collector.vertex(x, y, z);
  }
  return true;
}

/** The vertices between the ends of the arc through three points. */
function addArc([x, y, z]: number[], middle: number[], end: number[], collector: FeatureCollector): void {
  const [bx, by, cx, cy] = [middle[0] - x, middle[1] - y, end[0] - x, end[1] - y];
  const isCircle = cx === 0 && cy === 0;
  const turn = 2 * (bx * cy - by * cx);
  const [b, c] = [bx * bx + by * by, cx * cx + cy * cy];
  const [centreX, centreY] = isCircle ? [bx / 2, by / 2] : [(cy * b - by * c) / turn, (bx * c - cx * b) / turn];
  const start = Math.atan2(-centreY, -centreX);
  const direction = turn < 0 ? -1 : 1;
  const sweep = isCircle
    ? 2 * Math.PI
    : (direction * (Math.atan2(cy - centreY, cx - centreX) - start) + 4 * Math.PI) % (2 * Math.PI);
  const radius = Math.hypot(centreX, centreY);
  const steps = Number.isFinite(radius) ? Math.ceil(sweep / ARC_STEP) : 0;
  for (let step = 1; step < steps; step++) {
    const angle = start + (direction * sweep * step) / steps;
    collector.vertex(
      x + centreX + radius * Math.cos(angle),
      y + centreY + radius * Math.sin(angle),
      z + ((end[2] - z) * step) / steps,
    );
  }
}
