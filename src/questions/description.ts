// What a question is, said once. Its command, its help, its rows of --queries and its form in the page all follow.

import type { Backdrop, NodeMark } from '../draw/marks.js';
import type { Steps } from '../network/plans/steps.js';
import type { NetworkView } from '../network/view.js';
import type { Asker } from './asker.js';
import type { Values } from './question.js';
import type { Report } from './report.js';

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
  /** Whether the page folds it away until it is asked for. */
  readonly isRare?: boolean;
}

/** What a click on an edge can do in the page. */
export interface Tool {
  readonly verb: string;
  readonly done: string;
  /** Whether it asks for a cost. The tools that do not ask exclude each other on one edge. */
  readonly hasCost?: boolean;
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
  /** Whether it names a file: a table, or else a map of polygons. */
  readonly isFile?: boolean;
  /** For an argument that names a table: its columns, each by all its names. Those in brackets may be missing. */
  readonly table?: readonly string[];
  /** Whether it turns the question into a search, whose answer has a bound. */
  readonly isSearched?: boolean;
  /** Further names of its column in --queries. */
  readonly aliases?: readonly string[];
  /** Whether it makes the answer more than a row of --queries can hold. */
  readonly excludesQueries?: boolean;
  readonly fields?: readonly Field[];
  readonly tool?: Tool;
}

/** `Given` is the arguments by name, as text. Those that are needed are there. */
export interface Description<Given = never> {
  readonly name: string;
  /** For the list of commands. */
  readonly summary: string;
  /** For the head of the page's form. */
  readonly about: string;
  readonly arguments: readonly Argument[];
  /** What follows the command's name, with files from `examples/`. */
  readonly examples: readonly string[];
  /** The columns of `Report.brief`. A question without them has no --queries. */
  readonly briefColumns?: readonly string[];
  /** What the page draws before there is an answer. The default is the bare network. */
  readonly backdrop?: Backdrop;
  /** Arguments that the page sets by itself. */
  presets?(network: NetworkView): Values;
  /** If the brief is just a cost from `a` to `b`: a quick way to that for many pairs, by the nodes' numbers. */
  measurer?(given: Given, asker: Asker): (a: number, b: number) => number;
  /** A long search gives its steps. */
  ask(given: Given, asker: Asker): Report | Steps<Report>;
}

export const TOWN = 'examples/town-roads.csv --nodes examples/town-places.csv';
export const VILLAGE = 'examples/village.geojson --sites examples/village-houses.csv';
export const FARM = 'examples/wind-farm.csv --nodes examples/wind-farm-sites.csv';
