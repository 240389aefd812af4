// The forms of the questions about routes: a few fields, of which one takes the next click.
import type { NodeMark } from '../../draw/marks.js';
import { csvList } from '../../formats/write/text.js';
import type { Question, TextField } from '../../questions/question.js';
import { parseList } from '../../questions/syntax.js';
import { element } from '../dom.js';
import type { Form, Workbench } from './form.js';
import { attributeMenu, membersOf, setText, toggled } from './sets.js';

interface Slot {
  readonly label: string;
  readonly field: TextField;
  /** Its place in a field of several cells. */
  readonly cell?: number;
  /** What a click does: names the node, adds it to a set or takes it out, or appends it. */
  readonly takes?: 'node' | 'set' | 'list';
  readonly role?: NodeMark['role'];
  /** Shown while it is empty. A slot with no prompt is optional. */
  readonly prompt?: string;
  readonly placeholder?: string;
}

const SLOTS = {
  distance: [
    { label: 'From', field: 'a', takes: 'node', role: 'end', prompt: 'Click where the route starts.' },
    { label: 'To', field: 'b', takes: 'node', role: 'end', prompt: 'Click where the route ends.' },
  ],
  closest: [
    { label: 'First set', field: 'first', takes: 'set', role: 'first', prompt: 'Click the nodes of the first set.' },
    {
      label: 'Second set',
      field: 'second',
      takes: 'set',
      role: 'second',
      prompt: 'Select “Second set”, and click its nodes.',
    },
  ],
  meet: [
    { label: 'Person A', field: 'a', takes: 'node', role: 'end', prompt: 'Click where one person starts.' },
    { label: 'Person B', field: 'b', takes: 'node', role: 'end', prompt: 'Click where the other starts.' },
    { label: 'Places', field: 'at', takes: 'set', role: 'place', prompt: 'Click the places where they could meet.' },
  ],
  tour: [
    {
      label: 'Link from',
      field: 'link',
      cell: 0,
      takes: 'node',
      role: 'end',
      prompt: 'Click one end of the new link.',
    },
    { label: 'Link to', field: 'link', cell: 1, takes: 'node', role: 'end', prompt: 'Click the link’s other end.' },
    { label: 'Stops', field: 'stops', takes: 'list', role: 'stop', prompt: 'Click the stops of the tour, in order.' },
    { label: 'Link’s cost', field: 'link', cell: 2, prompt: 'Type the cost of the link.', placeholder: 'a number' },
    { label: 'Uses', field: 'uses', placeholder: 'the best number' },
    { label: 'Stretch', field: 'between', placeholder: 'all, or such as 0..3' },
  ],
} satisfies Record<string, Slot[]>;

export function routeForm(command: keyof typeof SLOTS, workbench: Workbench): Form {
  const { context, questions } = workbench;
  const slots: Slot[] = SLOTS[command];
  let active = 0;
  const activate = (index: number) => {
    active = index;
    for (const [i, row] of rows.entries()) row.classList.toggle('active', i === active);
  };
  const write = (slot: Slot, text: string) =>
    questions.change({ [slot.field]: withText(questions.current, slot, text) });
  const inputs = slots.map((slot, i) => {
    const placeholder = slot.placeholder ?? (slot.takes === 'node' ? 'click, or type a name' : 'click, or type a,b,c');
    const input = element('input', { placeholder, spellcheck: false, autocomplete: 'off' });
    input.onchange = () => write(slot, input.value.trim());
    if (slot.takes) input.onfocus = () => activate(i);
    return input;
  });
  const rows = slots.map((slot, i) => {
    const menu = slot.takes === 'set' && attributeMenu(context, slot.label, (set) => write(slot, set));
    return element(
      'div',
      { className: 'field' },
      element('label', {}, element('span', {}, slot.label), inputs[i]),
      menu,
    );
  });
  const each = element('input', { type: 'checkbox', onchange: () => questions.change({ each: each.checked }) });
  const eachRow =
    command === 'closest' &&
    element('label', { className: 'check' }, each, 'The nearest for each node of the first set');
  const isLacking = (question: Question, slot: Slot) =>
    slot.takes === 'list'
      ? textIn(question, slot) === '' || membersOf(workbench, question.stops).length === 1
      : textIn(question, slot) === '';

  return {
    root: element('div', {}, ...rows, eachRow),
    show(question) {
      for (const [i, slot] of slots.entries()) inputs[i].value = textIn(question, slot);
      each.checked = question.each ?? false;
      const lacking = slots.findIndex((slot) => slot.takes && isLacking(question, slot));
      // A set stays open for more clicks.
      activate(
        lacking >= 0 &&
          (lacking < active || slots[active].takes === 'node' || question[slots[active].field]?.includes('='))
          ? lacking
          : active,
      );
    },
    point(target) {
      if (!('node' in target)) return;
      const slot = slots[active];
      const text = textIn(questions.current, slot);
      if (slot.takes === 'node') write(slot, context.nodes.uniqueName(target.node));
      else if (slot.takes === 'set') write(slot, toggled(workbench, text, target.node));
      else write(slot, setText(context, [...membersOf(workbench, text), target.node]));
    },
    pending(question) {
      const prompt = slots.find((slot) => slot.prompt && isLacking(question, slot))?.prompt;
      const marksOf = (slot: Slot) => {
        const { role } = slot;
        return role
          ? membersOf(workbench, textIn(question, slot)).map((node) => ({ id: context.nodes.ids[node], role }))
          : [];
      };
      return prompt === undefined ? undefined : { prompt, nodes: slots.flatMap(marksOf) };
    },
  };
}

function textIn(question: Question, { field, cell }: Slot): string {
  const text = question[field] ?? '';
  return cell === undefined ? text : (parseList(text)[cell] ?? '');
}

function withText(question: Question, slot: Slot, text: string): string {
  if (slot.cell === undefined) return text;
  const cells = [0, 1, 2].map((cell) => (cell === slot.cell ? text : textIn(question, { ...slot, cell })));
  return cells.some(Boolean) ? csvList(cells) : '';
}
