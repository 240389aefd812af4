import { readNetwork } from '../../formats/read.js';
import { isMistake } from '../../questions/mistakes.js';
import { inputOf, isCompanion } from './files.js';

// What each of several files is for. It is a guess, which the page shows and lets its user correct.

/** A `part` belongs to another file: a Shapefile's table, or what a YAML file includes. */
export type Role = 'network' | 'sites' | 'nodes' | 'part' | 'unused';

export interface Chosen {
  readonly file: File;
  readonly role: Role;
}

/** What a file holds, from the least likely to be the network. */
const KINDS = ['unknown', 'nodes', 'points', 'edges'] as const;
const MAPS = /\.(shp|gpkg|geojsonl?|km[lz]|osm|pbf|zip|inp)(\.gz)?$/i;
const LARGE = 1 << 24;
const YAML = /\.ya?ml$/i;

/** `earlier` are the files of the network that is open. Points and node tables join those, and edges replace them. */
export async function guessRoles(files: File[], earlier: readonly Chosen[]): Promise<Chosen[]> {
  const kept = earlier.filter(({ file }) => !files.some(({ name }) => name === file.name));
  const all = [...files, ...kept.map(({ file }) => file)];
  const included = (await Promise.all(all.filter(({ name }) => YAML.test(name)).map((file) => file.text()))).flatMap(
    (text) => text.match(/!include\s.*/g) ?? [],
  );
  const isPart = (file: File) =>
    isCompanion(file) || included.some((line) => line.split(/[\s"'/\\]/).includes(file.name));
  const wholes = files.filter((file) => !isPart(file)).sort((a, b) => a.size - b.size);
  const base = kept.find(({ role }) => role === 'network')?.file;
  const kinds = new Map<File, (typeof KINDS)[number]>();
  for (const file of wholes) {
    // The largest is not read twice only to learn that it is the network.
    const isLast =
      !base &&
      file === wholes.at(-1) &&
      ![...kinds.values()].includes('edges') &&
      file.size > LARGE * +(kinds.size > 0);
    kinds.set(file, isLast || YAML.test(file.name) ? 'edges' : await kindOf(file, all));
  }
  const rank = (file: File) => KINDS.indexOf(kinds.get(file) ?? 'unknown');
  const [best] = wholes.toSorted((a, b) => rank(b) - rank(a) || b.size - a.size);
  const joins =
    base &&
    (!best || (kinds.get(best) !== 'edges' && kinds.get(best) !== 'unknown' && (await kindOf(base, all)) === 'edges'));
  const network = joins ? base : best;
  const taken = new Set<Role>();
  const roleOf = (file: File): Role => {
    if (isPart(file)) return 'part';
    if (file === network) return 'network';
    const kind = kinds.get(file);
    const role =
      kind === 'points' && MAPS.test(network.name)
        ? 'sites'
        : kind === 'points' || kind === 'nodes'
          ? 'nodes'
          : 'unused';
    return taken.size < taken.add(role).size ? role : 'unused';
  };
  const fresh = files.map((file) => ({ file, role: roleOf(file) }));
  const staying = joins ? kept : kept.filter(({ role }) => role === 'part' && !base);
  return [...staying.filter(({ role }) => !taken.has(role)), ...fresh];
}

async function kindOf(file: File, all: readonly File[]): Promise<(typeof KINDS)[number]> {
  try {
    const { content, ...options } = await inputOf(file, all);
    return (await readNetwork(content, options)).network.view.isPoints ? 'points' : 'edges';
  } catch (error) {
    if (!isMistake(error)) throw error;
    if (/as --nodes/.test(error.message)) return 'nodes';
    return /--(coords|crs)/.test(error.message)
      ? 'points'
      : /--(weight|missing|layer|sheet|decimal|clamp)/.test(error.message)
        ? 'edges'
        : 'unknown';
  }
}
