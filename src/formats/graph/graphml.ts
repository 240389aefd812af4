import { quote } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { MAX_DEPTH, tooDeep } from '../limits.js';
import type { Source } from '../reader.js';
import { badInput, type Draft, type Reading } from '../reading.js';
import { Declared } from './declared.js';

type Texts = Record<string, string>;

interface Element {
  readonly name: string;
  readonly attributes: Texts;
  readonly line: number;
  /** The data of the graph, node or edge that this is, or is inside. */
  readonly fields: Texts;
  text: string;
  hasChildren: boolean;
}

interface Key {
  readonly name: string;
  readonly domain: string;
  readonly isText: boolean;
  fallback?: string;
}

/** The parser knows only XML's own five entities, so nothing is expanded from a DTD or fetched. */
export async function read({ bytes }: Source, { notices }: Reading): Promise<Draft> {
  const text = decode(bytes);
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const reader = new GraphMlReader();
  const open: Element[] = [];
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    const help = /entity/.test(cause)
      ? 'Entities of a DTD are never expanded: write the text itself'
      : 'Correct it, or check whether the file was cut off';
    throw badInput(`line ${parser.line}: this is not valid XML (${cause}). ${help}.`);
  });
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const parent = open.at(-1);
    const inData = open.some((element) => element.name === 'data');
    const local = qualified.replace(/^.*:/, '');
    const name = inData ? `data/${local}` : local;
    const fields = parent && !['graph', 'node', 'edge'].includes(name) ? parent.fields : Object.create(null);
    if (parent) parent.hasChildren = true;
    if (open.push({ name, attributes, line: parser.line, fields, text: '', hasChildren: false }) > MAX_DEPTH)
      throw tooDeep(parser.line);
    reader.open(open[open.length - 1], parent);
  });
  const addText = (piece: string) => {
    const element = open.at(-1);
    if (element && (!element.hasChildren || piece.trim() !== '')) element.text += piece;
  };
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => reader.close(open.pop() as Element, open.at(-1)));
  parser.write(text.trimStart()).close();
  if (reader.graphCount > 1) notices.push(`The file has ${reader.graphCount} graphs. Only the first was read.`);
  return reader.graph.finish();
}

class GraphMlReader {
  readonly graph = new Declared();
  graphCount = 0;
  readonly #keys = new Map<string, Key>();

  open({ name, attributes, line, fields }: Element, parent: Element | undefined): void {
    const place = () => `line ${line}`;
    if (!parent && name !== 'graphml')
      throw badInput(`this XML is a ${quote(name)}, not GraphML. Export the graph as GraphML.`, name);
    if (name === 'graph' && parent?.name === 'graphml' && ++this.graphCount === 1) this.graph.about = fields;
    if (this.graphCount > 1) return;
    if (name === 'hyperedge')
      throw badInput(`${place()}: a hyperedge joins more than two nodes. Replace it with edges.`);
    if (name === 'key') {
      const { id, for: domain = 'all', 'attr.name': keyName = id, 'attr.type': type = 'string' } = attributes;
      this.#keys.set(id, { name: keyName, domain, isText: type === 'string' });
    }
    if (name === 'node') this.graph.node(attributes.id ?? '', fields, place);
    if (name === 'edge')
      this.graph.edge([attributes.source ?? '', attributes.target ?? ''], attributes.id, fields, place);
    this.graph.directed ||=
      name === 'graph' ? attributes.edgedefault === 'directed' : name === 'edge' && attributes.directed === 'true';
    // yEd keeps positions and labels in its own elements.
    if (name === 'data/Geometry') {
      fields.x ??= `${Number(attributes.x) + Number(attributes.width ?? 0) / 2}`;
      fields.y ??= `${Number(attributes.y) + Number(attributes.height ?? 0) / 2}`;
      this.graph.isDrawn = true;
    }
  }

  close({ name, attributes, line, fields, text, hasChildren }: Element, parent: Element | undefined): void {
    if (this.graphCount > 1) return;
    if (name === 'default') {
      const key = this.#keys.get(parent?.attributes.id ?? '');
      if (key && !hasChildren) key.fallback = key.isText ? text : text.trim();
    } else if (name === 'data' && !hasChildren) {
      const key = this.#keys.get(attributes.key) ?? { name: attributes.key, isText: true };
      if (key.name === undefined) throw badInput(`line ${line}: this <data> has no key. Add one, or remove it.`);
      fields[key.name] = key.isText ? text : text.trim();
    } else if (name === 'node' || name === 'edge') {
      for (const { name: keyName, domain, fallback } of this.#keys.values()) {
        if (fallback !== undefined && (domain === name || domain === 'all')) fields[keyName] ??= fallback;
      }
    } else if (/^data\/(Node|Edge)Label$/.test(name) && text.trim() !== '') {
      fields.label ??= text.trim();
    }
  }
}
