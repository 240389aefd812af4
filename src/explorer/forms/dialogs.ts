import { numberText } from '../../text/phrases.js';
import { button, element, fieldRow } from '../dom.js';

// Small questions to the user. Each gives undefined if it is cancelled.

export async function askPrice(title: string, label: string, current: string | number): Promise<string | undefined> {
  const value = typeof current === 'number' ? numberText(current, 7).replaceAll(',', '') : current;
  const input = element('input', { id: 'price', type: 'number', min: '0', step: 'any', required: true, value });
  return (await ask(title, fieldRow(label, input), input)) ? `${input.valueAsNumber}` : undefined;
}

export async function askTable(title: string, current: string): Promise<string | undefined> {
  const input = element('textarea', { rows: 8, spellcheck: false, ariaLabel: title, value: current });
  const help = element(
    'p',
    { className: 'help' },
    'A row a line, with commas. Rows from a spreadsheet can be pasted with their header.',
  );
  return (await ask(title, element('div', {}, help, input), input)) ? input.value : undefined;
}

/** The place of the choice in its list. */
export async function askChoice(title: string, choices: readonly string[]): Promise<number | undefined> {
  const buttons = choices.map((text, i) => element('button', { value: `${i}` }, text));
  const answer = await show(
    title,
    element('div', { className: 'choices' }, ...buttons, element('button', {}, 'Cancel')),
  );
  return answer === '' ? undefined : Number(answer);
}

async function ask(title: string, body: HTMLElement, input: HTMLInputElement | HTMLTextAreaElement): Promise<boolean> {
  const buttons = element(
    'div',
    { className: 'buttons' },
    element('button', { value: 'set', className: 'primary' }, 'Set'),
    button('Cancel', () => buttons.closest('dialog')?.close()),
  );
  const answer = show(title, body, buttons);
  if (input.type === 'number') input.select();
  return (await answer) === 'set';
}

/** The value of the button that closed it. */
function show(title: string, ...parts: HTMLElement[]): Promise<string> {
  const dialog = element(
    'dialog',
    { ariaLabel: title },
    element('form', { method: 'dialog' }, element('h2', {}, title), ...parts),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}
