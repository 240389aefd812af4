// Tells a table of allele profiles from one of edges, nodes or points, by its first rows.

import { plainName } from '../../network/attributes.js';
import { endCandidates, segmentColumns } from '../columns/ends.js';
import { COORDINATES, isGeometryName, usualPairs } from '../columns/names.js';
import type { Sampled, SampledRow } from '../table/samples.js';
import { usualWidth } from '../table/samples.js';

/** chewBBACA's reasons for no call. */
export const NO_CALL_CODE = /^(LNF|PLOT[35]?|PLNF|NIPH(EM)?|ALM|ASM|LOTSC|PAMA)$/;
export const HASH = /^([\da-f]{8,}|(?=.*\d)[\w+/=-]{20,})$/i;
export const SCHEMA_FILE = /\.(fasta|fa|fas|fna|tfa)$/i;
/** `aroC`, `abcZ`, `PorA_VR1` */
const GENE = /^([A-Za-z]+_)?[A-Za-z][a-z]{2}[A-Z]\d?(_\w+)?$/;
/** `lmo0002`, `STMMW_08711`, `SACOL0001`, `b0001`. A year or a date is none. */
const LOCUS_TAG = /^(?![A-Za-z_ -]+(19|20)\d\d([-_]?\d\d){0,2}$)[A-Za-z][\w.-]*?\d{4,}[a-z]?( \(.*\))?$/;
export const SEQUENCE_TYPE = /^((cg|wg|r|e)?st|stid|sequencetype)$/;
const FIRST_NAMES = /^(FILE|ST|#(Name|Strain|ID|Sample|Isolate|FILE)s?)$/i;
const CHECKED_ROWS = 12;

export function isLocusName(name: string): boolean {
  return SCHEMA_FILE.test(name) || GENE.test(name) || LOCUS_TAG.test(name);
}

/** The first row that is no remark or title. It may start with #, as GrapeTree's does. */
export function headerOf({ rows }: Sampled): SampledRow | undefined {
  const width = rows.length > 0 ? usualWidth(rows) : 0;
  return rows.find(({ cells }) => !/^#(#|\s+\S)/.test(cells[0]) && cells.length > 1 && 2 * cells.length >= width);
}

export function showsProfiles(sample: Sampled): boolean {
  const header = headerOf(sample);
  if (!header || header.cells.length < 3) return false;
  const [first, ...names] = header.cells;
  const below = sample.rows.indexOf(header) + 1;
  const cells = sample.rows.slice(below, below + CHECKED_ROWS).flatMap((row) => row.cells.slice(1).filter(Boolean));
  const countOf = (texts: string[], fits: (text: string) => boolean) =>
    texts.reduce((sum, text) => sum + +fits(text), 0);
  const codes = countOf(cells, (cell) => NO_CALL_CODE.test(cell) || /^INF-\*?\d/.test(cell));
  const hashes = countOf(cells, (cell) => cell.length >= 16 && HASH.test(cell));
  const numbers = countOf(cells, (cell) => /^(\*?\d+(\.0)?|-\d*)$/.test(cell));
  if (3 * (codes + hashes + numbers) <= cells.length) return false;
  if (2 * countOf(names, (name) => SCHEMA_FILE.test(name)) > names.length) return true;

  const loci = countOf(names, isLocusName);
  const hasLoci = (loci >= 3 && 3 * loci >= names.length) || loci >= 20;
  const isTyped = header.cells.some((name) => SEQUENCE_TYPE.test(plainName(name)));
  const isLaboratory = isTyped || codes > 0 || header.cells.some((name) => /^#?(isolate|strain)/i.test(name));
  if (hasLoci && isLaboratory) return true;
  const isOtherTable =
    endCandidates(header.cells).length > 0 ||
    usualPairs(header.cells, COORDINATES).length > 0 ||
    segmentColumns(header.cells) !== undefined ||
    header.cells.some(isGeometryName);
  // A row of numbers or hashes is an edge, and no header.
  if (isOtherTable || names.some((name) => /^[-\d.]+$/.test(name) || (name.length >= 16 && /^[\da-f]+$/i.test(name))))
    return false;
  const isWide = names.length >= 5;
  return hasLoci || (isWide && (FIRST_NAMES.test(first) || isTyped || codes > 0 || 2 * hashes > cells.length));
}
