export type Child = Node | string | false | undefined;

/** A new element. Children that are strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  fillWith(made, ...children);
  return made;
}

export function fillWith(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function button(
  text: string,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element('button', { type: 'button', onclick, ...properties }, text);
}

export function factList(facts: readonly (readonly [string, string])[]): HTMLElement {
  return element('dl', {}, ...facts.flatMap(([name, value]) => [element('dt', {}, name), element('dd', {}, value)]));
}

/** A control after its label, and then what goes with it. */
export function fieldRow(label: string, control: HTMLElement, ...others: Child[]): HTMLElement {
  return element('div', { className: 'field' }, element('label', {}, element('span', {}, label), control), ...others);
}

export function chooseFiles(take: (files: File[]) => void): void {
  const input = element('input', { type: 'file', multiple: true, onchange: () => take([...(input.files ?? [])]) });
  input.click();
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
