// Checks on what programs without types may pass.
import { SpanwiseError } from '../core/base/errors.js';
import { quote } from '../text/phrases.js';
import { textOf } from './attributes.js';

export function listed<Item>(option: string, items: Iterable<Item> = []): Iterable<Item> {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items)) throw wrongType(option, items);
  return items;
}

export function wrongType(what: string, value: unknown, expected = 'a list'): SpanwiseError {
  return new SpanwiseError('invalid-argument', `${what} must be ${expected}, not ${textOf(value) || value}.`, value);
}

/** Anything else that is given would be taken as false, or as true, without a word. */
export function checkSwitch(option: string, value: unknown): boolean {
  if (value !== undefined && value !== null && typeof value !== 'boolean')
    throw wrongType(`The option ${option}`, typeof value === 'string' ? quote(value) : value, 'true or false');
  return value === true;
}

export function checkRadius(radius: number): number {
  if (typeof radius !== 'number' || !(radius >= 0)) throw wrongType('The radius', radius, 'a number, 0 or more');
  return radius;
}
