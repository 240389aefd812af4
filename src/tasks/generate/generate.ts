import { SpanwiseError } from '../../core/base/errors.js';
import { Random } from '../../core/base/random.js';
import { checkTaskName, type TaskName } from '../names.js';
import { SUBTASKS, type Subtasks } from '../statements.js';
import { Writer } from '../text/writer.js';
import { generateAgency, generateFactories, generateKolacje, generateRoads, generateTurbines } from './generators.js';
import { type GeneratorSettings, SHAPES, type Shape } from './shapes.js';

export interface GenerateOptions {
  /** From 1. The default is the last, which has no further limits. */
  readonly subtask?: number;
  /** The default is `random`. */
  readonly shape?: Shape;
  /** An integer from 0 to 2^32 − 1. The default is 1. */
  readonly seed?: number;
  /** Multiplies the counts, which are otherwise at the subtask's limits. Above 1, the input is past the statement's. */
  readonly scale?: number;
}

const MAX_SCALE = 10;

const GENERATORS: { [Task in TaskName]: (recipe: GeneratorSettings, subtask: Subtasks[Task]) => void } = {
  agency: generateAgency,
  turbines: generateTurbines,
  kolacje: generateKolacje,
  factories: generateFactories,
  roads: generateRoads,
};

export function generateChunks<Task extends TaskName>(
  task: Task,
  options: GenerateOptions,
  sink: (chunk: Uint8Array) => void,
): void {
  checkTaskName(task);
  const subtasks = SUBTASKS[task];
  const { subtask = subtasks.length, shape = 'random', seed = 1, scale = 1 } = options;
  check(subtasks[subtask - 1] !== undefined, `${task} has no subtask`, subtask, `1 to ${subtasks.length}`);
  check(SHAPES[task].includes(shape), `${task} has no shape`, shape, SHAPES[task].join(', '));
  check(seed >>> 0 === seed, 'The seed cannot be', seed, `an integer from 0 to ${2 ** 32 - 1}`);
  check(scale > 0 && scale <= MAX_SCALE, 'The scale cannot be', scale, `a number above 0, up to ${MAX_SCALE}`);
  const writer = new Writer(sink);
  const size: GeneratorSettings['size'] = ([min, max], limit = max) => Math.max(min, Math.floor(limit * scale));
  GENERATORS[task]({ shape, random: new Random(seed), writer, size }, subtasks[subtask - 1]);
  writer.flush();
}

function check(holds: boolean, fault: string, value: unknown, allowed: string): void {
  if (!holds) throw new SpanwiseError('invalid-argument', `${fault} ${value}: use ${allowed}.`, value);
}
