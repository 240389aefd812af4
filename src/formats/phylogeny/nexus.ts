import { decode } from '../bytes/encoding.js';
import type { Draft } from '../model/draft.js';
import type { Source } from '../model/reader.js';
import { badInput, type Reading } from '../model/reading.js';
import { Cursor } from './cursor.js';
import { readTree } from './newick.js';

const WORD = /[^ \t\r\n[;,=]*/y;

/** Reads the first tree of a TREES block. Its leaves may be keys of a Translate table, or numbers of taxa. */
export function read({ bytes }: Source, { notices }: Reading): Draft {
  const text = decode(bytes);
  const cursor = new Cursor(text);
  const translation = new Map<string, string>();
  let taxa: string[] = [];
  let block = '';
  let layout = '';
  cursor.word(WORD);
  while (cursor.peek() !== '') {
    const command = cursor.word(WORD).toLowerCase();
    if (block === 'trees' && (command === 'tree' || command === 'utree')) {
      while (!cursor.take('='))
        if (cursor.word(WORD) === '') throw cursor.fault('the tree’s name must be followed by "=". Add it');
      const known = new Set(taxa);
      const taxonOf = (label: string) =>
        known.has(label) || !/^\d+$/.test(label) ? label : (taxa[Number(label) - 1] ?? label);
      const draft = readTree(
        cursor,
        (label, isLeaf) => translation.get(label) ?? (isLeaf ? taxonOf(label) : label),
        notices,
      );
      if (/^\s*u?tree\s/im.test(text.slice(cursor.offset)))
        notices.push('The file has more than one tree. Only the first was read.');
      return draft;
    }
    if (command === 'matrix' && taxa.length === 0 && /^(data|characters)$/.test(block))
      taxa = taxaOfMatrix(cursor, layout);
    const words = restOfCommand(cursor);
    if (command === 'begin') layout = '';
    if (command === 'dimensions' || command === 'format') layout += ` ${words.join(' ').toLowerCase()}`;
    if (command === 'begin') block = words[0]?.toLowerCase();
    if (command === 'taxlabels') taxa = words;
    if (command === 'translate') {
      const entries = words.filter((word) => word !== ',');
      if (words.some((word, i) => (word === ',') !== (i % 3 === 2)) || entries.length % 2 === 1) {
        throw cursor.fault('each entry of the Translate table must be a key and a name. Quote names that hold spaces');
      }
      for (let i = 0; i < entries.length; i += 2) translation.set(entries[i], entries[i + 1]);
    }
  }
  const help = /begin\s+distances/i.test(text)
    ? 'Export its distances as PHYLIP or CSV'
    : 'Check that this is the right file, and that it was not cut off';
  throw badInput(`there is no tree in a TREES block. ${help}.`);
}

function restOfCommand(cursor: Cursor): string[] {
  const words: string[] = [];
  for (let next = cursor.peek(); next !== '' && !cursor.take(';'); next = cursor.peek()) {
    words.push(cursor.take(',') || cursor.take('=') ? next : cursor.word(WORD));
  }
  return words;
}
/** With no TAXA block, the rows of a matrix of characters number the taxa. A row may run over several lines. */
function taxaOfMatrix(cursor: Cursor, layout: string): string[] {
  const [taxonCount, characterCount] = ['ntax', 'nchar'].map((key) =>
    Number(new RegExp(`${key} = (\\d+)`).exec(layout)?.[1] ?? Infinity),
  );
  const isByLine = /interleave(?! = no)|continuous|tokens/.test(layout) || characterCount === Infinity;
  const taxa = new Set<string>();
  const isOver = () => cursor.peek() === '' || cursor.peek() === ';';
  while (taxa.size < taxonCount && !isOver()) {
    taxa.add(cursor.word(/[^\s[;]+/y));
    for (let count = 0; !isOver() && count < characterCount; count = isByLine ? Infinity : count) {
      const start = cursor.offset;
      // A set of states, such as {AG}, is one character.
      count += cursor
        .word(/[^\r\n[;]+/y)
        .replace(/[({][^)}]*[)}]/g, '?')
        .replace(/\s/g, '').length;
      cursor.offset = Math.max(cursor.offset, start + 1);
    }
  }
  return [...taxa];
}
