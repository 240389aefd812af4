import { NONE } from '../../core/base/graph.js';
import { csvList } from '../../formats/write/csv.js';
import { textOf } from '../../network/attributes.js';
import { labelColumns } from '../../network/nodes.js';
import type { Argument, Tool, Values } from '../../questions/argument.js';
import { textsOf } from '../../questions/argument.js';
import { Labels } from '../../questions/report.js';
import { parseList } from '../../questions/syntax.js';
import { button, element, fillWith } from '../dom.js';
import type { EdgeTarget } from '../picking.js';
import { askPrice } from './dialogs.js';
import type { FormContext } from './form-context.js';

interface NamedTool extends Tool {
  readonly name: string;
}

/** A click on an edge applies the chosen tool to it, or takes that back. With no tool chosen, clicks pick nodes. */
export class EdgeTools {
  readonly rows: HTMLElement[];
  readonly changes = element('ul', { className: 'changes', ariaLabel: 'Changes' });
  readonly #formContext: FormContext;
  readonly #tools: NamedTool[];
  readonly #radios: HTMLInputElement[];
  readonly #input = element('input', { spellcheck: false, autocomplete: 'off' });
  #chosen: NamedTool | undefined;
  #linkStart = NONE;

  constructor(given: readonly Argument[], formContext: FormContext, startsWithPicking: boolean) {
    this.#formContext = formContext;
    this.#tools = given.map(({ name, tool }) => ({ ...(tool as Tool), name }));
    const choices = [
      undefined,
      ...this.#tools.filter(({ name, isDrag }) => !isDrag && formContext.suitability.suits(name)),
    ];
    this.#radios = choices.map((tool) =>
      element('input', { type: 'radio', name: 'tool', onchange: () => this.#choose(tool) }),
    );
    this.#radios[+!startsWithPicking].checked = true;
    this.#input.onkeydown = ({ key }) => {
      const text = this.#input.value.trim();
      if (key !== 'Enter' || text === '' || !this.#chosen) return;
      this.#put(this.#chosen, () => false, text);
      this.#choose(this.#chosen);
    };
    const labels = choices.map((tool, i) => element('label', {}, this.#radios[i], tool?.verb ?? 'Pick'));
    this.rows = [
      element('div', { className: 'tools', role: 'radiogroup', ariaLabel: 'What a click does' }, ...labels),
      element('div', { className: 'field' }, element('label', {}, element('span', {}, 'Edge'), this.#input)),
    ];
    this.#choose(choices[+!startsWithPicking]);
  }

  get wantsEdges(): boolean {
    return this.#chosen !== undefined && !this.isLinking;
  }

  get isLinking(): boolean {
    return this.#chosen?.isNew === true;
  }

  get canMove(): boolean {
    return this.#formContext.suitability.suits('move') && this.#tools.some(({ isDrag }) => isDrag);
  }

  putDown(): void {
    this.#radios[0].checked = true;
    this.#choose(undefined);
  }

  show(values: Values): void {
    fillWith(
      this.changes,
      ...this.#tools.flatMap((tool) => textsOf(values[tool.name]).map((text, i) => this.#chip(tool, text, i))),
    );
  }

  async point(target: EdgeTarget): Promise<void> {
    const { network, questions } = this.#formContext;
    const tool = this.#chosen as NamedTool;
    // A street has no ends worth naming, and is meant from one junction to the next.
    const whole = network.geometry.mayBend && target.edge !== NONE ? network.spanning.wholeOf(target.edge) : undefined;
    const cells = whole ? [whole.id] : target.ends.map((node) => network.nodes.uniqueName(node));
    const isThis = (text: string) => {
      const named = parseList(text);
      if (whole) return named[0] === whole.id;
      const [a, b] = named.slice(0, 2).map((name) => network.nodes.lookUp(name));
      return a !== b && target.ends.includes(a) && target.ends.includes(b);
    };
    const earlier = this.#entries(tool).find(isThis);
    if (tool.hasCost) {
      const price = await askPrice(
        this.#title(cells),
        tool.isFactor ? 'Factor' : 'New price',
        earlier ? (parseList(earlier).at(-1) as string) : tool.isFactor ? 2 : (whole ?? target).weight,
      );
      if (price !== undefined) this.#put(tool, isThis, csvList([...cells, price]));
      return;
    }
    const others = (some: NamedTool) => this.#entries(some).filter((text) => !isThis(text));
    const cleared = this.#tools
      .filter(({ hasCost, isDrag }) => !hasCost && !isDrag)
      .map((some) => [some.name, others(some)]);
    questions.change({
      ...Object.fromEntries(cleared),
      [tool.name]: [...others(tool), ...(earlier ? [] : [csvList(cells)])],
    });
  }

  /** The first click names one end of a new link, and the second the other. */
  async link(node: number): Promise<void> {
    const {
      nodes,
      edges,
      geometry: { positions, ruler },
    } = this.#formContext.network;
    const [tool, start] = [this.#chosen as NamedTool, this.#linkStart];
    if (start === NONE || start === node) {
      this.#linkStart = node;
      this.#input.value = csvList([nodes.uniqueName(node), '']);
      return;
    }
    this.#choose(tool);
    const names = [start, node].map((end) => nodes.uniqueName(end));
    const length =
      positions && edges.unit && ruler?.unit === edges.unit
        ? ruler.length(positions.x[start], positions.y[start], positions.x[node], positions.y[node])
        : '';
    const price = await askPrice(this.#title(names), 'Cost', length);
    if (price !== undefined) this.#put(tool, () => false, csvList([...names, price]));
  }

  move(node: number, place: string[]): void {
    const { nodes } = this.#formContext.network;
    const tool = this.#tools.find(({ isDrag }) => isDrag) as NamedTool;
    this.#put(tool, (text) => nodes.lookUp(parseList(text)[0]) === node, csvList([nodes.uniqueName(node), ...place]));
  }

  #put(tool: NamedTool, isReplaced: (text: string) => boolean, entry: string): void {
    this.#formContext.questions.change({
      [tool.name]: [...this.#entries(tool).filter((text) => !isReplaced(text)), entry],
    });
  }

  #choose(tool: NamedTool | undefined): void {
    this.#chosen = tool;
    this.#linkStart = NONE;
    this.rows[1].hidden = !tool;
    this.#input.value = '';
    this.#input.placeholder = `${tool?.isNew ? 'click two nodes' : 'click'}, or type A,B${tool?.isFactor ? ',FACTOR' : tool?.hasCost ? ',COST' : this.#formContext.network.edges.attributes.size > 1 ? ' or column=value' : ''}`;
  }

  #entries({ name }: NamedTool): readonly string[] {
    return textsOf(this.#formContext.questions.current.values[name]);
  }

  /** An edge by its ends, or by its id with the name of its line. */
  #title(cells: string[]): string {
    const { network } = this.#formContext;
    const [edge] = cells.length === 1 ? network.edges.withId(cells[0]) : [];
    const name = edge === undefined ? '' : textOf(labelColumns(network.edges.attributes)[0]?.[1](edge));
    const endText = (cell: string) =>
      cells.length === 2 && network.nodes.lookUp(cell) >= 0
        ? new Labels(network).node(network.nodes.id(network.nodes.find(cell)))
        : cell;
    return name && name !== cells[0] ? `${name} (${cells[0]})` : cells.map(endText).join(' – ');
  }

  #chip(tool: NamedTool, text: string, index: number): HTMLElement {
    const cells = parseList(text);
    const detail = tool.hasCost ? `: ${cells.pop()}` : tool.isDrag ? ` to ${cells.splice(1).join(', ')}` : '';
    const remove = () => {
      this.#formContext.questions.change({ [tool.name]: this.#entries(tool).toSpliced(index, 1) });
      this.#radios.find(({ checked }) => checked)?.focus({ preventScroll: true });
    };
    const name = element('span', {}, element('b', {}, tool.done), ` ${this.#title(cells)}${detail}`);
    return element(
      'li',
      { className: tool.name },
      name,
      button('×', remove, { ariaLabel: `Take back: ${name.textContent}` }),
    );
  }
}
