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

export function solveSource(task: TaskName, source: ByteSource): Float64Array {
  checkTaskName(task);
  return SOLVERS[task](new Reader(source));
}
