// SteinLib's STP format, and that of the PACE 2018 challenge: sections of edges, terminals and coordinates.

import { isIndex } from '../../core/base/checks.js';
import { NONE } from '../../core/base/graph.js';
import type { Column } from '../../network/attributes.js';
import { checkNodeCount } from '../../network/builder.js';
import { countingIds } from '../../network/data.js';
import { grouped, quote } from '../../text/phrases.js';
import { linesOf } from '../bytes/lines.js';
import { isPlainNumber } from '../columns/numbers.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';

export function read({ bytes }: Source, { options, choices }: Reading): Draft {
  const counts = new Map<string, number>();
  const [from, to, weights, lines, terminals]: number[][] = [[], [], [], [], []];
  const places = new Map<number, number[]>();
  const prizes = new Map<number, number>();
  let [section, hasArcs] = ['', false];
  for (const [text, line] of linesOf(bytes, options.onProgress)) {
    const [word, ...cells] = text.toLowerCase().split(/\s+/);
    const fault = (cause: string) => badInput(`line ${line}: ${cause}.`);
    const node = (cell: number) => {
      if (isIndex(Number(cells[cell]) - 1, counts.get('nodes') ?? 0)) return Number(cells[cell]) - 1;
      throw fault(
        `${quote(cells[cell] ?? '')} is not a node from 1 to ${counts.get('nodes') ?? 'the count of Nodes, which must come first'}. Correct it`,
      );
    };
    if (word === 'section' || word === 'end') {
      section = cells.join(' ');
    } else if (section === 'coordinates' && word === 'dd') {
      places.set(node(0), cells.slice(1).map(Number));
    } else if ((section !== 'graph' && section !== 'terminals') || word.startsWith('#')) {
      if (/^(maximumdegrees|nodeweights|hopconstraint|obstacles)$/.test(section))
        throw fault(`the section ${section} makes this another problem than a Steiner tree. Use a solver for that`);
    } else if (/^(nodes|edges|arcs|terminals)$/.test(word) && /^\d+$/.test(cells[0])) {
      counts.set(word.replace('arcs', 'edges'), Number(cells[0]));
      checkNodeCount(counts.get('nodes') ?? 0);
    } else if ((word === 'e' || word === 'a') && cells.length === 3 && isPlainNumber(cells[2])) {
      from.push(node(0));
      to.push(node(1));
      weights.push(Number(cells[2]));
      lines.push(line);
      hasArcs ||= word === 'a';
    } else if (word === 'tp' && isPlainNumber(cells[1] ?? '')) {
      prizes.set(node(0), Number(cells[1]));
      counts.set('listed', (counts.get('listed') ?? 0) + 1);
    } else if (word === 't' || word === 'root' || word === 'rootp') {
      terminals.push(node(0));
      if (word !== 'root') counts.set('listed', (counts.get('listed') ?? 0) + 1);
    } else {
      throw fault(
        `${quote(text)} is not an edge "E FROM TO WEIGHT" or a terminal "T NODE" or "TP NODE PRIZE". Node weights are not read`,
      );
    }
  }
  if (
    section !== '' ||
    counts.get('edges') !== from.length ||
    // Files differ in whether the root of prizes counts.
    ![0, +(prizes.size > 0 && terminals.length > 0)].includes(
      (counts.get('listed') ?? 0) - (counts.get('terminals') ?? NONE),
    )
  ) {
    throw badInput('the edges or the terminals are not as many as the file says. Check whether it was cut off.');
  }
  const nodeCount = counts.get('nodes') ?? 0;
  const isTerminal = new Set(terminals);
  const axis = (index: number) => new Float64Array(nodeCount).map((_, node) => places.get(node)?.[index] ?? NaN);
  choices.terminals = grouped(isTerminal.size);
  if (prizes.size > 0) choices.prizes = grouped(prizes.size);
  return {
    nodeIds: countingIds(nodeCount, 1),
    nodeAttributes: new Map<string, Column>([
      ['terminal', (node) => isTerminal.has(node)],
      ...(prizes.size > 0 ? [['prize', (node: number) => prizes.get(node)] as const] : []),
    ]),
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    edgeAttributes: new Map([['weight', (edge: number) => weights[edge]]]),
    placeOfEdge: (edge) => `line ${lines[edge]}`,
    oneWay: hasArcs || undefined,
    hasTerminals: true,
    ...(places.size > 0 && { positions: { x: axis(0), y: axis(1) }, coordinates: 'planar' }),
  };
}
