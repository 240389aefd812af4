import { csvLine } from '../formats/write/csv.js';
import { jsonPieces, printable } from '../formats/write/text.js';
import { grouped, someOf } from '../text/phrases.js';
import type { Flags } from './flags.js';
import { load, nameOf, notice } from './input.js';
import { print } from './output.js';
import { checkOut, save } from './save.js';
import { sourceOf } from './source.js';
import { factLines } from './text-report.js';

const KINDS = {
  tree: 'a tree',
  forest: 'a forest',
  cyclic: 'not a tree: it has cycles',
  points: 'points, any two of which may be joined',
};

export async function runInfo(path: string, flags: Flags): Promise<void> {
  const { out } = flags;
  if (out !== undefined) checkOut(out, [path, flags.nodes, ...(flags.sites ?? [])]);
  const result = await load(path, flags, { tellChoices: false });
  const { network, choices, notices } = result;
  const { view } = network;
  const info = network.info();
  const [nodeAttributes, edgeAttributes] = [view.nodes, view.edges].map(({ attributes }) => [...attributes.keys()]);
  if (out !== undefined) await save(out, { network: view, source: sourceOf(path, flags, result) });
  if (out !== undefined && view.profiles)
    notice('That file holds no distances. For those, write the answer of connect or matrix.');
  if (flags.json)
    return print(jsonPieces({ ...info, unit: network.unit, choices, nodeAttributes, edgeAttributes, notices }));
  if (flags.csv) return print([csvLine(Object.keys(info)), csvLine(Object.values(info))]);
  const listed = (names: string[]) =>
    someOf(
      names.map((name) => name || '(unnamed)'),
      flags.all ? Infinity : 20,
    ) || 'none';
  print([
    `${printable(nameOf(path))}\n`,
    ...factLines([
      ['Nodes', grouped(info.nodes)],
      ['Edges', grouped(info.edges)],
      ['Parts', grouped(info.components)],
      ['Kind', view.profiles ? 'samples, any two of which may be joined' : KINDS[info.kind]],
      ['Parallel edges', grouped(info.parallelEdges)],
      ['Loops', grouped(info.loops)],
      ...Object.entries(choices).map(([name, choice]) => [name[0].toUpperCase() + name.slice(1), choice] as const),
      ['Node attributes', listed(nodeAttributes)],
      ['Edge attributes', listed(edgeAttributes)],
    ]),
  ]);
}
