import type { Saved } from './saved.js';
import { scriptJson } from './saved.js';

// The page as a file of its own, with its user's work.

/** The page before any script has changed it, and without what only serves to open files. */
export function blankPage(): HTMLElement {
  const blank = document.documentElement.cloneNode(true) as HTMLElement;
  for (const part of blank.querySelectorAll('#engine, #readers, #examples, #files, #readers-licences')) part.remove();
  for (const part of blank.querySelectorAll('#payload, #saved')) part.replaceChildren();
  return blank;
}

export function filledPage(blank: HTMLElement, title: string, payload: string, saved: Saved): Blob {
  const page = blank.cloneNode(true) as HTMLElement;
  const texts = { title: `${title} · Spanwise`, '#payload': payload, '#saved': scriptJson(saved) };
  for (const [selector, text] of Object.entries(texts)) page.querySelector(selector)?.replaceChildren(text);
  return new Blob(['<!doctype html>\n', page.outerHTML], { type: 'text/html' });
}
