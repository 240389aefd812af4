// Checks on what programs without types may pass.
import { SpanwiseError } from '../core/base/errors.js';
import { quote } from '../text/phrases.js';
import { textOf } from './attributes.js';

/** A misspelt option would otherwise give the answer to another question. */
export function checkOptions(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) throw wrongType('The options', options, 'an object');
  for (const key in options) {
    if (known.includes(key)) continue;
    throw new SpanwiseError('invalid-argument', `There is no option ${quote(key)}: use ${known.join(', ')}.`, key);
  }
}

export function listed<Item>(option: string, items: Iterable<Item> = []): Iterable<Item> {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items)) throw wrongType(option, items);
  return items;
}

export function wrongType(what: string, value: unknown, expected = 'a list'): SpanwiseError {
  return new SpanwiseError('invalid-argument', `${what} must be ${expected}, not ${textOf(value) || value}.`, value);
}
