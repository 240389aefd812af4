import { readAgency } from './agency.js';
import { readFactories } from './factories.js';
import { edgeError, findRow } from './format.js';
import { readKolacje } from './kolacje.js';
import { checkTaskName, type TaskName } from './names.js';
import { readRoads } from './roads.js';
import { LIMITS, SUBTASKS, type Subtasks } from './statements.js';
import { Reader } from './text/reader.js';
import type { ByteSource } from './text/source.js';
import { readTurbines } from './turbines.js';

/** An input's value for everything that a subtask may limit. */
type Measures<Task extends TaskName> = Record<keyof Subtasks[Task], number | boolean>;

const MEASURERS: { [Task in TaskName]: (reader: Reader) => Measures<Task> } = {
  agency(reader) {
    const { N, M, Q, X } = readAgency(reader, LIMITS.agency);
    return { N, M, Q, X: greatest(X) };
  },
  turbines: measureTurbines,
  kolacje(reader) {
    const { n, r, q, kinds } = readKolacje(reader, LIMITS.kolacje);
    return { n, r, q, distinct: r === n && new Set(kinds).size === n, twoKinds: r === 2 };
  },
  factories: measureFactories,
  roads(reader) {
    const { Q, graph, P } = readRoads(reader, LIMITS.roads);
    const { weight } = graph;
    return { Q, cheapest: findRow(weight.length, (road) => weight[road] < weight[P[0]]) < 0 };
  },
};

export function validateSource(task: TaskName, source: ByteSource): number[] {
  checkTaskName(task);
  const measures: Record<string, number | boolean> = MEASURERS[task](new Reader(source));
  const holds = ([name, limit]: [string, number | boolean]) =>
    limit === true ? measures[name] : measures[name] <= limit;
  return SUBTASKS[task].flatMap((subtask, index) => (Object.entries(subtask).every(holds) ? [index + 1] : []));
}

function measureTurbines(reader: Reader): Measures<'turbines'> {
  const { N, M, Q, graph, l, r } = readTurbines(reader, LIMITS.turbines);
  const pairs = new Set<number>();
  let line = M === N - 1;
  for (let cable = 0; cable < M; cable++) {
    const low = Math.min(graph.from[cable], graph.to[cable]);
    const high = Math.max(graph.from[cable], graph.to[cable]);
    if (low === high) throw edgeError(reader, graph, cable, `this cable joins ${low} to itself. Its ends must differ`);
    if (pairs.has(low * N + high)) {
      throw edgeError(reader, graph, cable, `this is a second cable between ${low} and ${high}. A pair may have one`);
    }
    pairs.add(low * N + high);
    line &&= low === cable && high === cable + 1;
  }
  const sum = r.reduce((total, last, i) => total + last - l[i] + 1, 0);
  return {
    N,
    M,
    Q,
    c: greatest(graph.weight),
    sum,
    l: greatest(l),
    line,
    pairs: r.every((last, i) => last === l[i] + 1),
  };
}

function measureFactories(reader: Reader): Measures<'factories'> {
  const { N, Q, cities, starts, nextBlock } = readFactories(reader, LIMITS.factories);
  const maxSum = LIMITS.factories.sum[1];
  const lastSeen = new Int32Array(N).fill(-1);
  const sums = [0, 0];
  let size = 0;
  for (let query = 0; query < Q; query++) {
    let position = reader.position + 2;
    nextBlock(1);
    for (const side of [0, 1]) {
      const set = cities.subarray(starts[side], starts[side + 1]);
      size = Math.max(size, set.length);
      sums[side] += set.length;
      if (sums[side] > maxSum) {
        throw reader.error(position, `with this query, Σ${'ST'[side]} is ${sums[side]}. It must be at most ${maxSum}`);
      }
      for (const city of set) {
        if (lastSeen[city] === query) throw reader.error(position, `city ${city} is in this query twice. Remove one`);
        lastSeen[city] = query;
        position++;
      }
    }
  }
  reader.end();
  return { N, Q, size };
}

function greatest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}
