import { gatherIds, identity, invertInto } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { sortedOrder } from '../../core/base/sort.js';
import { type Column, rearranged } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { counted, quote } from '../../text/phrases.js';
import { decode } from '../bytes/encoding.js';
import type { Draft } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Source } from '../model/reader.js';
import type { Reading } from '../model/reading.js';
import { Cursor } from './cursor.js';

const LABEL = /[^()[\]:;,\r\n\t]*/y;
const LENGTH = /[^()[\]:;,\s]*/y;
/** Such as 95, 0.98 or 80.1/95. */
const SUPPORT = /^[\d.]+(e-?\d+)?%?(\/[\d.]+(e-?\d+)?%?)*$/i;

/** In extended Newick, a node with two parents stands once under each: `#H1`, `x#LGT2`. */
const HYBRID = /^(.*)#([A-Za-z]*\d+)$/;

/** The nodes in preorder. */
interface Parsed {
  readonly parent: number[];
  readonly label: string[];
  readonly length: string[];
  /** Where each node's text ends. */
  readonly end: number[];
  readonly annotations: Map<string, string[]>;
}

export function read({ bytes }: Source, { notices }: Reading): Draft {
  const cursor = new Cursor(decode(bytes));
  const draft = readTree(cursor, (label) => label, notices);
  if (cursor.peek() !== '') notices.push('More follows the first tree. Only that one was read.');
  return draft;
}

/** Reads a tree and its semicolon. `translate` gives the name for which a label stands. */
export function readTree(
  cursor: Cursor,
  translate: (label: string, isLeaf: boolean) => string,
  notices: string[],
): Draft {
  const { parent, label, length, end, annotations } = parse(cursor);
  const isLeaf = (at: number) => parent[at + 1] !== at;
  const isSupport = (at: number) => !isLeaf(at) && SUPPORT.test(label[at]);
  const standsFor = findHybrids(label, isLeaf);
  if (standsFor.size > 0)
    notices.push(
      `The tree has ${counted(new Set(standsFor.values()).size, 'hybrid node')}, so it was read as a network.`,
    );
  const names = label.map((text, at) => (isSupport(at) || standsFor.has(at) ? '' : translate(text, isLeaf(at))));
  // The leaves come first, so that a range between two of them holds only leaves.
  const order = sortedOrder(identity(parent.length).map((at) => +!isLeaf(at))).filter((at) => !standsFor.has(at));
  const nodeAt = new Int32Array(parent.length);
  invertInto(order, nodeAt);
  for (const [at, hybrid] of standsFor) nodeAt[at] = nodeAt[hybrid];
  const attributes = new Map<string, Column>([...annotations].map(([key, values]) => [key, (at) => values[at]]));
  attributes.set('label', (at) => names[at]).set('leaf', isLeaf);
  if (label.some((_, at) => isSupport(at))) attributes.set('support', (at) => (isSupport(at) ? label[at] : undefined));
  const ids = distinctIds(names);
  return {
    nodeIds: asIds(Array.from(order, (at) => ids[at])),
    nodeAttributes: rearranged(attributes, order),
    from: gatherIds(nodeAt, parent.slice(1)),
    to: nodeAt.slice(1),
    edgeAttributes: new Map([['length', (edge) => length[edge + 1]]]),
    placeOfEdge: (edge) => cursor.placeOf(end[edge + 1]),
    root: nodeAt[0],
  };
}

/** For each further mention of a hybrid, the one that has its children. PAML's `#1` on different taxa marks no hybrid. */
function findHybrids(label: string[], isLeaf: (at: number) => boolean): Map<number, number> {
  const mentions = new Map<string, { at: number; name: string }[]>();
  for (const [at, text] of label.entries()) {
    const [, name, tag] = (text.includes('#') && HYBRID.exec(text)) || [];
    if (tag !== undefined) (mentions.get(tag) ?? mentions.set(tag, []).get(tag))?.push({ at, name: name.trim() });
  }
  const standsFor = new Map<number, number>();
  for (const all of mentions.values()) {
    const main = all.find(({ at }) => !isLeaf(at)) ?? all.find(({ name }) => name !== '') ?? all[0];
    const others = all.filter((mention) => mention !== main);
    if (others.length === 0 || !others.every(({ at, name }) => isLeaf(at) && (name === '' || name === main.name)))
      continue;
    for (const { at } of others) standsFor.set(at, main.at);
    if (main.name !== '') label[main.at] = main.name;
  }
  return standsFor;
}

function parse(cursor: Cursor): Parsed {
  const tree: Parsed = { parent: [], label: [], length: [], end: [], annotations: new Map() };
  const add = (parent: number) => {
    tree.label.push('');
    tree.length.push('');
    tree.end.push(0);
    checkNameCount(tree.parent.push(parent));
    return tree.parent.length - 1;
  };
  if (cursor.peek() === '') throw cursor.fault('there is no tree. Check that this is the right file');
  let node = add(NONE);
  cursor.onComment = (comment) => annotate(tree.annotations, node, comment);
  for (let isNew = true; ; ) {
    while (isNew && cursor.take('(')) node = add(node);
    tree.label[node] = cursor.word(LABEL);
    if (cursor.take(':')) tree.length[node] = cursor.word(LENGTH);
    // Extended Newick adds a support and a probability.
    while (cursor.take(':')) cursor.word(LENGTH);
    tree.end[node] = cursor.offset;
    if (node === 0) break;
    isNew = cursor.take(',');
    if (!isNew && !cursor.take(')')) throw unexpected(cursor, '"," or ")"');
    node = isNew ? add(tree.parent[node]) : tree.parent[node];
  }
  if (!cursor.take(';') && cursor.peek() !== '') throw unexpected(cursor, '";"');
  cursor.onComment = undefined;
  return tree;
}

function unexpected(cursor: Cursor, expected: string): Error {
  const found = cursor.peek();
  if (found === '') return cursor.fault('the text ends inside the tree. Check whether it was cut off');
  return cursor.fault(
    `${quote(found)} stands where ${expected} should. Check the brackets, and quote names that hold punctuation`,
  );
}

/** Takes the values of `[&&NHX:a=1:b=2]` and of `[&a=1,b={2,3}]`. */
function annotate(annotations: Parsed['annotations'], node: number, comment: string): void {
  if (comment[0] !== '&') return;
  const pairs = comment.startsWith('&&NHX') ? /:([^=:]+)=([^:]*)/g : /[&,]([^=,&]+)=(\{[^{}]*\}|"[^"]*"|[^,]*)/g;
  for (const [, key, value] of comment.matchAll(pairs)) {
    const values = annotations.get(key) ?? [];
    values[node] = value.replace(/^"(.*)"$/s, '$1');
    annotations.set(key, values);
  }
}

/** A name that only one node has is its id. The others are `root`, and `node` with their place in preorder. */
function distinctIds(names: string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return names.map((name, at) => {
    if (name !== '' && counts.get(name) === 1) return name;
    let id = at === 0 ? 'root' : `node${at}`;
    while (counts.has(id)) id += '_';
    return id;
  });
}
