import type { XmlElement, XmlListener } from '../bytes/xml.js';
import { checkRoot, scanXml } from '../bytes/xml.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';
import { countsFrom } from '../model/rows.js';
import { GraphBuilder, typeNamed } from './graph-builder.js';

type Texts = Record<string, string>;

interface Key {
  readonly name: string;
  readonly domain: string;
  readonly isText: boolean;
  fallback?: string;
}

export async function read({ bytes }: Source, { notices, options }: Reading): Promise<Draft> {
  const reader = new GraphMlReader();
  await scanXml(bytes, reader, options.onProgress);
  if (reader.graphCount > 1) notices.push(`The file has ${reader.graphCount} graphs. Only the first was read.`);
  const draft = reader.graph.finish([], [], reader.types);
  const { nodeIds } = draft;
  const isCounted = countsFrom(0, (node) => /^n(\d+)$/.exec(nodeIds.at(node))?.[1], nodeIds.length);
  return {
    ...draft,
    isUndirected: reader.isUndirected && !reader.graph.isOwn,
    madeUpIds: isCounted ? 'id' : undefined,
  };
}

class GraphMlReader implements XmlListener {
  readonly graph = new GraphBuilder((line) => `line ${line}`);
  readonly types = { node: new Map(), edge: new Map() };
  graphCount = 0;
  isUndirected = false;
  readonly #keys = new Map<string, Key>();
  /** The data of the graphs, nodes and edges that are open, and whether each graph is directed. */
  readonly #open: Texts[] = [Object.create(null)];
  readonly #directed: boolean[] = [];
  #dataDepth = 0;

  open(element: XmlElement): void {
    const { name, attributes, line, parent } = element;
    checkRoot(element, 'graphml', 'GraphML');
    if (this.#dataDepth > 0 || name === 'data') {
      this.#dataDepth++;
      if (name === 'Geometry') this.#place(attributes);
      return;
    }
    if (name === 'graph' || name === 'node' || name === 'edge') this.#open.push(Object.create(null));
    if (name === 'graph') this.#directed.push(attributes.edgedefault === 'directed');
    if (name === 'graph' && parent?.name === 'graphml' && ++this.graphCount === 1) this.graph.about = this.#fields;
    if (name === 'graph' && this.graphCount === 1) this.isUndirected ||= attributes.edgedefault === 'undirected';
    if (name === 'hyperedge' && this.graphCount === 1)
      throw badInput(`line ${line}: a hyperedge joins more than two nodes. Replace it with edges.`);
    if (name === 'key') this.#addKey(attributes);
  }

  close(element: XmlElement): void {
    const { name, attributes, text, hasChildren, parent } = element;
    if (this.#dataDepth > 0) {
      if (--this.#dataDepth === 0 && !hasChildren) this.#addData(element);
      // yEd keeps labels and positions in its own elements.
      else if (/^(Node|Edge)Label$/.test(name) && text.trim() !== '') this.#fields.label ??= text.trim();
    } else if (name === 'default') {
      const key = this.#keys.get(parent?.attributes.id ?? '');
      if (key && !hasChildren) key.fallback = key.isText ? text : text.trim();
    } else if (name === 'graph') {
      this.#open.pop();
      this.#directed.pop();
    } else if (name === 'node' || name === 'edge') {
      const fields = this.#open.pop() as Texts;
      if (this.graphCount > 1) return;
      for (const { name: keyName, domain, fallback } of this.#keys.values()) {
        if (fallback !== undefined && (domain === name || domain === 'all')) fields[keyName] ??= fallback;
      }
      const { id, source = '', target = '', directed } = attributes;
      if (name === 'node') this.graph.node(id ?? '', fields, element.line);
      else
        this.graph.edge(
          [source, target],
          id,
          fields,
          element.line,
          directed ? /^(true|1)$/i.test(directed.trim()) : this.#directed.at(-1),
        );
    }
  }

  get #fields(): Texts {
    return this.#open[this.#open.length - 1];
  }

  #addKey({ id, for: domain = 'all', 'attr.name': name = id, 'attr.type': typeName }: Texts): void {
    const type = typeNamed(typeName);
    this.#keys.set(id, { name, domain, isText: !type });
    for (const [part, types] of Object.entries(this.types)) {
      // NetworkX declares a key for each type that an attribute has.
      if (type && (domain === part || domain === 'all'))
        types.set(name, types.has(name) && type === 'integer' ? types.get(name) : type);
    }
  }

  #addData({ attributes, line, text }: XmlElement): void {
    const key = this.#keys.get(attributes.key) ?? { name: attributes.key, isText: true };
    if (key.name === undefined) throw badInput(`line ${line}: this <data> has no key. Add one.`);
    this.#fields[key.name] = key.isText ? text : text.trim();
  }

  #place({ x, y, width = '0', height = '0' }: Texts): void {
    this.#fields.x ??= `${Number(x) + Number(width) / 2}`;
    this.#fields.y ??= `${Number(y) + Number(height) / 2}`;
    this.graph.isDrawn = true;
  }
}
