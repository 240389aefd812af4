import { csvList } from '../../formats/write/csv.js';
import type { Obstacle } from '../../network/courses.js';
import type { Argument, Values } from '../../questions/argument.js';
import { textsOf } from '../../questions/argument.js';
import { DRAWN, geoJsonOf } from '../attached-files.js';
import { button, chooseFiles, download, element, fieldRow } from '../dom.js';
import { askTable } from './dialogs.js';
import type { FormContext } from './form-context.js';

/** The control of an argument that names a file. A table can also be typed. */
export class FileField {
  readonly row: HTMLElement;
  readonly #argument: Argument;
  readonly #name = element('input', { readOnly: true, placeholder: 'none', tabIndex: -1 });
  readonly #clear: HTMLElement;
  readonly #save: HTMLElement;

  constructor(argument: Argument, { questions, attach, attachments, network }: FormContext) {
    const { name, table, help, fields = [] } = argument;
    const [{ label }] = fields;
    const type = async () => {
      const earlier = attachments.get(this.#name.value);
      const rows =
        earlier && 'texts' in earlier ? earlier.places.map((_, row) => earlier.texts.map((column) => column[row])) : [];
      const header = (table ?? []).map((column) => (/\w+/.exec(column) as string[])[0]);
      const text = await askTable(label, [header, ...rows].map((cells) => `${csvList(cells)}\n`).join(''));
      if (text !== undefined) attach(argument, [new File([text], `${name}.csv`)]);
    };
    this.#argument = argument;
    this.#clear = button('×', () => questions.change({ [name]: undefined }), { ariaLabel: `No ${name}` });
    const drawn = () => geoJsonOf(attachments.get(this.#name.value) as Obstacle[], network.geometry);
    this.#save = button('Save', () => download(this.#name.value, drawn()), { ariaLabel: 'Save the drawn obstacles' });
    this.row = fieldRow(
      label,
      this.#name,
      this.#clear,
      this.#save,
      table && button('Type', type, { ariaLabel: `Type ${name}` }),
      button('File', () => chooseFiles((files) => attach(argument, files)), { ariaLabel: `Choose a file of ${name}` }),
    );
    this.row.title = help;
  }

  show(values: Values): void {
    [this.#name.value = ''] = textsOf(values[this.#argument.name]);
    this.#clear.hidden = this.#name.value === '';
    this.#save.hidden = this.#argument.name !== 'obstacles' || !this.#name.value.startsWith(DRAWN);
  }
}
