import { shortened } from '../draw/text.js';
import { lazy } from '../lazy/value.js';
import type { NodeView } from '../network/view.js';
import { byId, element, fillWith } from './dom.js';

const MAX_RESULTS = 8;

/** The search box: a list of the nodes whose names hold the text, whatever its case and accents. */
export function listenToSearch(nodes: NodeView, reveal: (node: number) => void): void {
  const [input, list] = [byId<HTMLInputElement>('search'), byId('results')];
  const names = lazy(() =>
    Array.from({ length: nodes.count }, (_, node) => folded(`${nodes.label(node)}\n${nodes.id(node)}`)),
  );
  let found: number[] = [];
  let current = 0;
  const render = (isOpen: boolean) => {
    const options = found.map((node, i) =>
      element(
        'div',
        { id: `result${i}`, role: 'option', ariaSelected: `${i === current}`, onpointerdown: () => choose(node) },
        shortened(nodes.label(node), 60),
        nodes.uniqueName(node) !== nodes.label(node) && element('small', {}, ` ${nodes.id(node)}`),
      ),
    );
    fillWith(list, ...(options.length > 0 ? options : [element('div', {}, 'No node has this name.')]));
    list.hidden = !isOpen;
    input.ariaExpanded = `${isOpen}`;
    input.setAttribute('aria-activedescendant', isOpen && options.length > 0 ? `result${current}` : '');
  };
  const choose = (node: number) => {
    input.value = nodes.label(node);
    render(false);
    reveal(node);
  };
  input.oninput = () => {
    const wanted = folded(input.value.trim());
    const rank = (name: string) => (`\n${name}\n`.includes(`\n${wanted}\n`) ? 0 : name.startsWith(wanted) ? 1 : 2);
    const matches = names().flatMap((name, node) =>
      wanted !== '' && name.includes(wanted) ? [{ node, rank: rank(name) }] : [],
    );
    found = matches
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MAX_RESULTS)
      .map(({ node }) => node);
    current = 0;
    render(wanted !== '');
  };
  input.onblur = () => render(false);
  input.onkeydown = (event) => {
    if (event.key === 'Escape') render(false);
    if (found.length === 0) return;
    if (event.key === 'Enter') choose(found[current]);
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
    event.preventDefault();
    current = (current + found.length + (event.key === 'ArrowDown' ? 1 : -1)) % found.length;
    render(true);
  };
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
