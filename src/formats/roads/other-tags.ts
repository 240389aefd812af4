// GDAL keeps most of OpenStreetMap's tags in the one column `other_tags`, as `"key"=>"value",…` or as JSON.

import { identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import type { Attributes } from '../../network/attributes.js';
import { rearranged, textOf } from '../../network/attributes.js';
import { RecordStore } from '../model/record-store.js';

const PAIR = /"((?:[^"\\]|\\.)*)"\s*(?:=>|:)\s*"((?:[^"\\]|\\.)*)"/g;

/** The same attributes, with a column for each of those tags. */
export function withOtherTags(attributes: Attributes, rowCount: number): Attributes {
  const packed = attributes.get('other_tags') ?? attributes.get('all_tags');
  if (!packed) return attributes;
  const store = new RecordStore();
  const unescaped = (text: string) => text.replace(/\\(.)/g, '$1');
  let [last, record] = ['', NONE];
  const records = identity(rowCount).map((row) => {
    const text = textOf(packed(row));
    if (text !== last)
      record = store.add(
        Object.fromEntries(Array.from(text.matchAll(PAIR), ([, key, value]) => [unescaped(key), unescaped(value)])),
      );
    last = text;
    return record;
  });
  return new Map([
    ...attributes,
    ...[...rearranged(store.columns(), records)].filter(([name]) => !attributes.has(name)),
  ]);
}
