import type { Description } from '../../questions/description.js';
import type { Values } from '../../questions/question.js';
import { element } from '../dom.js';
import { EdgeTools } from './edge-tools.js';
import { NodeFields } from './node-fields.js';
import type { Workbench } from './workbench.js';

/** The controls of one question, made from its description. */
export class Form {
  readonly root: HTMLElement;
  readonly fields: NodeFields;
  /** Absent if the question changes no edges. */
  readonly tools: EdgeTools | undefined;
  readonly #switches: { name: string; box: HTMLInputElement }[] = [];

  constructor(kind: Description, workbench: Workbench) {
    const withTools = kind.arguments.filter(({ tool }) => tool);
    this.fields = new NodeFields(
      kind.arguments.filter(({ form }) => form !== 'switch'),
      workbench,
    );
    this.tools = withTools.length > 0 ? new EdgeTools(withTools, workbench) : undefined;
    const checks = kind.arguments.flatMap(({ name, form, fields }) => {
      if (form !== 'switch' || !fields) return [];
      const box = element('input', {
        type: 'checkbox',
        onchange: () => workbench.questions.change({ [name]: box.checked }),
      });
      this.#switches.push({ name, box });
      return [element('label', { className: 'check' }, box, fields[0].label)];
    });
    const tools = this.tools?.rows ?? [];
    // What the question needs comes first.
    const rows = kind.arguments.some(({ isNeeded }) => isNeeded)
      ? [...this.fields.rows, ...checks, ...tools]
      : [...tools, ...this.fields.rows, ...checks];
    this.root = element('div', {}, ...rows, this.tools?.changes);
  }

  get isEmpty(): boolean {
    return this.root.childElementCount === 0;
  }

  show(values: Values): void {
    this.fields.show(values);
    this.tools?.show(values);
    for (const { name, box } of this.#switches) box.checked = values[name] === true;
  }
}
