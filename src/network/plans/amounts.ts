// Demands, prizes and prices, from the attributes that hold them.

import { SpanwiseError } from '../../core/base/errors.js';
import { isWeight } from '../../core/base/graph.js';
import { quote, someOf } from '../../text/phrases.js';
import type { Attributes } from '../attributes.js';
import { findName, textOf } from '../attributes.js';

interface Request {
  /** For messages. */
  readonly owners: string;
  readonly purpose: string;
  readonly nameOf: (row: number) => string;
  /** The other rows have 0. The default is all. */
  readonly isWanted?: (row: number) => boolean;
  /** What an empty cell means, if it is no error. */
  readonly blank?: number;
}

export function amountsIn(
  attributes: Attributes,
  attribute: string,
  count: number,
  { owners, purpose, nameOf, isWanted, blank }: Request,
): Float64Array {
  const names = [...attributes.keys()];
  const column = attributes.get(findName(names, attribute) as string);
  if (!column)
    throw new SpanwiseError(
      'invalid-argument',
      `The ${owners} have no attribute ${quote(attribute)} for ${purpose}. They have ${someOf(names.map(quote)) || 'none'}.`,
      attribute,
    );
  return new Float64Array(count).map((_, row) => {
    if (isWanted?.(row) === false) return 0;
    const value = (column.typed ?? column)(row);
    const text = textOf(value).trim();
    // A comma before three digits might group thousands, and so might a point in a file with semicolons.
    const isDoubtful =
      typeof value === 'string' &&
      (column.mayGroupByPoint ? /^[1-9]\d{0,2}[.,]\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/).test(text);
    const amount =
      text === '' ? blank : /^\d/.test(text) && !isDoubtful && !/x/i.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (amount !== undefined && isWeight(amount)) return amount;
    const fault = text[0] === '-' ? ', which is negative' : '';
    throw new SpanwiseError(
      'invalid-weight',
      `The ${attribute} of ${nameOf(row)} is ${quote(text)}${fault}. Give each a plain number, 0 or more.`,
      text,
    );
  });
}
