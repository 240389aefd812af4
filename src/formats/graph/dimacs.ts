import { checkNodeCount } from '../../network/builder.js';
import { countingIds } from '../../network/data.js';
import { grouped, quote } from '../../text/phrases.js';
import { Records, SPACE } from '../bytes/records.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, lineAt } from '../model/reading.js';

/** `e 1 2` and a line break. */
const SHORTEST_ARC = 6;
const [ARC, COMMENT, EDGE] = [0x61, 0x63, 0x65];

/** The shortest-path format of the 9th DIMACS challenge: `p sp N M`, and then M lines `a U V W`. */
export function read({ bytes }: Source, { options }: Reading): Draft {
  const records = new Records(bytes, SPACE, { quoted: false });
  const fault = (cause: string) => badInput(`line ${lineAt(bytes, records.start)}: ${cause}.`);
  const kindOf = () => (records.bounds[1] - records.bounds[0] === 1 ? bytes[records.bounds[0]] : 0);
  const nextLine = () => {
    while (records.next()) if (kindOf() !== COMMENT) return true;
    return false;
  };
  const integer = (cell: number, what: string, min: number, max: number) => {
    const value = records.integer(cell);
    if (value >= min && value <= max) return value;
    throw fault(`${what} is ${quote(records.text(cell))}. It must be an integer from ${min} to ${grouped(max)}`);
  };
  if (!nextLine() || records.text(0) !== 'p') throw fault('the line "p sp NODES ARCS" must come first. Add it');
  const nodeCount = integer(2, 'the number of nodes', 1, Number.MAX_SAFE_INTEGER);
  checkNodeCount(nodeCount);
  const arcCount = integer(
    3,
    'the number of arcs, which the file must be long enough for,',
    0,
    Math.floor(bytes.length / SHORTEST_ARC),
  );
  const [from, to, starts] = [0, 0, 0].map(() => new Int32Array(arcCount));
  const weights = new Float64Array(arcCount);
  let count = 0;
  let directed = false;
  for (; nextLine(); count++) {
    const kind = kindOf();
    if (count % 0x10000 === 0) options.onProgress?.(count / arcCount);
    if ((kind !== ARC && kind !== EDGE) || records.count > 4)
      throw fault('this is not an arc "a FROM TO WEIGHT". Correct it');
    if (count === arcCount) throw fault(`the "p" line promises only ${arcCount} arcs. Correct its count`);
    directed ||= kind === ARC;
    from[count] = integer(1, 'a node', 1, nodeCount) - 1;
    to[count] = integer(2, 'a node', 1, nodeCount) - 1;
    starts[count] = records.start;
    weights[count] = records.integer(3);
  }
  if (count < arcCount) throw fault(`the file ends after ${count} of ${arcCount} arcs. Check whether it was cut off`);
  const weightText = (arc: number) => {
    records.offset = starts[arc];
    records.next();
    return records.text(3);
  };
  return {
    nodeIds: countingIds(nodeCount, 1),
    nodeAttributes: new Map(),
    edgeAttributes: new Map([['weight', Object.assign(weightText, { numbers: () => weights.slice() })]]),
    from,
    to,
    oneWay: directed || undefined,
    placeOfEdge: (arc) => `line ${lineAt(bytes, starts[arc])}`,
  };
}
