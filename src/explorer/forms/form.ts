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
  readonly #kind: Description;
  readonly #files: FileField[] = [];
  readonly #switches: { name: string; box: HTMLInputElement }[] = [];
  readonly #rare = element('details', {}, element('summary', {}, 'More options'));

  constructor(kind: Description, formContext: FormContext) {
    const withTools = kind.arguments.filter(({ tool }) => tool);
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
      return row ? [{ ...field, row }] : [];
    });
    const all = [...this.fields.rows, ...others];
    const [usual, rare] = [false, true].map((wanted) =>
      all.filter(({ isRare = false }) => isRare === wanted).map(({ row }) => row),
    );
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
    this.#rare.open ||= this.#kind.arguments.some(({ name, fields }) => fields?.[0].isRare && values[name]);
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
