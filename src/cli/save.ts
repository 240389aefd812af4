// Writes an answer, or with none the whole network, in the format of a path's extension.

import { extname } from 'node:path';
import type { Extract } from '../formats/write/extract.js';
import { networkExtract } from '../formats/write/extract.js';
import type { OutputFormat } from '../formats/write/writers.js';
import { WRITERS } from '../formats/write/writers.js';
import { mapList } from '../lazy/list.js';
import { reportCsv } from '../questions/report.js';
import { UsageError } from '../questions/user-errors.js';
import { notice } from './input.js';
import { checkTarget, writeWhole } from './output-file.js';
import { progressBar } from './progress.js';
import type { Subject } from './subject.js';

const LARGE_EXTRACT = 50_000;

type Pieces = Iterable<string | Uint8Array>;

const picture = async ({ network, report, source }: Subject) =>
  (await import('./picture.js')).pictureOf(network, report, source);
const page = async (subject: Subject) => (await import('./page.js')).pageOf(subject);

/** The formats besides those of `writeNetwork`. Each is loaded only when it is written. */
const FURTHER: Record<string, (subject: Subject) => Promise<Pieces>> = {
  xlsx: async ({ network, report, source }) =>
    (await import('../questions/workbook.js')).reportWorkbook(network, report, source),
  gpkg: async (subject) => [await (await import('../formats/write/geopackage.js')).writeGeoPackage(extractOf(subject))],
  svg: async (subject) => [await picture(subject)],
  png: async (subject) => [await (await import('./png.js')).pngOf(await picture(subject))],
  html: page,
  htm: page,
};

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** Finds fault with --out before any work is done. */
export function checkOut(
  path: string,
  inputs: readonly (string | undefined)[],
  extensions = Object.keys({ ...WRITERS, ...FURTHER }),
): void {
  if (!extensions.includes(extensionOf(path)))
    throw new UsageError(
      `--out ${path} has no known extension. Use ${extensions.map((name) => `.${name}`).join(', ')}.`,
    );
  checkTarget(path, inputs);
}

export async function save(path: string, subject: Subject): Promise<void> {
  const format = extensionOf(path);
  if (subject.question?.values.area && /^(csv|xlsx|json|graphml|nwk)$/.test(format))
    notice(`A .${format} file holds no polygon. For the area, write .geojson or .gpkg.`);
  if (Object.hasOwn(FURTHER, format)) await writeWhole(path, await FURTHER[format](subject));
  else if (format === 'csv' && subject.report?.rows) await writeWhole(path, reportCsv(subject.report));
  else await saveExtract(path, extractOf(subject), format as OutputFormat);
  notice(`Wrote ${path}.`);
}

function extractOf({ network, report }: Subject): Extract {
  return { ...(report?.extract() ?? networkExtract(network)), notice };
}

async function saveExtract(path: string, extract: Extract, format: OutputFormat): Promise<void> {
  const bar = await progressBar('Writing', extract.entries.length > LARGE_EXTRACT);
  const entries = mapList(extract.entries, (entry, i) => {
    if (i % 4096 === 0) bar.update(i / extract.entries.length);
    return entry;
  });
  await writeWhole(path, WRITERS[format]({ ...extract, entries })).finally(bar.stop);
}
