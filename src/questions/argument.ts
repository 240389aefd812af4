// One argument of a question: how it is typed, and which controls the page gives it.

import type { NodeMark } from '../draw/marks.js';
import { flagOf } from '../text/phrases.js';

/** A control of the page's form. */
export interface Field {
  readonly label: string;
  /** Its place in an argument of several cells, such as `A,B,COST`. */
  readonly cell?: number;
  /** What a click on a node does: names it, adds it to a set or takes it out, or appends it. */
  readonly takes?: 'node' | 'set' | 'list';
  readonly role?: NodeMark['role'];
  /** Shown while it is empty. A field with no prompt is optional. */
  readonly prompt?: string;
  /** An argument that, if it is given, makes the field optional. */
  readonly unless?: string;
  readonly placeholder?: string;
  readonly isNumber?: boolean;
  /** Whose attributes it may name. */
  readonly namesColumn?: 'node' | 'edge';
  /** Whether the page folds it away until it is asked for. */
  readonly isRare?: boolean;
}

/** What a click on an edge can do in the page. */
export interface Tool {
  readonly verb: string;
  readonly done: string;
  /** Whether it asks for a cost. The tools that do not ask exclude each other on one edge. */
  readonly hasCost?: boolean;
  /** Whether that is a factor, and no price. */
  readonly isFactor?: boolean;
  /** Whether it takes two clicks on nodes, and not one on an edge. */
  readonly isNew?: boolean;
  /** Whether it is the dragging of a point, which needs no choosing. */
  readonly isDrag?: boolean;
}

export interface Argument {
  /** Of the flag, of the column of --queries and of the key in the page's address. In camel case. */
  readonly name: string;
  /** A list is a flag that may be repeated. */
  readonly form: 'positional' | 'flag' | 'list' | 'switch';
  /** What the help calls a flag's value. */
  readonly value?: string;
  readonly help: string;
  readonly isNeeded?: boolean;
  readonly isSet?: boolean;
  /** Whether it names a file: a table, a plan, or else a map of polygons. */
  readonly isFile?: boolean;
  /** For an argument that names a table: its columns, each by all its names. Those in brackets may be missing. */
  readonly table?: readonly string[];
  /** Whether it turns the question into a search, whose answer has a bound. */
  readonly isSearched?: boolean;
  /** Whether it makes a what-if, as an argument with a tool does unless this is false. */
  readonly isChange?: boolean;
  /** Further names of its column in --queries. */
  readonly aliases?: readonly string[];
  /** Whether it makes the answer more than a row of --queries can hold. */
  readonly excludesQueries?: boolean;
  readonly fields?: readonly Field[];
  readonly tool?: Tool;
}

export type Value = string | readonly string[] | boolean | undefined;

/** Arguments by name. */
export type Values = Readonly<Record<string, Value>>;

/** The texts of an argument: none, one, or for a list any number. */
export function textsOf(value: Value): readonly string[] {
  return typeof value === 'object' ? value.filter(Boolean) : typeof value === 'string' && value !== '' ? [value] : [];
}

export function spellingOf({ name, form }: Argument): string {
  return form === 'positional' ? `<${name}>` : flagOf(name);
}
