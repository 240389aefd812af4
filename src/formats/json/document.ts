import type { Fields } from '../../network/attributes.js';
import { MAX_COLUMNS } from '../model/limits.js';
import { badInput } from '../model/reading.js';
import { isRecord, JsonText } from './text.js';

/** The top of a JSON file. JSON Lines count as a list. */
export interface JsonDocument {
  /** Those of an object. Past as many as a table has columns, they are left out. */
  readonly members: ReadonlyMap<string, JsonText>;
  /** Absent for JSON Lines. */
  readonly whole: JsonText | undefined;
  /** The items of a list, or undefined for an object. */
  readonly items: (() => Iterable<JsonText>) | undefined;
}

export function openJson(bytes: Uint8Array): JsonDocument {
  const [whole, second] = JsonText.all(bytes);
  if (!whole) throw badInput('the file is empty. Check that it is the right one.');
  if (second) return { members: new Map(), whole: undefined, items: () => JsonText.all(bytes) };
  return { members: membersOf(whole), whole, items: whole.isList ? () => whole.items() : undefined };
}

export function membersOf(object: JsonText | undefined): Map<string, JsonText> {
  const members = new Map<string, JsonText>();
  for (const [key, value] of object?.entries() ?? []) if (members.set(key, value).size > MAX_COLUMNS) break;
  return members;
}

export function fieldsIn(value: unknown): Fields {
  return isRecord(value) ? value : {};
}

export function firstOf(items: Iterable<JsonText> | undefined): Fields {
  const [first] = items ?? [];
  return fieldsIn(first?.isObject && first.parse());
}

export function listIn(members: JsonDocument['members'], key: string): Iterable<JsonText> {
  const list = members.get(key);
  if (list && !list.isList) throw badInput(`"${key}" is not a list. Export the file again.`);
  return list?.items() ?? [];
}
