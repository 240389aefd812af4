// Sets of nodes, by clicking and by attribute.

import { shortened } from '../../draw/text.js';
import { csvList } from '../../formats/write/csv.js';
import { distinctValues } from '../../network/attributes.js';
import type { NodeView } from '../../network/view.js';
import type { QuestionContext } from '../../questions/context.js';
import { unlessUserError } from '../../questions/user-errors.js';
import { element } from '../dom.js';

/** An attribute with more values than this is no way to group nodes. It can still be typed. */
const MAX_VALUES = 300;

export function membersOf(context: QuestionContext, set: string | undefined): number[] {
  return Array.from((set && unlessUserError(() => context.set(set).members)) || []);
}

export function setText(nodes: NodeView, members: readonly number[]): string {
  return csvList(members.map((node) => nodes.uniqueName(node)));
}

/** A menu of the sets `attribute=value`, if the nodes have attributes that group them. */
export function attributeMenu(nodes: NodeView, label: string, choose: (set: string) => void): HTMLElement | undefined {
  const groups = [...nodes.attributes].flatMap(([name, column]) => {
    const values = /^$|[="]/.test(name) ? [] : distinctValues(column, nodes.count);
    const isGrouping = values.length > 0 && values.length <= Math.min(MAX_VALUES, nodes.count / 2);
    if (!isGrouping) return [];
    values.sort(new Intl.Collator(undefined, { numeric: true }).compare);
    const options = values.map((value) =>
      element('option', { value: `${name}=${csvList([value])}` }, shortened(value)),
    );
    return [element('optgroup', { label: shortened(name) }, ...options)];
  });
  if (groups.length === 0) return undefined;
  const menu = element(
    'select',
    { ariaLabel: `${label}, by attribute` },
    element('option', { value: '' }, 'Attribute'),
    ...groups,
  );
  menu.onchange = () => {
    if (menu.value !== '') choose(menu.value);
    // Arrow keys change a closed menu step by step, so it keeps its place while it has the focus.
    if (document.activeElement !== menu) menu.value = '';
  };
  menu.onblur = () => {
    menu.value = '';
  };
  return menu;
}
