// GEXF 1.1 to 1.3, as Gephi and NetworkX write it.

import { counted } from '../../text/phrases.js';
import type { XmlElement, XmlListener } from '../bytes/xml.js';
import { checkRoot, scanXml } from '../bytes/xml.js';
import { weightCandidates } from '../columns/names.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { GraphBuilder, typeNamed } from './graph-builder.js';

type Part = 'node' | 'edge';

export async function read({ bytes }: Source, { notices, options }: Reading): Promise<Draft> {
  const graph = new GraphBuilder((line) => `line ${line}`);
  const titles = { node: new Map<string, string>(), edge: new Map<string, string>() };
  const types = {
    node: new Map([
      ['x', 'number'],
      ['y', 'number'],
    ]),
    edge: new Map([['weight', 'number']]),
  } as Record<Part, Map<string, 'integer' | 'number' | 'boolean'>>;
  const defaults: Record<Part, Record<string, string>> = { node: Object.create(null), edge: Object.create(null) };
  const open: { part: Part; fields: Record<string, string> }[] = [];
  const partOf = (attribute?: XmlElement): Part => (attribute?.parent?.attributes.class === 'edge' ? 'edge' : 'node');
  let [usualType, isDynamic, unweighted] = ['undirected', false, 0];
  const listener: XmlListener = {
    open(element) {
      const { name, attributes } = element;
      const { part, fields } = open.at(-1) ?? {};
      checkRoot(element, 'gexf', 'GEXF');
      isDynamic ||= 'start' in attributes || 'timestamp' in attributes;
      if (name === 'graph') usualType = attributes.defaultedgetype ?? usualType;
      if (name === 'node' || name === 'edge') open.push({ part: name, fields: Object.create(null) });
      if (name === 'attribute') {
        const [title, type] = [attributes.title ?? attributes.id, typeNamed(attributes.type)];
        titles[partOf(element)].set(attributes.id, title);
        if (type) types[partOf(element)].set(title, type);
      }
      if (!part || !fields) return;
      const key = attributes.for ?? attributes.id;
      if (name === 'attvalue') fields[titles[part].get(key) ?? key] = attributes.value;
      if (name === 'position') {
        fields.x ??= attributes.x;
        fields.y ??= attributes.y;
        graph.isDrawn = true;
      }
    },
    close({ name, attributes, text, parent, line }) {
      if (name === 'default' && parent)
        defaults[partOf(parent)][parent.attributes.title ?? parent.attributes.id] = text.trim();
      if (name !== 'node' && name !== 'edge') return;
      const { id, label, source = '', target = '', type, weight, kind } = attributes;
      // NetworkX writes an attribute that is called `type` in the place of the direction.
      const isDirection = /^((un)?directed|mutual)$/i.test(type ?? '');
      const fields = {
        ...(label !== undefined && { label }),
        ...(kind !== undefined && { kind }),
        ...(type !== undefined && !isDirection && { type }),
        ...defaults[name],
        ...open.pop()?.fields,
      };
      if (name === 'node') return graph.node(id ?? '', fields, line);
      unweighted += +(weight === undefined && !('weight' in fields));
      graph.edge(
        [source, target],
        id,
        { ...(weight === undefined && { weight: '1' }), ...fields, ...(weight !== undefined && { weight }) },
        line,
        (isDirection ? type : usualType).toLowerCase() === 'directed',
      );
    },
  };
  await scanXml(bytes, listener, options.onProgress);
  if (isDynamic) notices.push('The graph changes over time. All its edges were read, each with its last values.');
  const draft = { ...graph.finish([], [], types), isUndirected: usualType !== 'directed' };
  // Where no edge has a weight, a column such as `length` is the better guess.
  const others = [...draft.edgeAttributes].filter(([name]) => name !== 'weight');
  if (
    unweighted === draft.from.length &&
    options.weight === undefined &&
    weightCandidates(others.map(([name]) => name)).length > 0
  ) {
    return { ...draft, edgeAttributes: new Map(others) };
  }
  if (unweighted > 0 && (options.weight ?? 'weight') === 'weight')
    notices.push(`${counted(unweighted, 'edge')} with no weight got 1, as GEXF says.`);
  return draft;
}
