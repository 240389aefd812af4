// What the nodes are called, and which names look like a slip.

import { firstWhere, identity } from '../../core/base/arrays.js';
import { NONE } from '../../core/base/graph.js';
import { lazy } from '../../lazy/value.js';
import type { Column } from '../../network/attributes.js';
import { findName, isBlank, plainName, textOf } from '../../network/attributes.js';
import { asIds, indexIds } from '../../network/data.js';
import { HashChains, hashText } from '../../network/hash-chains.js';
import { labelColumns } from '../../network/nodes.js';
import { counted, quote } from '../../text/phrases.js';
import { givenColumn } from '../columns/names.js';
import type { Draft } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput, obey } from '../model/reading.js';
import { namesEveryRow } from '../model/rows.js';
import { placeOfNode } from './positions.js';

/** Most files have no name with any of this, and need no closer look. */
const UNUSUAL = /[^a-z\d_ -]|^ | $| {2}|^(n(ull|an?|one|il)|-+|undefined|unknown)$/;
const NO_VALUE =
  /^(NULL|null|Null|<null>|<Null>|<NA>|NA|[Nn]\/[Aa]|NaN|nan|None|none|nil|undefined|unknown|\\N|-+|\?+|#[A-Z][A-Z/0]*[!?]|#N\/A|#NV)$/;
const ROUNDED = /^-?\d([.,]\d+)?E\+\d+$/i;

export function settleNames(draft: Draft, reading: Reading): Draft {
  const { options, choices, notices } = reading;
  const { nodeAttributes, nodeIds, madeUpIds } = draft;
  const names = [...nodeAttributes.keys()];
  if (Array.isArray(nodeIds) && nodeIds.some((id) => UNUSUAL.test(id))) {
    noteLookalikes(nodeIds, notices);
    noteFalseNames(draft, notices);
  }
  if (options.nodeId !== undefined && !options.nodes) {
    const isSettled = plainName(choices.ids ?? 'id') === plainName(options.nodeId);
    const name = isSettled
      ? undefined
      : options.sites
        ? findName(names, options.nodeId)
        : draft.isTable
          ? undefined
          : givenColumn(names, options.nodeId, '--node-id');
    if (isSettled || name !== undefined) obey(reading, 'nodeId');
    return name === undefined ? draft : renamed(draft, name, reading);
  }
  const numberOf = lazy(() => indexIds(nodeIds));
  for (const [name, column] of labelColumns(nodeAttributes)) {
    const isClash = (node: number) =>
      !isBlank(column(node)) && textOf(column(node)) !== nodeIds.at(node) && numberOf()(textOf(column(node))) !== NONE;
    const competing = firstWhere(nodeIds.length, isClash);
    if (competing === NONE) continue;
    const clash = `${quote(textOf(column(competing)))} is one node’s id and another’s ${name}`;
    const yields = madeUpIds !== undefined && !options.nodes && namesEveryRow(column, nodeIds.length);
    notices.push(
      yields
        ? `${clash}. The ids only count the nodes, so it means the ${name}. For the ids, add --node-id ${madeUpIds ? 'id' : '""'}.`
        : `${clash}, and means the id. For the other, add --node-id ${name}.`,
    );
    return yields ? renamed(draft, name, reading) : draft;
  }
  return draft;
}

/** Nodes with no value keep their ids. The others keep them as the attribute `id`. */
function renamed(draft: Draft, name: string, { choices }: Reading): Draft {
  const { nodeIds, nodeAttributes } = draft;
  const column = nodeAttributes.get(name) as Column;
  const ids = new Set<string>();
  for (let node = 0; node < nodeIds.length; node++) {
    const id = textOf(column(node)) || nodeIds.at(node);
    if (ids.has(id))
      throw badInput(
        `${placeOfNode(draft, node)}: a second node has the ${name} ${quote(id)}. Give --node-id an attribute that no two share.`,
        id,
      );
    checkNameCount(ids.add(id).size);
  }
  choices.ids = name;
  return {
    ...draft,
    nodeIds: asIds([...ids]),
    nodeAttributes: new Map([['id', (node) => nodeIds.at(node)], ...nodeAttributes]),
  };
}

/** `Hub` and `hub`, or `2` and `2.0`, are two nodes, though that is seldom meant. */
function noteLookalikes(ids: readonly string[], notices: string[]): void {
  const keyOf = (node: number) =>
    (ids[node] as string)
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\p{Cf}\p{Cc}]|^\s+|\s+$|\s(?=\s)/gu, '')
      .replace(/(?<=^-?\d+)\.0+$|\.$/, '');
  const hashes = identity(ids.length).map((node) => hashText(keyOf(node)));
  const chains = new HashChains(ids.length, (node) => hashes[node]);
  const areAlike = (a: number, b: number) => hashes[a] === hashes[b] && keyOf(a) === keyOf(b);
  const doubled = identity(ids.length).filter((node) => chains.hasTwin(node, areAlike));
  if (doubled.length === 0) return;
  const pair = chains
    .filter(hashes[doubled[0]], (node) => areAlike(node, doubled[0]))
    .slice(0, 2)
    .map((node) => quote(ids[node]));
  notices.push(
    `${pair.join(' and ')} are different nodes${doubled.length > 1 ? ` (${counted(doubled.length, 'such pair')})` : ''}. They differ only in case, spaces or marks that may not show. If they are one, spell them alike.`,
  );
}

/** A mark for no value, or a number that a spreadsheet has rounded, joins edges that do not meet. */
function noteFalseNames({ nodeIds, from, to, placeOfEdge }: Draft, notices: string[]): void {
  const causes = [
    [NO_VALUE, 'looks like a mark for no value', 'If those ends are unknown, remove their rows'],
    [
      ROUNDED,
      'looks like a long number that a spreadsheet has rounded, and may stand for many',
      'Export the names as text',
    ],
  ] as const;
  for (const [pattern, cause, help] of causes) {
    const found = identity(nodeIds.length).filter((node) => pattern.test(nodeIds.at(node)));
    for (const node of found.subarray(0, 3)) {
      const edges = identity(from.length).filter((edge) => from[edge] === node || to[edge] === node);
      if (edges.length > 0)
        notices.push(
          `${quote(nodeIds.at(node))} ${cause}. It was read as one node, with ${counted(edges.length, 'edge')} (first: ${placeOfEdge(edges[0])}). ${help}.`,
        );
    }
  }
}
