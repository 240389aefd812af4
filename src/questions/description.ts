// What a question is, said once. Its command, its help, its rows of --queries and its form in the page all follow.

import type { Steps } from '../core/search/steps.js';
import type { Backdrop } from '../draw/marks.js';
import type { NetworkView } from '../network/view.js';
import type { Argument, Values } from './argument.js';
import type { QuestionContext } from './context.js';
import type { Report } from './report.js';
import type { Measurer, WordTable } from './words.js';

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
  /** A quick way to the brief, for many rows. Undefined if the arguments are not of the plain kind that it is for. */
  measurer?(given: Given, context: QuestionContext, table: WordTable): Measurer | undefined;
  /** A long search gives its steps. */
  ask(given: Given, context: QuestionContext): Report | Steps<Report>;
}

export const TOWN = 'examples/town-roads.csv --nodes examples/town-places.csv';
export const VILLAGE = 'examples/village.geojson --sites examples/village-houses.csv';
export const FARM = 'examples/wind-farm.csv --nodes examples/wind-farm-sites.csv';
export const OUTBREAK = 'examples/outbreak-alleles.tsv --nodes examples/outbreak-samples.csv';
