// Sets of nodes, by clicking and by attribute.
import { shortened } from '../../draw/text.js';
import { csvList } from '../../formats/write/text.js';
import type { Context } from '../../network/context.js';
import { element } from '../dom.js';
import { unlessMistaken, type Workbench } from './form.js';

/** An attribute with more values than this is no way to group nodes. It can still be typed. */
const MOST_VALUES = 300;

export function membersOf({ asker }: Workbench, set: string | undefined): number[] {
  return Array.from((set && unlessMistaken(() => asker.set(set).members)) || []);
}

export function setText({ nodes }: Context, members: readonly number[]): string {
  return csvList(members.map((node) => nodes.uniqueName(node)));
}

/** The set with the node added, or without it if it was there. */
export function toggled(workbench: Workbench, set: string | undefined, node: number): string {
  const members = membersOf(workbench, set);
  return setText(
    workbench.context,
    members.includes(node) ? members.filter((other) => other !== node) : [...members, node],
  );
}

/** A menu of the sets `attribute=value`, if the nodes have attributes that group them. */
export function attributeMenu(
  { data, selector }: Context,
  label: string,
  choose: (set: string) => void,
): HTMLElement | undefined {
  const groups = [...data.nodeAttributes.keys()].flatMap((name) => {
    const values = /^$|[="]/.test(name) ? [] : selector.valuesOf(name).filter((value) => value !== '');
    const isGrouping = values.length > 0 && values.length <= Math.min(MOST_VALUES, data.nodeIds.length / 2);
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
  };
  menu.onblur = () => {
    menu.value = '';
  };
  return menu;
}
