import { QUESTIONS } from '../questions/catalogue.js';
import type { Description } from '../questions/description.js';
import { button, byId, fillWith } from './dom.js';

/** Makes a tab for each question, and returns the way to mark one as open. */
export function makeTabs(open: (kind: Description) => void): (kind: Description) => void {
  const tabs = QUESTIONS.map((kind, i) => {
    const { name } = kind;
    const tab = button(name[0].toUpperCase() + name.slice(1), () => open(kind), { id: `tab-${name}`, role: 'tab' });
    tab.onkeydown = ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = (i + tabs.length + (key === 'ArrowLeft' ? -1 : 1)) % tabs.length;
      open(QUESTIONS[next]);
      tabs[next].focus();
    };
    return tab;
  });
  fillWith(byId('tabs'), ...tabs);
  return (kind) => {
    for (const [i, tab] of tabs.entries())
      Object.assign(tab, { ariaSelected: `${QUESTIONS[i] === kind}`, tabIndex: QUESTIONS[i] === kind ? 0 : -1 });
    byId('question').setAttribute('aria-labelledby', `tab-${kind.name}`);
    byId('about').textContent = kind.about;
  };
}
