import type { Argument, Values } from '../../questions/argument.js';
import type { Description } from '../../questions/description.js';
import { element } from '../dom.js';
import type { PickMode } from '../picking.js';
import { EdgeTools } from './edge-tools.js';
import { FileField } from './file-field.js';
import type { FormContext } from './form-context.js';
import { NodeFields } from './node-fields.js';

/** The controls of one question, made from its description. */
export class Form {
  readonly root: HTMLElement;
  readonly fields: NodeFields;
  /** Absent if the question changes no edges. */
  readonly tools: EdgeTools | undefined;
  readonly takesObstacles: boolean;
  readonly #kind: Description;
  readonly #files: FileField[] = [];
  readonly #switches: { name: string; box: HTMLInputElement }[] = [];
  readonly #rare = element('details', {}, element('summary', {}, 'More options'));
  /** The rows that do not suit the network. Each shows all the same while it has a value. */
  readonly #unsuited: { name: string; row: HTMLElement }[];
  readonly #folded: { name: string; row: HTMLElement }[];

  constructor(kind: Description, formContext: FormContext) {
    const { suitability, network } = formContext;
    // Between points, only cables go round obstacles.
    const suits = (name: string) =>
      suitability.suits(name) && !(name === 'obstacles' && network.isPoints && kind.name !== 'connect');
    const withTools = kind.arguments.filter(({ tool }) => tool);
    this.takesObstacles = kind.arguments.some(({ name }) => name === 'obstacles' && suits(name));
    const needsNodes = kind.arguments.some(({ isNeeded }) => isNeeded);
    this.#kind = kind;
    this.tools = withTools.length > 0 ? new EdgeTools(withTools, formContext, needsNodes) : undefined;
    this.fields = new NodeFields(
      kind.arguments.filter(({ form, isFile }) => form !== 'switch' && !isFile),
      formContext,
      () => this.tools?.putDown(),
    );
    const others = kind.arguments.flatMap((argument) => {
      const [field] = argument.fields ?? [];
      const row =
        field &&
        (argument.isFile
          ? this.#file(argument, formContext)
          : argument.form === 'switch' && this.#switch(argument.name, field.label, formContext));
      return row ? [{ ...field, name: argument.name, row }] : [];
    });
    const all = [...this.fields.rows, ...others];
    const [usual, rare] = [false, true].map((wanted) =>
      all.filter(({ isRare = false, name }) => (isRare && !suitability.isUsual(name)) === wanted).map(({ row }) => row),
    );
    this.#unsuited = all.filter(({ name }) => !suits(name));
    this.#folded = all.filter(({ row }) => rare.includes(row));
    this.#rare.hidden = !this.#folded.some(({ name }) => suits(name));
    const tools = this.tools?.rows ?? [];
    this.#rare.append(...rare);
    // What the question needs comes first.
    this.root = element(
      'div',
      {},
      ...(needsNodes ? [...usual, ...tools] : [...tools, ...usual]),
      rare.length > 0 && this.#rare,
      this.tools?.changes,
    );
  }

  get aim(): PickMode {
    if (this.tools && !this.tools.wantsEdges && !this.tools.isLinking && !this.fields.takesNodes) return 'either';
    if (this.tools ? !this.tools.wantsEdges : !this.isEmpty) return 'node';
    return this.tools && this.#kind.arguments.some(({ isNeeded }) => isNeeded) ? 'edge' : 'either';
  }

  get isEmpty(): boolean {
    return this.root.childElementCount === 0;
  }

  show(values: Values): void {
    this.fields.show(values);
    this.tools?.show(values);
    for (const { name, box } of this.#switches) box.checked = values[name] === true;
    for (const file of this.#files) file.show(values);
    for (const { name, row } of this.#unsuited) row.hidden = !values[name];
    // What has a value is never folded away.
    for (const { name, row } of this.#folded)
      if (values[name] && !this.#rare.open && this.#rare.contains(row)) this.#rare.before(row);
  }

  #file(argument: Argument, formContext: FormContext): HTMLElement {
    const file = new FileField(argument, formContext);
    this.#files.push(file);
    return file.row;
  }

  #switch(name: string, label: string, { questions }: FormContext): HTMLElement {
    const box = element('input', { type: 'checkbox', onchange: () => questions.change({ [name]: box.checked }) });
    this.#switches.push({ name, box });
    return element('label', { className: 'check' }, box, label);
  }
}
