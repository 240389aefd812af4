// Says what file is open, and how it was read.

import type { NetworkView } from '../network/view.js';
import { sizeText } from '../network/view.js';
import { counted } from '../text/phrases.js';
import { byId, element, factList, fillWith } from './dom.js';
import type { Source } from './payload.js';

export function showSource(network: NetworkView, { file, weight, choices, notices }: Source): void {
  document.title = `${file} · Spanwise`;
  byId('file').textContent = file;
  byId('size').textContent = sizeText(network) + (weight === undefined ? '' : ` · weight: ${weight}`);
  fillWith(byId('choices'), factList(Object.entries(choices)));
  for (const [whose, { attributes }] of Object.entries({ node: network.nodes, edge: network.edges }))
    fillWith(byId(`${whose}-columns`), ...[...attributes.keys()].map((value) => element('option', { value })));
  fillWith(byId('notices'));
  addNotices(notices);
}

export function addNotices(notices: readonly string[]): void {
  const list = byId('notices');
  list.append(...notices.map((text) => element('li', {}, text)));
  byId('notice-count').textContent = list.childElementCount > 0 ? counted(list.childElementCount, 'notice') : '';
}
