// Which columns of a table of profiles are no loci, but say something about the samples.

import { plainName } from '../../network/attributes.js';
import { isLocusName, SCHEMA_FILE, SEQUENCE_TYPE } from './signs.js';

/** By column: how many cells are short numbers, other alleles, and not understood. */
export interface CellCounts {
  readonly numbers: Int32Array;
  readonly hashes: Int32Array;
  readonly unknown: Int32Array;
}

/** Fields that hold integers in the exports of BIGSdb, EnteroBase, GrapeTree and Ridom, as plain names. */
const FIELD =
  /^(id|(isolate|sample|strain|patient|case|tax|uber)(id|no|number)?|uberstrain|name|barcode|(collection|isolation|sampling)?(year|month|week|day|date)|age(yr|mth|years)?|sex|lat(itude)?|lon(g|gitude)?|cc|clonalcomplex|complextype|ct|ebg|hc\d+|lincode|lineage|sublineage|(cg)?cluster|group|sero(type|group|var)|sender|curator|contigs|size|n50|l50|(perc)?(good|missing)(targets|loci|alleles)?)$/;

/** By column. The first names the samples, and is neither. */
export function findFields(names: readonly string[], { numbers, hashes, unknown }: CellCounts): boolean[] {
  const isMost = (fits: (name: string, column: number) => boolean) =>
    2 * names.slice(1).filter((name, i) => fits(name, i + 1)).length >= names.length;
  const areFiles = isMost((name) => SCHEMA_FILE.test(name));
  const areNumbers = isMost((_, column) => numbers[column] > 0);
  const isWords = names.map((_, column) => column > 0 && unknown[column] > numbers[column] + hashes[column]);
  // Fields stand together, so one of numbers among the words before the loci is a field too.
  const lastLeadingWords = isWords.findLastIndex(
    (words, column) => words && !isLocusName(names[column]) && isLeading(isWords, column),
  );
  return names.map((name, column) => {
    if (areFiles || column === 0) return column > 0 && !SCHEMA_FILE.test(name);
    const plain = plainName(name);
    if (name === '' || name.startsWith('#') || SEQUENCE_TYPE.test(plain) || isWords[column]) return true;
    if (FIELD.test(plain) && !/^[a-z]{3}[A-Z]$/.test(name)) return true;
    return (
      !isLocusName(name) && (column < lastLeadingWords || (areNumbers && numbers[column] === 0 && hashes[column] > 0))
    );
  });
}

/** Whether more columns that are not words come after this one than before it. */
function isLeading(isWords: readonly boolean[], column: number): boolean {
  return isWords.reduce((lead, words, other) => lead + (words || other === 0 ? 0 : Math.sign(other - column)), 0) > 0;
}
