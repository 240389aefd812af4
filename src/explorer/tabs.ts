import { COMMANDS, type Command } from '../questions/question.js';
import { button, byId, fillWith } from './dom.js';

const ABOUT: Record<Command, string> = {
  connect: 'The cheapest network that joins everything. Click an edge to change it, or a node to make it a source.',
  distance: 'The shortest route between two nodes.',
  closest: 'The closest two nodes of two sets. A click goes to the marked field.',
  meet: 'The cheapest place for two people to meet.',
  tour: 'Which legs of a tour should use one new link.',
  sensitivity:
    'How near each edge is to leaving or entering the plan. Click an edge to find its row, or a row to find its edge.',
};

/** Makes a tab for each question, and returns the way to mark one as open. */
export function makeTabs(open: (command: Command) => void): (command: Command) => void {
  const tabs = COMMANDS.map((command, i) => {
    const tab = button(command[0].toUpperCase() + command.slice(1), () => open(command), {
      id: `tab-${command}`,
      role: 'tab',
    });
    tab.onkeydown = ({ key }) => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const next = (i + tabs.length + (key === 'ArrowLeft' ? -1 : 1)) % tabs.length;
      open(COMMANDS[next]);
      tabs[next].focus();
    };
    return tab;
  });
  fillWith(byId('tabs'), ...tabs);
  return (command) => {
    for (const [i, tab] of tabs.entries())
      Object.assign(tab, { ariaSelected: `${COMMANDS[i] === command}`, tabIndex: COMMANDS[i] === command ? 0 : -1 });
    byId('question').setAttribute('aria-labelledby', `tab-${command}`);
    byId('about').textContent = ABOUT[command];
  };
}
