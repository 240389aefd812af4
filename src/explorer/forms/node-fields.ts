import type { NodeMark } from '../../draw/marks.js';
import { csvList } from '../../formats/write/csv.js';
import type { Argument, Field, Values } from '../../questions/argument.js';
import { textsOf } from '../../questions/argument.js';
import { parseList } from '../../questions/syntax.js';
import { element, fieldRow } from '../dom.js';
import type { FormContext } from './form-context.js';
import { attributeMenu, membersOf, setText } from './sets.js';

interface Slot extends Field {
  readonly name: string;
}

/** Single nodes come first, since a set takes every further click. */
const ORDER = ['node', 'set', 'list', undefined];

/** The text fields of a form, of which one takes the next click on a node. */
export class NodeFields {
  readonly rows: (Slot & { row: HTMLElement })[];
  readonly #formContext: FormContext;
  readonly #slots: Slot[];
  readonly #inputs: HTMLInputElement[];
  #active: number;

  /** `onFocus` hears that the user turns to picking nodes. */
  constructor(given: readonly Argument[], formContext: FormContext, onFocus: () => void) {
    this.#formContext = formContext;
    this.#slots = given
      .flatMap(({ name, fields = [] }) => fields.map((field) => ({ ...field, name })))
      .sort((a, b) => ORDER.indexOf(a.takes) - ORDER.indexOf(b.takes));
    this.#active = Math.max(
      this.#slots.findIndex(({ name }) => formContext.suitability.suits(name)),
      0,
    );
    this.#inputs = this.#slots.map((slot, i) => {
      const placeholder =
        slot.placeholder ?? (slot.takes === 'node' ? 'click, or type a name' : 'click, or type a,b,c');
      const input = element('input', { placeholder, spellcheck: false, autocomplete: 'off' });
      if (slot.isNumber) Object.assign(input, { type: 'number', min: '0', step: 'any' });
      if (slot.namesColumn) input.setAttribute('list', `${slot.namesColumn}-columns`);
      input.onchange = () => input.reportValidity() && this.#write(slot, input.value.trim());
      input.onfocus = () => {
        if (!slot.takes) return;
        this.#activate(i);
        onFocus();
      };
      return input;
    });
    this.rows = this.#slots.map((slot, i) => {
      const menu =
        slot.takes === 'set' && attributeMenu(formContext.network.nodes, slot.label, (set) => this.#write(slot, set));
      return { ...slot, row: fieldRow(slot.label, this.#inputs[i], menu) };
    });
  }

  get takesNodes(): boolean {
    return this.#slots.some(({ takes }) => takes);
  }

  get hasSets(): boolean {
    return this.#slots.some(({ takes }) => takes === 'set');
  }

  /** Adds nodes to the set that is open for clicks, or else to the last. */
  add(nodes: readonly number[]): void {
    const { network, questions, context } = this.#formContext;
    const slot = [this.#slots[this.#active], ...this.#slots.toReversed()].find(({ takes }) => takes === 'set') as Slot;
    const members = new Set([...membersOf(context, textIn(questions.current.values, slot)), ...nodes]);
    if (nodes.length > 0) this.#write(slot, setText(network.nodes, [...members]));
  }

  show(values: Values): void {
    const slots = this.#slots;
    for (const [i, slot] of slots.entries()) this.#inputs[i].value = textIn(values, slot);
    const lacking = slots.findIndex((slot) => slot.takes && this.#isLacking(values, slot));
    const active = slots[this.#active];
    // A set stays open for more clicks.
    const movesOn =
      lacking >= 0 && (lacking < this.#active || active.takes === 'node' || textIn(values, active).includes('='));
    this.#activate(movesOn ? lacking : this.#active);
  }

  point(node: number): void {
    const slot = this.#slots.at(this.#active);
    if (!slot?.takes) return;
    const { network, questions, context } = this.#formContext;
    const text = textIn(questions.current.values, slot);
    if (slot.takes === 'node') this.#write(slot, network.nodes.uniqueName(node));
    else this.#write(slot, setText(network.nodes, withNode(membersOf(context, text), node, slot.takes === 'set')));
  }

  /** While the question is incomplete: what to do next, and the nodes that were picked so far. */
  pending(values: Values): { prompt: string; nodes: NodeMark[] } | undefined {
    const prompt = this.#slots.find((slot) => this.#isLacking(values, slot))?.prompt;
    return prompt === undefined ? undefined : { prompt, nodes: this.picked(values) };
  }

  picked(values: Values): NodeMark[] {
    const { network, context } = this.#formContext;
    const marksOf = (slot: Slot) => {
      const { role } = slot;
      return role ? membersOf(context, textIn(values, slot)).map((node) => ({ id: network.nodes.id(node), role })) : [];
    };
    return this.#slots.flatMap(marksOf);
  }

  #isLacking(values: Values, slot: Slot): boolean {
    const text = textIn(values, slot);
    if (slot.prompt === undefined || (slot.unless && values[slot.unless])) return false;
    return text === '' || (slot.takes === 'list' && membersOf(this.#formContext.context, text).length === 1);
  }

  #activate(index: number): void {
    const hasChoice = this.#slots.filter(({ takes }) => takes).length > 1;
    this.#active = index;
    for (const [i, { row }] of this.rows.entries()) row.classList.toggle('active', hasChoice && i === index);
  }

  #write(slot: Slot, text: string): void {
    const { questions } = this.#formContext;
    questions.change({ [slot.name]: withText(questions.current.values, slot, text) || undefined });
  }
}

function textIn(values: Values, { name, cell }: Slot): string {
  const [text = ''] = textsOf(values[name]);
  return cell === undefined ? text : (parseList(text)[cell] ?? '');
}

function withText(values: Values, slot: Slot, text: string): string {
  if (slot.cell === undefined) return text;
  const cells = [0, 1, 2].map((cell) => (cell === slot.cell ? text : textIn(values, { ...slot, cell })));
  return cells.some(Boolean) ? csvList(cells) : '';
}

/** A second click takes a node out of a set, but adds it to a list again. */
function withNode(members: number[], node: number, isSet: boolean): number[] {
  return isSet && members.includes(node) ? members.filter((other) => other !== node) : [...members, node];
}
