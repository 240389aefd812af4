import { includedNames, isCompanion } from '../../formats/open/companions.js';
import { isMapName } from '../../formats/open/open.js';
import type { Inspection } from '../../formats/pipeline/inspect.js';
import { CONTENTS, inspectFile } from '../../formats/pipeline/inspect.js';
import { inputOf } from './files.js';

// What each of several files is for. It is a guess, which the page shows and lets its user correct.

/** A `part` belongs to another file: a Shapefile's table, or what a YAML file includes. */
export type Role = 'network' | 'sites' | 'nodes' | 'part' | 'unused';

export interface Chosen {
  readonly file: File;
  readonly role: Role;
}

const LARGE = 1 << 24;

/** `earlier` are the files of the network that is open. Points and node tables join those, and edges replace them. */
export async function guessRoles(files: File[], earlier: readonly Chosen[]): Promise<Chosen[]> {
  const kept = earlier.filter(({ file }) => !files.some(({ name }) => name === file.name));
  const all = [...files, ...kept.map(({ file }) => file)];
  const includes = await Promise.all(all.map((file) => includedNames(file.name, () => file.text())));
  const isPart = ({ name }: File) => isCompanion(name) || includes.flat().includes(name);
  const wholes = files.filter((file) => !isPart(file)).sort((a, b) => a.size - b.size);
  const base = kept.find(({ role }) => role === 'network')?.file;
  const inspect = async (file: File) => inspectFile(await inputOf(file, all));
  const found = new Map<File, Inspection>();
  const holds = (file: File) => found.get(file)?.holds ?? 'unknown';
  for (const file of wholes) {
    // The largest is not read twice only to learn that it is the network.
    const isLast = !base && file === wholes.at(-1) && !wholes.some((some) => holds(some) === 'edges');
    const isKnown = (isLast && file.size > LARGE * +(found.size > 0)) || includes[all.indexOf(file)].length > 0;
    found.set(file, isKnown ? { holds: 'edges', isMap: isMapName(file.name) } : await inspect(file));
  }
  const [best] = wholes.toSorted((a, b) => CONTENTS.indexOf(holds(b)) - CONTENTS.indexOf(holds(a)) || b.size - a.size);
  const isAddition = best && (holds(best) === 'points' || holds(best) === 'table');
  if (base && isAddition) found.set(base, await inspect(base));
  const joins = base && (!best || (isAddition && holds(base) === 'edges'));
  const network = joins ? base : best;
  const taken = new Set<Role>();
  const roleOf = (file: File): Role => {
    if (isPart(file)) return 'part';
    if (file === network) return 'network';
    const role = { points: found.get(network)?.isMap ? 'sites' : 'nodes', table: 'nodes' }[
      holds(file) as string
    ] as Role;
    return role && taken.size < taken.add(role).size ? role : 'unused';
  };
  const fresh = files.map((file) => ({ file, role: roleOf(file) }));
  const staying = joins ? kept : kept.filter(({ role }) => role === 'part' && !base);
  return [...staying.filter(({ role }) => !taken.has(role)), ...fresh];
}
