import { checkNodeCount } from '../../network/builder.js';
import { grouped, quote } from '../../text/phrases.js';
import type { Source } from '../reader.js';
import { badInput, type Draft, lineAt } from '../reading.js';
import { Records, SPACE } from '../table/records.js';

/** `e 1 2` and a line break. */
const SHORTEST_ARC = 6;

/** The shortest-path format of the 9th DIMACS challenge: `p sp N M`, and then M lines `a U V W`. */
export function read({ bytes }: Source): Draft {
  const records = new Records(bytes, SPACE, { quoted: false });
  const fault = (cause: string) => badInput(`line ${lineAt(bytes, records.start)}: ${cause}.`);
  const nextLine = () => {
    while (records.next()) if (records.text(0) !== 'c') return true;
    return false;
  };
  const integer = (cell: number, what: string, min: number, max: number) => {
    const text = records.text(cell);
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw fault(`${what} is ${quote(text)}. It must be an integer from ${min} to ${grouped(max)}`);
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
    const kind = records.text(0);
    if ((kind !== 'a' && kind !== 'e') || records.count > 4)
      throw fault('this is not an arc "a FROM TO WEIGHT". Correct it');
    if (count === arcCount) throw fault(`the "p" line promises only ${arcCount} arcs. Correct its count`);
    directed ||= kind === 'a';
    from[count] = integer(1, 'a node', 1, nodeCount) - 1;
    to[count] = integer(2, 'a node', 1, nodeCount) - 1;
    starts[count] = records.start;
    weights[count] = /^\d{1,15}$/.test(records.text(3)) ? Number(records.text(3)) : NaN;
  }
  if (count < arcCount) throw fault(`the file ends after ${count} of ${arcCount} arcs. Check whether it was cut off`);
  const weightText = (arc: number) => {
    records.offset = starts[arc];
    records.next();
    return records.text(3);
  };
  return {
    nodeIds: Array.from({ length: nodeCount }, (_, node) => `${node + 1}`),
    nodeAttributes: new Map(),
    edgeAttributes: new Map([['weight', Object.assign(weightText, { numbers: () => weights })]]),
    from,
    to,
    directed,
    placeOfEdge: (arc) => `line ${lineAt(bytes, starts[arc])}`,
  };
}
