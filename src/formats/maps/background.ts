// The features of a map that lie behind its network.

import { fieldsOf, textOf } from '../../network/attributes.js';
import type { BackgroundShape, Line } from '../../network/geometry.js';
import type { Features, GeoMap } from '../geo/collector.js';

/** A file with more would make a page slow to open, and its shapes are too small to see. */
export const MAX_BACKGROUND_VERTICES = 400_000;

const KINDS = [
  ['building', /building|footprint|house|gebäude|gebaeude|bâtiment|batiment/i],
  ['water', /water|river|lake|\bsea\b|pond|basin|reservoir|\bbay\b|gewässer/i],
  ['green', /\bpark\b|parks|forest|wood|grass|green|garden|meadow|cemetery/i],
] as const;

/** By the words that describe an area, such as its layer's name. */
export function kindOfArea(description: string): BackgroundShape['kind'] {
  return KINDS.find(([, words]) => words.test(description))?.[0] ?? 'land';
}

/** The polygons of a map, and with `withLines` its lines too. */
export function backgroundOf(
  { outlines, lines, isHole }: GeoMap,
  layer: string,
  withLines: boolean,
): BackgroundShape[] {
  if (outlines.shapes.vertexCount + (withLines ? lines.shapes.vertexCount : 0) > MAX_BACKGROUND_VERTICES) return [];
  const areas: { kind: BackgroundShape['kind']; rings: Line[] }[] = [];
  for (const [part, ring] of partsOf(outlines).entries()) {
    const fields = Object.entries(fieldsOf(outlines.attributes, outlines.shapes.featureOf[part]));
    const words = fields.flatMap(([name, value]) => (/name/i.test(name) ? [] : [name, textOf(value)]));
    if (isHole[part]) areas.at(-1)?.rings.push(ring);
    else areas.push({ kind: kindOfArea([layer, ...words].join(' ')), rings: [ring] });
  }
  return [
    ...areas,
    ...(withLines ? partsOf(lines) : []).map((line): BackgroundShape => ({ kind: 'line', rings: [line] })),
  ];
}

function partsOf({ shapes }: Features): Line[] {
  return Array.from({ length: shapes.partCount }, (_, part) => {
    const start = shapes.startOf(part);
    return Array.from(shapes.x.subarray(start, shapes.startOf(part + 1)), (x, i) => [x, shapes.y[start + i]]);
  });
}
