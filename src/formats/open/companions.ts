// Files that belong to another, and are found by its name.

const SHAPEFILE_PARTS = ['dbf', 'prj', 'cpg', 'shx'];
/** These are a Shapefile's too, but hold nothing that is read. */
const SHAPEFILE_INDEXES = ['sbn', 'sbx', 'qix', 'qpj', 'qmd', 'shp.xml'];

/** For each companion that a file may have: its key in `companions`, and its possible names. */
export function companionNames(name: string): [ending: string, names: string[]][] {
  if (/\.gpkg$/i.test(name)) return [['gpkg-wal', [`${name}-wal`]]];
  const stem = /^(.*\.)shp$/is.exec(name)?.[1];
  if (stem === undefined) return [];
  return SHAPEFILE_PARTS.map((ending) => [ending, [stem + ending, stem + ending.toUpperCase()]]);
}

export function isCompanion(name: string): boolean {
  return [...SHAPEFILE_PARTS, ...SHAPEFILE_INDEXES, 'gpkg-wal', 'gpkg-shm'].some((ending) =>
    name.toLowerCase().endsWith(`.${ending}`),
  );
}

/** The bare names of the files that a file includes. `text` is read only if its format can include any. */
export async function includedNames(name: string, text: () => Promise<string>): Promise<string[]> {
  if (!/\.ya?ml$/i.test(name)) return [];
  return ((await text()).match(/!include\s.*/g) ?? []).flatMap((line) => line.split(/[\s"'/\\]/));
}
