import { quote } from '../../text/phrases.js';
import { MAX_DEPTH, tooDeep } from '../model/limits.js';
import { badInput } from '../model/reading.js';
import { piecesOf } from './encoding.js';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly line: number;
  readonly parent: XmlElement | undefined;
  /** Complete when it closes. Between child elements, mere space is left out. */
  text: string;
  hasChildren: boolean;
}

export interface XmlListener {
  open?(element: XmlElement): void;
  close?(element: XmlElement): void;
}

/** Streams through UTF-8 XML. The parser knows only XML's own five entities, so nothing is expanded from a DTD or fetched. */
export async function scanXml(
  utf8: Uint8Array,
  listener: XmlListener,
  onProgress?: (share: number) => void,
): Promise<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  let current: XmlElement | undefined;
  let depth = 0;
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    const help = /entity/.test(cause)
      ? 'Entities of a DTD are never expanded: write the text itself'
      : 'Correct it, or check whether the file was cut off';
    throw badInput(`line ${parser.line}: this is not valid XML (${cause}). ${help}.`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw tooDeep(parser.line);
    if (current) current.hasChildren = true;
    current = {
      name: name.slice(name.indexOf(':') + 1),
      attributes,
      line: parser.line,
      parent: current,
      text: '',
      hasChildren: false,
    };
    listener.open?.(current);
  });
  const addText = (piece: string) => {
    if (current && (!current.hasChildren || piece.trim() !== '')) current.text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    listener.close?.(current as XmlElement);
    current = current?.parent;
    depth--;
  });
  for (const { text, start, end } of piecesOf(utf8)) {
    parser.write(start === 0 ? text.trimStart() : text);
    onProgress?.(end / utf8.length);
  }
  parser.close();
}

export function checkRoot({ name, parent }: XmlElement, expected: string, format: string): void {
  if (parent || name === expected) return;
  throw badInput(
    `this XML is a ${quote(name)}, not ${format}. Export a graph as GraphML or GEXF, and a map as GeoJSON or KML.`,
    name,
  );
}
