// The parts of an .xlsx workbook (ECMA-376) that its sheets refer to.

import { quote } from '../../text/phrases.js';
import type { XmlElement, XmlListener } from '../bytes/xml.js';
import { scanXml } from '../bytes/xml.js';
import type { Archive } from '../bytes/zip.js';
import { MAX_TEXT_BYTES } from '../model/limits.js';
import { badInput } from '../model/reading.js';

export type NumberKind = 'number' | 'date' | 'time';

export interface SheetEntry {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

export interface Workbook {
  /** Without those that hold only a chart. */
  readonly sheets: readonly SheetEntry[];
  readonly strings: readonly string[];
  /** By style. */
  readonly kinds: readonly NumberKind[];
  /** The number of 1 January 1970. */
  readonly epoch: number;
  /** Whether its writer left the formulas for Excel to work out. */
  readonly isUncalculated: boolean;
  scan(path: string, listener: XmlListener, onProgress?: (share: number) => void): Promise<void>;
}

export async function openWorkbook(archive: Archive): Promise<Workbook> {
  const scan: Workbook['scan'] = async (path, listener, onProgress) => {
    const bytes = archive.unpack(path, MAX_TEXT_BYTES);
    if (!bytes) throw badInput(`the workbook lacks its part ${quote(path)}. Save it again as .xlsx.`);
    await scanXml(bytes, listener, onProgress);
  };
  const relations = new Map<string, { kind: string; path: string }>();
  await scan('xl/_rels/workbook.xml.rels', {
    open({ attributes: { Id, Type = '', Target = '' } }) {
      relations.set(Id, {
        kind: Type.replace(/^.*\//, ''),
        path: Target[0] === '/' ? Target.slice(1) : `xl/${Target}`,
      });
    },
  });
  const sheets: SheetEntry[] = [];
  let [epoch, isUncalculated] = [25569, false];
  await scan('xl/workbook.xml', {
    open({ name, attributes }) {
      const relation = relations.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      if (name === 'sheet' && relation?.kind === 'worksheet')
        sheets.push({
          name: attributes.name ?? '',
          path: relation.path,
          isHidden: /hidden/i.test(attributes.state ?? ''),
        });
      if (name === 'workbookPr' && isSet(attributes.date1904)) epoch = 24107;
      if (name === 'calcPr') isUncalculated = isSet(attributes.fullCalcOnLoad);
    },
  });
  const scanKind = async (wanted: string, listener: XmlListener) => {
    const path = [...relations.values()].find(({ kind }) => kind === wanted)?.path;
    if (path !== undefined && archive.names.includes(path)) await scan(path, listener);
  };
  const strings: string[] = [];
  let pieces = '';
  await scanKind('sharedStrings', {
    close(element) {
      pieces += runText(element);
      if (element.name !== 'si') return;
      strings.push(pieces);
      pieces = '';
    },
  });
  const codes = new Map<string, string>();
  const kinds: NumberKind[] = [];
  await scanKind('styles', {
    open({ name, attributes: { numFmtId = '0', formatCode = '' }, parent }) {
      if (name === 'numFmt' && parent?.name === 'numFmts') codes.set(numFmtId, formatCode);
      if (name === 'xf' && parent?.name === 'cellXfs') kinds.push(kindOf(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return { sheets, strings, kinds, epoch, isUncalculated, scan };
}

export function isSet(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
}

/** What an element adds to a string. Hints for pronunciation are no part of it. */
export function runText({ name, text, parent }: XmlElement): string {
  if (name !== 't' || parent?.name === 'rPh') return '';
  return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function kindOf(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'time';
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'date' : 'number';
  }
  // Text, colours and conditions say nothing of the kind, and `0.0 km` has a unit.
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|AM\/PM/gi, '');
  if (/[#0]/.test(bare.replace(/s[.,]0+/i, 's'))) return 'number';
  return /[dy]/i.test(bare) ? 'date' : /[hs]|\[m/i.test(bare) ? 'time' : /m/i.test(bare) ? 'date' : 'number';
}
