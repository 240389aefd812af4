import { csvList } from '../../formats/write/csv.js';
import type { ReadingFlag, ReadingFlags } from '../../questions/reading-flags.js';
import { READING_FLAGS, spelling } from '../../questions/reading-flags.js';
import { parseAmount, parseList, splitOutsideQuotes } from '../../questions/syntax.js';
import { UsageError } from '../../questions/user-errors.js';
import { button, byId, element, fieldRow, fillWith } from '../dom.js';

// The flags for reading, as controls. Those that a message names come first, with the values that it suggests.

const MAX_SUGGESTED = 16;
/** Words that are always a choice. */
const STANDING: Readonly<Record<string, string[]>> = { weight: ['geometry', 'hops'], missingWeight: ['0', '1'] };

export class Settings {
  readonly #named = byId('named-settings');
  readonly #others = byId('other-settings');
  readonly #retry: () => void;
  #texts: Record<string, string> = {};

  /** `retry` hears that a suggestion was taken. */
  constructor(retry: () => void) {
    this.#retry = retry;
  }

  get flags(): ReadingFlags {
    const given = READING_FLAGS.filter(({ name }) => this.#texts[name]?.trim());
    return Object.fromEntries(given.map((flag) => [flag.name, parsed(flag, this.#texts[flag.name].trim())]));
  }

  set(flags: ReadingFlags): void {
    for (const { name, takes } of READING_FLAGS) {
      const value = flags[name as keyof ReadingFlags];
      if (value === undefined || takes.startsWith('file')) continue;
      this.#texts[name] = typeof value !== 'object' ? `${value}` : takes === 'pair' ? csvList(value) : value.join(';');
    }
  }

  change(texts: Readonly<Record<string, string>>): void {
    Object.assign(this.#texts, texts);
  }

  clear(): void {
    this.#texts = {};
  }

  show(messages: readonly string[]): void {
    const flags = READING_FLAGS.filter(({ takes }) => !takes.startsWith('file'));
    const about = (flag: ReadingFlag) =>
      messages.filter((text) => new RegExp(`${spelling(flag)}(?![\\w-])`).test(text));
    const isNamed = (flag: ReadingFlag) => about(flag).length > 0 || Boolean(this.#texts[flag.name]);
    fillWith(this.#named, ...flags.filter(isNamed).map((flag) => this.#control(flag, about(flag))));
    fillWith(this.#others, ...flags.filter((flag) => !isNamed(flag)).map((flag) => this.#control(flag, [])));
  }

  #control(flag: ReadingFlag, messages: string[]): HTMLElement {
    const { name, takes, help, choices } = flag;
    const set = (text: string) => {
      this.#texts[name] = text;
    };
    const current = this.#texts[name] ?? '';
    if (takes === 'switch' || takes === 'denial') {
      const box = element('input', {
        type: 'checkbox',
        checked: current !== '',
        onchange: () => set(box.checked ? 'yes' : ''),
      });
      return element('label', { className: 'check' }, box, element('code', {}, spelling(flag)), help);
    }
    const input = choices
      ? element(
          'select',
          {},
          ...['', ...choices].map((value) => element('option', { value, selected: value === current }, value || help)),
        )
      : element('input', {
          value: current,
          placeholder: help,
          spellcheck: false,
          ...(takes === 'number' && { type: 'number', min: '0', step: 'any' }),
        });
    input.oninput = () => set(input.value);
    const take = (value: string) => {
      const isFirstEnd =
        takes === 'pair' && !value.includes(',') && parseList(input.value).filter(Boolean).length !== 1;
      input.value =
        takes === 'pair' && !isFirstEnd && !value.includes(',') ? csvList([parseList(input.value)[0], value]) : value;
      set(input.value);
      if (!isFirstEnd) this.#retry();
    };
    const offered = messages.length === 0 ? [] : suggestionsFor(flag, messages.join(' '));
    return element(
      'div',
      {},
      fieldRow(spelling(flag), input),
      element('div', { className: 'suggestions' }, ...offered.map((value) => button(value, () => take(value)))),
    );
  }
}

function suggestionsFor(flag: ReadingFlag, text: string): readonly string[] {
  const { name, takes, choices } = flag;
  if (choices) return choices.length > MAX_SUGGESTED ? [] : choices;
  const pattern = takes === 'number' ? `${spelling(flag)} ([\\d.]*\\d)` : name === 'crs' ? '(EPSG:\\d+)' : '"([^"]+)"';
  const found = Array.from(text.matchAll(new RegExp(pattern, 'g')), ([, value]) => value);
  return [...new Set([...found.slice(0, MAX_SUGGESTED), ...(STANDING[name] ?? [])])];
}

function parsed(flag: ReadingFlag, text: string): unknown {
  const { takes } = flag;
  if (takes === 'switch' || takes === 'denial') return takes === 'switch';
  if (takes === 'number') return parseAmount(text, spelling(flag));
  if (takes === 'list') return splitOutsideQuotes(text, ';');
  if (takes !== 'pair') return text;
  if (parseList(text).length !== 2) throw new UsageError(`${spelling(flag)} needs two columns, such as start,end.`);
  return parseList(text);
}
