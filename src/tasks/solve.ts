import type { Arena } from '../core/base/memory.js';
import { solveAgency } from './agency.js';
import { solveFactories } from './factories.js';
import { solveKolacje } from './kolacje.js';
import { checkTaskName, type TaskName } from './names.js';
import { solveRoads } from './roads.js';
import { Reader } from './text/reader.js';
import type { ByteSource } from './text/source.js';
import { solveTurbines } from './turbines.js';

const SOLVERS: Record<TaskName, (reader: Reader) => Float64Array> = {
  agency: solveAgency,
  turbines: solveTurbines,
  kolacje: solveKolacje,
  factories: solveFactories,
  roads: solveRoads,
};

/** @internal With an arena, the text is scanned there, beside the arrays that it fills. */
export function solveSource(task: TaskName, source: ByteSource, arena?: Arena): Float64Array {
  checkTaskName(task);
  return SOLVERS[task](new Reader(source, arena));
}
