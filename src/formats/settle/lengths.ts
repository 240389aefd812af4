// The lengths of edges whose weight is something else.

import { isMoneyName } from '../../network/attributes.js';
import type { Lengths } from '../../network/data.js';
import { lengthUnitInName, perLengthInName, weightCandidates } from '../columns/names.js';
import type { Reading } from '../model/reading.js';
import { newReading } from '../model/reading.js';
import type { Located } from './weighing.js';
import { weigh } from './weighing.js';

/** From a column of lengths, else from the lines of a map. Undefined if the weight is a length itself, or the only measure. */
export function lengthsBeside(located: Located, { options }: Reading): Lengths | undefined {
  const { draft, source = 'geometry', positions } = located;
  const isLength = (name: string) => /leng|dist/i.test(name) || lengthUnitInName(name) !== undefined;
  if (source === 'geometry' || isLength(source) || (!isMoneyName(source) && !/time|min|sec/i.test(source)))
    return undefined;
  const names = [...draft.edgeAttributes.keys()].filter(
    (name) => isLength(name) && perLengthInName(name) === undefined,
  );
  const isDrawn = positions && positions.kind !== 'layout' && isMoneyName(source);
  const other = weightCandidates(names)[0] ?? (isDrawn ? 'geometry' : undefined);
  // The reading is over, and a length that is missing is not the weight that --missing-weight stands in for.
  return other === undefined
    ? undefined
    : weigh({ ...located, source: other }, newReading({ decimal: options.decimal, heights: options.heights }));
}
