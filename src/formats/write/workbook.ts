// An Excel workbook (ECMA-376). Every text is an inline string, which no spreadsheet runs or takes for a number.

import { Zip, ZipDeflate } from 'fflate';
import { SpanwiseError } from '../../core/base/errors.js';
import { isBlank } from '../../network/attributes.js';
import { grouped, quote } from '../../text/phrases.js';
import { cellName } from '../workbook/cell-name.js';
import type { Sheet } from './sheets.js';
import type { Cell } from './text.js';
import { NOT_XML, xmlText } from './text.js';

/** Excel's own limits. */
const [MAX_ROWS, MAX_COLUMNS, LONGEST_TEXT] = [1_048_576, 16_384, 32_767];
const ROWS_A_PIECE = 500;
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Style 1 is bold. */
const STYLES = `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** The file in pieces. The sheets' names are ours, and so are fit for a workbook. */
export function* writeWorkbook(sheets: Readonly<Record<string, Sheet>>): Generator<Uint8Array> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    packed.push(piece);
  });
  const encoder = new TextEncoder();
  for (const [path, texts] of partsOf(sheets)) {
    // A fixed date, so that one plan always gives the same bytes.
    const member = Object.assign(new ZipDeflate(path, { level: 3 }), { mtime: new Date(2000, 0, 1) });
    zip.add(member);
    member.push(encoder.encode('<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'));
    for (const text of texts) {
      member.push(encoder.encode(text));
      yield* packed.splice(0);
    }
    member.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* packed;
}

function partsOf(sheets: Readonly<Record<string, Sheet>>): [path: string, texts: Iterable<string>][] {
  const names = Object.keys(sheets);
  const paths = names.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const typed = (path: string, type: string) =>
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const types = [
    typed('workbook.xml', 'sheet.main'),
    typed('styles.xml', 'styles'),
    ...paths.map((path) => typed(path, 'worksheet')),
  ];
  const relations = (targets: string[][]) => [
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`,
    ...targets.map(
      ([type, path], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${path}"/>`,
    ),
    '</Relationships>',
  ];
  const listed = names.map((name, i) => `<sheet name="${xmlText(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  return [
    [
      '[Content_Types].xml',
      [
        `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
        ...types,
        '</Types>',
      ],
    ],
    ['_rels/.rels', relations([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', [`<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>`, ...listed, '</sheets></workbook>']],
    ['xl/_rels/workbook.xml.rels', relations([...paths.map((path) => ['worksheet', path]), ['styles', 'styles.xml']])],
    ['xl/styles.xml', [STYLES]],
    ...names.map((name, i): [string, Iterable<string>] => [`xl/${paths[i]}`, sheetXml(sheets[name])]),
  ];
}

function* sheetXml({ columns, rows }: Sheet): Generator<string> {
  if (rows.length >= MAX_ROWS || columns.length > MAX_COLUMNS)
    throw pastLimit(`${grouped(rows.length)} rows of ${grouped(columns.length)} columns`);
  const sample = [columns, ...Array.from({ length: Math.min(rows.length, 50) }, (_, row) => rows.at(row))];
  const widths = columns.map((_, i) => {
    const longest = Math.max(...sample.map((cells) => (typeof cells[i] === 'string' ? cells[i].length : 11)));
    return `<col min="${i + 1}" max="${i + 1}" width="${Math.min(longest + 3, 70)}" customWidth="1"/>`;
  });
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  let text = `<worksheet ${MAIN}>${frozen}<cols>${widths.join('')}</cols><sheetData>${rowXml(columns, 1)}`;
  for (let row = 0; row < rows.length; row++) {
    text += rowXml(rows.at(row), row + 2);
    if (row % ROWS_A_PIECE > 0) continue;
    yield text;
    text = '';
  }
  yield `${text}</sheetData></worksheet>`;
}

function rowXml(cells: readonly Cell[], number: number): string {
  const cellXml = (cell: Cell, column: number) => {
    if (isBlank(cell)) return '';
    const start = `<c r="${cellName(column, number)}"${number === 1 ? ' s="1"' : ''}`;
    if (typeof cell === 'boolean') return `${start} t="b"><v>${+cell}</v></c>`;
    if (Number.isFinite(cell)) return `${start}><v>${cell}</v></c>`;
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escaped(`${cell}`)}</t></is></c>`;
  };
  return `<row r="${number}">${cells.map(cellXml).join('')}</row>`;
}

/** A workbook writes `_x0001_` for what XML cannot hold, so text that looks like that is escaped too. */
function escaped(text: string): string {
  if (text.length > LONGEST_TEXT) throw pastLimit(`the ${grouped(text.length)} characters of ${quote(text)}`);
  const code = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return xmlText(text.replace(/_(?=x[\da-f]{4}_)/gi, code).replace(NOT_XML, code));
}

function pastLimit(what: string): SpanwiseError {
  return new SpanwiseError('too-large', `a workbook cannot hold ${what}. Write CSV instead.`);
}
