// From the content of a file to its format's reader, and a source for that reader.

import { quote, someOf } from '../../text/phrases.js';
import { decode, toUtf8 } from '../bytes/encoding.js';
import { isZip, latin1, unpack } from '../bytes/unpack.js';
import { checkSize, MAX_TEXT_BYTES } from '../model/limits.js';
import type { FormatEntry, Reader, Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { FORMATS } from './catalogue.js';
import { refuseUnsupported, UNSUPPORTED_ARCHIVES, UNSUPPORTED_BINARY, UNSUPPORTED_TEXT } from './unsupported.js';

const HEAD_SIZE = 1 << 14;
const TAIL_SIZE = 200;
const MAGIC_SIZE = 100;
/** The endings of tables, which no line of the catalogue needs. */
const TABLES = 'csv tsv txt';

export interface Opened {
  readonly reader: Reader;
  readonly source: Source;
}

export async function openFile(content: Uint8Array | string, reading: Reading): Promise<Opened> {
  const { options, choices } = reading;
  let source: Source = {
    bytes: await unpack(content),
    name: options.name ?? '',
    beside: (ending) => options.companions?.[ending],
  };
  if (isZip(source.bytes)) source = await fromArchive(source, reading);
  const start = latin1(source.bytes.subarray(0, MAGIC_SIZE));
  const binary = FORMATS.find(({ magic }) => magic?.test(start));
  if (!binary) refuseUnsupported(UNSUPPORTED_BINARY, start);
  const given = FORMATS.find(({ name }) => name === obey(reading, 'format'));
  const isSheet = given?.name === 'profiles' && binary?.name === 'xlsx';
  if (given && given !== binary && !isSheet && (binary || given.magic)) {
    throw badInput(`this is ${binary ? `${binary.name}, and ` : ''}not ${given.name}. Drop --format.`);
  }
  if (!binary) {
    const promised = byEnding(source.name);
    if (promised?.magic && !given)
      throw badInput(`this does not start as a ${promised.name} file does. Get the file again, or set --format.`);
    source = {
      ...source,
      bytes: await toUtf8(source.bytes, typeof content === 'string' ? { ...reading, options: {} } : reading),
    };
  }
  const format = binary ?? given ?? detectText(source);
  if (!binary && !format.isScanned) checkSize('the file', source.bytes.length, MAX_TEXT_BYTES);
  choices.format = format.name;
  return { reader: await format.load(), source };
}

function endingOf(name: string): string {
  return /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
}

function byEnding(name: string): FormatEntry | undefined {
  return FORMATS.find(({ endings }) => endings?.split(' ').includes(endingOf(name)));
}

/** For a file that is too large to open just to find out. */
export function isMapName(name: string): boolean {
  return byEnding(name)?.isMap === true || /^(geojsonl?|kmz|zip)$/.test(endingOf(name));
}

function detectText({ bytes, name }: Source): FormatEntry {
  const sample = {
    head: decode(bytes.subarray(0, HEAD_SIZE)).trimStart(),
    tail: decode(bytes.subarray(-TAIL_SIZE)).trimEnd(),
    name,
  };
  refuseUnsupported(UNSUPPORTED_TEXT, sample.head);
  // YAML may start as much else does.
  if (/^ya?ml$/.test(endingOf(name))) return byEnding(name) as FormatEntry;
  const fits = ({ looks }: FormatEntry) => (typeof looks === 'function' ? looks(sample) : looks?.test(sample.head));
  return FORMATS.find(fits) ?? byEnding(name) ?? FORMATS[0];
}

/** A workbook as it is; else the one file of the archive that is a network, or the one that --layer names. */
async function fromArchive(source: Source, { options, choices }: Reading): Promise<Source> {
  const archive = new (await import('../bytes/zip.js')).Archive(source.bytes);
  const { names } = archive;
  if (names.includes('xl/workbook.xml')) return { ...source, archive };
  refuseUnsupported(UNSUPPORTED_ARCHIVES, names.join('\n'));
  const stem = (name: string) => name.replace(/\.\w+$/, '');
  const title = (name: string) => stem(name).replace(/^.*\//, '');
  const known = names.filter(
    (name) => (byEnding(name) && !/\.(xml|js)$/i.test(name)) || TABLES.split(' ').includes(endingOf(name)),
  );
  const isLines = (name: string) => endingOf(name) === 'shp' && (archive.unpack(name)?.[32] as number) % 10 === 3;
  const choose = (): string[] => {
    if (options.layer !== undefined && known.length > 1) {
      return known.filter((name) => [name, stem(name), title(name)].includes(options.layer as string));
    }
    // GDAL's doc.kml only links to the archive's other files.
    const hasPlacemarks = (name: string) =>
      endingOf(name) === 'kml' && latin1(archive.unpack(name) as Uint8Array).includes('Placemark');
    const preferences = [
      () => true,
      hasPlacemarks,
      (name: string) => name === 'doc.kml' && hasPlacemarks(name),
      isLines,
      (name: string) => !/read.?me|licen[cs]e|\.txt$/i.test(name),
    ];
    for (const isPreferred of preferences) {
      const preferred = known.filter(isPreferred);
      if (preferred.length === 1) return preferred;
    }
    return names.length === 1 ? names : [];
  };
  const [name] = choose();
  if (name === undefined) {
    const help =
      known.length > 0
        ? `Choose with --layer one of ${someOf(known.map(quote), 30)}`
        : 'Unpack it, and name the file to read';
    throw badInput(`it is not clear which file of this zip file to read. ${help}.`, known);
  }
  choices.layer = name;
  return {
    bytes: await unpack(archive.unpack(name) as Uint8Array),
    name,
    beside: (ending) => archive.unpack(`${stem(name)}.${ending}`),
  };
}
