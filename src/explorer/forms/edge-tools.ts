import { csvList } from '../../formats/write/text.js';
import type { Argument, Tool } from '../../questions/description.js';
import { textsOf, type Values } from '../../questions/question.js';
import { parseList } from '../../questions/syntax.js';
import { button, byId, element, fillWith } from '../dom.js';
import type { Workbench } from './workbench.js';

interface NamedTool extends Tool {
  readonly name: string;
}

/** A click on an edge applies the chosen tool to it, or takes that back. */
export class EdgeTools {
  readonly rows: HTMLElement[];
  readonly changes = element('ul', { className: 'changes', ariaLabel: 'Changes' });
  readonly #workbench: Workbench;
  readonly #tools: NamedTool[];
  readonly #input = element('input', { spellcheck: false, autocomplete: 'off' });
  #chosen: NamedTool;

  constructor(given: readonly Argument[], workbench: Workbench) {
    this.#workbench = workbench;
    this.#tools = given.map(({ name, tool }) => ({ ...(tool as Tool), name }));
    this.#chosen = this.#choose(this.#tools[0]);
    const radios = this.#tools.map((tool, i) =>
      element(
        'label',
        {},
        element('input', { type: 'radio', name: 'tool', checked: i === 0, onchange: () => this.#choose(tool) }),
        tool.verb,
      ),
    );
    this.#input.onkeydown = ({ key }) => {
      const text = this.#input.value.trim();
      if (key !== 'Enter' || text === '') return;
      workbench.questions.change({ [this.#chosen.name]: [...this.#entries(this.#chosen), text] });
      this.#input.value = '';
    };
    this.rows = [
      element('div', { className: 'tools', role: 'radiogroup', ariaLabel: 'What a click on an edge does' }, ...radios),
      element('div', { className: 'field' }, element('label', {}, element('span', {}, 'Edge'), this.#input)),
    ];
  }

  show(values: Values): void {
    fillWith(
      this.changes,
      ...this.#tools.flatMap((tool) => textsOf(values[tool.name]).map((text, i) => this.#chip(tool, text, i))),
    );
  }

  async point(edge: number): Promise<void> {
    const { network, questions } = this.#workbench;
    const tool = this.#chosen;
    const { from, to, weight } = network.edges.describe(edge);
    const ends = [from, to].map((id) => network.nodes.find(id));
    const names = ends.map((node) => network.nodes.uniqueName(node));
    const isThis = (text: string) => {
      const [a, b] = parseList(text).map((name) => network.nodes.lookUp(name));
      return (a === ends[0] && b === ends[1]) || (a === ends[1] && b === ends[0]);
    };
    const others = (some: NamedTool) => this.#entries(some).filter((text) => !isThis(text));
    const earlier = this.#entries(tool).find(isThis);
    if (tool.hasCost) {
      const price = await askPrice(names.join(' – '), parseList(earlier ?? `${weight}`).at(-1) ?? '');
      if (price !== undefined) questions.change({ [tool.name]: [...others(tool), csvList([...names, price])] });
      return;
    }
    const cleared = this.#tools.filter(({ hasCost }) => !hasCost).map((some) => [some.name, others(some)]);
    questions.change({
      ...Object.fromEntries(cleared),
      [tool.name]: [...others(tool), ...(earlier ? [] : [csvList(names)])],
    });
  }

  #choose(tool: NamedTool): NamedTool {
    this.#chosen = tool;
    this.#input.placeholder = `click, or type A,B${tool.hasCost ? ',COST' : ''}`;
    return tool;
  }

  #entries({ name }: NamedTool): readonly string[] {
    return textsOf(this.#workbench.questions.current.values[name]);
  }

  #chip(tool: NamedTool, text: string, index: number): HTMLElement {
    const cells = parseList(text);
    const price = tool.hasCost ? `: ${cells.pop()}` : '';
    const remove = () => {
      this.#workbench.questions.change({ [tool.name]: this.#entries(tool).toSpliced(index, 1) });
      this.#input.focus({ preventScroll: true });
    };
    const name = element('span', {}, element('b', {}, tool.done), ` ${cells.join(' – ')}${price}`);
    return element(
      'li',
      { className: tool.name },
      name,
      button('×', remove, { ariaLabel: `Take back: ${name.textContent}` }),
    );
  }
}

/** Undefined if the user cancels. */
function askPrice(edge: string, current: string): Promise<string | undefined> {
  const [dialog, input] = [byId<HTMLDialogElement>('price-dialog'), byId<HTMLInputElement>('price')];
  byId('price-edge').textContent = edge;
  byId('price-cancel').onclick = () => dialog.close();
  input.value = current;
  dialog.returnValue = '';
  dialog.showModal();
  input.select();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue === 'set' ? `${input.valueAsNumber}` : undefined);
  });
}
