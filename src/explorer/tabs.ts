import { QUESTIONS } from '../questions/catalogue.js';
import type { Description } from '../questions/description.js';
import { button, byId, fillWith } from './dom.js';

/** Makes a tab for each question that suits, and returns the way to mark one as open. An address may open any. */
export function makeTabs(
  suits: (name: string) => boolean,
  open: (kind: Description) => void,
): (kind: Description) => void {
  const tabs = QUESTIONS.map((kind) => {
    const { name } = kind;
    const tab = button(name[0].toUpperCase() + name.slice(1), () => open(kind), { id: `tab-${name}`, role: 'tab' });
    tab.onkeydown = ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const shown = tabs.filter(({ hidden }) => !hidden);
      const next = shown.at((shown.indexOf(tab) + (key === 'ArrowLeft' ? -1 : 1)) % shown.length) as HTMLButtonElement;
      open(QUESTIONS[tabs.indexOf(next)]);
      next.focus();
    };
    return tab;
  });
  fillWith(byId('tabs'), ...tabs);
  return (kind) => {
    for (const [i, tab] of tabs.entries()) {
      const isOpen = QUESTIONS[i] === kind;
      Object.assign(tab, {
        ariaSelected: `${isOpen}`,
        tabIndex: isOpen ? 0 : -1,
        hidden: !isOpen && !suits(QUESTIONS[i].name),
      });
    }
    byId('question').setAttribute('aria-labelledby', `tab-${kind.name}`);
    byId('about').textContent = kind.about;
  };
}
