// The points of a map, as nodes with names.

import { NONE } from '../../core/base/graph.js';
import { findName, rearranged, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { NODE_IDS, namedAs } from '../columns/names.js';
import type { Features, GeoMap } from '../geo/collector.js';
import type { Draft } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';

/** The first usual attribute that no two points share. Points without one are named by their coordinates. */
export function chooseIdAttribute(
  { points, isGeoJson, isOwn }: GeoMap,
  { options, choices }: Reading,
): string | undefined {
  const { attributes, count } = points;
  const names = [...attributes.keys()];
  if (isOwn && options.nodeId === undefined) return 'id';
  const isDistinct = (name: string) => {
    const values = Array.from({ length: count }, (_, point) => textOf(attributes.get(name)?.(point))).filter(Boolean);
    return values.length > 0 && new Set(values).size === values.length;
  };
  const given = options.nodes || isOwn || options.nodeId === undefined ? undefined : findName(names, options.nodeId);
  const usual = [
    ...NODE_IDS.flatMap((plain) => namedAs(names, plain)),
    ...names.filter((name) => !isGeoJson && /id_?$/i.test(name)),
  ];
  const name = given ?? (isOwn ? 'id' : usual.find(isDistinct));
  if (name !== undefined && !isOwn) choices.ids = name;
  return name;
}

/** The number of each point by its id, in the order of points. The points of a multi-point are numbered. */
export function namePoints(
  { shapes, attributes, placeOf }: Features,
  idName: string | undefined,
  withHeights: boolean,
): Map<string, number> {
  const { featureOf, partCount, x, y, z } = shapes;
  const column = attributes.get(idName as string);
  const numbers = new Map<string, number>();
  for (let point = 0, rank = 1; point < partCount; point++) {
    const feature = featureOf[point];
    rank = featureOf[point - 1] === feature ? rank + 1 : 1;
    const name = textOf(column?.(feature));
    const isOneOfMany = rank > 1 || (point + 1 < partCount && featureOf[point + 1] === feature);
    let id =
      name === ''
        ? positionName(x[point], y[point], withHeights ? (z?.[point] ?? 0) : undefined)
        : isOneOfMany
          ? `${name} (${rank})`
          : name;
    if (name === '' && numbers.has(id)) id += ` (${point + 1})`;
    if (numbers.has(id))
      throw badInput(`${placeOf(feature)}: a second node has the id ${quote(id)}. Give each its own.`, id);
    checkNameCount(numbers.set(id, point).size);
  }
  return numbers;
}

export function positionName(x: number, y: number, z?: number): string {
  return z === undefined ? `${x} ${y}` : `${x} ${y} ${z}`;
}

/** What the nodes have from the points, which are the first of them. */
export function pointFields(
  { shapes, attributes, placeOf }: Features,
  idName: string | undefined,
  nodeCount: number,
): Pick<Draft, 'nodeAttributes' | 'placeOfNode'> {
  const features = new Int32Array(nodeCount).fill(NONE);
  features.set(shapes.featureOf.subarray(0, shapes.partCount));
  const nodeAttributes = rearranged(attributes, features);
  if (idName === 'id') nodeAttributes.delete('id');
  return { nodeAttributes, placeOfNode: (node) => (features[node] === NONE ? '' : placeOf(features[node])) };
}
