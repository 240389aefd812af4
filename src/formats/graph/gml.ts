import { type Fields, textOf } from '../../network/attributes.js';
import { quote } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import { isRecord } from '../json/text.js';
import type { Draft } from '../model/draft.js';
import { MAX_DEPTH, tooDeep } from '../model/limits.js';
import type { Source } from '../model/reader.js';
import { badInput, lineAt, type Reading } from '../model/reading.js';
import { countsFrom } from '../model/rows.js';
import { GraphBuilder } from './graph-builder.js';

interface Block {
  readonly key: string;
  readonly offset: number;
  readonly fields: Record<string, unknown>;
}

/** What NetworkX puts before a list of one item. */
const LIST_START = '_networkx_list_start';

/** GML is keys and values, where a value may be a bracketed list of more. Numbers stay text until they are needed. */
export function read({ bytes }: Source, { notices }: Reading): Draft {
  const text = decode(bytes);
  const graph = new GraphBuilder((offset) => `line ${lineAt(text, offset)}`);
  const types = { node: new Map(), edge: new Map() };
  const fault = (offset: number, cause: string) =>
    badInput(`line ${lineAt(text, offset)}: ${cause}. Correct it, or check whether the file was cut off.`);
  const open: Block[] = [{ key: '', offset: 0, fields: Object.create(null) }];
  let key: string | undefined;
  let graphCount = 0;
  for (const { 0: token, index } of text.matchAll(/#[^\r\n]*|"[^"]*"?|[[\]]|[^\s"[\]]+/g)) {
    if (token[0] === '#') continue;
    if (key === undefined && token === ']' && open.length > 1) {
      const block = open.pop() as Block;
      const isPart = open.length === 2 && open[1].key === 'graph' && (block.key === 'node' || block.key === 'edge');
      if (!isPart) open[open.length - 1].fields[block.key] ??= block.fields;
      else if (graphCount === 0) addPart(graph, block);
      graphCount += +(open.length === 1 && block.key === 'graph');
    } else if (key === undefined) {
      if (!/^[\p{L}_][^\s"]*$/u.test(token)) throw fault(index, `${quote(token)} stands where a key should`);
      key = token;
    } else {
      if (token === ']') throw fault(index, `the key ${quote(key)} has no value`);
      if (/^"([^"]*)$/.test(token)) throw fault(index, 'a quote is never closed');
      const { key: part, fields } = open[open.length - 1];
      if (token !== '[') addValue(fields, key, token[0] === '"' ? unescaped(token.slice(1, -1)) : token);
      else if (open.push({ key, offset: index, fields: Object.create(null) }) > MAX_DEPTH)
        throw tooDeep(lineAt(text, index));
      if (
        (part === 'node' || part === 'edge') &&
        token !== '[' &&
        token[0] !== '"' &&
        types[part].get(key) !== 'number'
      ) {
        types[part].set(key, /^[-+]?\d+$/.test(token) ? 'integer' : 'number');
      }
      key = undefined;
    }
  }
  if (key !== undefined) throw fault(text.length, `the key ${quote(key)} has no value`);
  if (open.length > 1) throw fault(open[open.length - 1].offset, 'this bracket is never closed');
  if (graphCount === 0) throw badInput('there is no "graph [ … ]". Check that this is a GML graph, or set --format.');
  if (graphCount > 1) notices.push(`The file has ${graphCount} graphs. Only the first was read.`);
  graph.about = isRecord(open[0].fields.graph) ? open[0].fields.graph : {};
  const drawing = ['graphics', 'LabelGraphics'];
  const draft = graph.finish(['id', ...drawing], ['id', 'source', 'target', ...drawing], types);
  const { nodeIds } = draft;
  // NetworkX and igraph number the nodes anew, and keep their names as labels.
  const isCounted = countsFrom(0, (node) => nodeIds.at(node), nodeIds.length);
  return {
    ...draft,
    oneWay: graph.about.directed === '1' || undefined,
    isUndirected: graph.about.directed !== '1',
    madeUpIds: isCounted ? 'id' : undefined,
  };
}

/** A key that is repeated holds a list. */
function addValue(fields: Block['fields'], key: string, value: string): void {
  const earlier = fields[key];
  if (Array.isArray(earlier)) earlier.push(value);
  else fields[key] = value === LIST_START ? [] : earlier === undefined ? value : [earlier, value];
}

function addPart(graph: GraphBuilder, { key, fields, offset }: Block): void {
  if (key === 'edge') {
    graph.edge([fields.source, fields.target].map(textOf), fields.id, fields, offset);
    return;
  }
  const graphics: Fields = isRecord(fields.graphics) ? fields.graphics : {};
  const isDrawn = graphics.x !== undefined && fields.x === undefined;
  graph.isDrawn ||= isDrawn;
  graph.node(textOf(fields.id), isDrawn ? { ...fields, x: graphics.x, y: graphics.y } : fields, offset);
}

/** The names of the characters from 160 to 255, which GML takes from HTML. */
const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
  acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
  Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
  Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave
  iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml`;

const ENTITIES = new Map([
  ...Object.entries({ quot: 34, amp: 38, apos: 39, lt: 60, gt: 62 }),
  ...LATIN_1.split(/\s+/).map((name, i): [string, number] => [name, 160 + i]),
]);

function unescaped(text: string): string {
  return text.replace(/&(#\d+|#x[\da-f]+|\w+);/gi, (entity, name: string) => {
    const code = name[0] === '#' ? Number(`0${name.slice(1)}`) : ENTITIES.get(name);
    return code !== undefined && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
  });
}
