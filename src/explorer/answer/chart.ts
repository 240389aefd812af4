import type { Values } from '../../questions/argument.js';
import type { Chart } from '../../questions/report.js';
import { numberText } from '../../text/phrases.js';
import { element } from '../dom.js';

const MAX_BARS = 40;
const MAX_LABELS = 9;

/** A bar for each value of an argument, from zero cost up. Pressing one asks for that value. */
export function barChart(
  { title: heading, argument, costs, chosen }: Chart,
  change: (values: Values) => void,
): HTMLElement {
  const choose = (count: number) => change({ [argument]: `${count}` });
  const highest = costs.reduce((most: number, cost) => Math.max(most, cost ?? 0), 0) || 1;
  const step = Math.ceil(costs.length / MAX_BARS);
  const counts = costs.map((_, count) => count).filter((count) => count % step === 0 || count === chosen);
  const bars = counts.map((count, i) => {
    const cost = costs[count];
    const title = `${count} ${argument}: ${cost === null ? 'no way' : numberText(cost)}`;
    const value =
      (counts.length <= MAX_LABELS || count === chosen) &&
      element('small', {}, cost === null ? '–' : numberText(cost, 4));
    const bar = element('i', {}, value);
    bar.style.height = `${(100 * (cost ?? 0)) / highest}%`;
    const tick = element('span', {}, i % Math.ceil(counts.length / (2 * MAX_LABELS)) === 0 && `${count}`);
    return element(
      'button',
      { type: 'button', title, ariaLabel: title, ariaPressed: `${count === chosen}`, onclick: () => choose(count) },
      bar,
      tick,
    );
  });
  return element('section', {}, element('h3', {}, heading), element('div', { className: 'chart' }, ...bars));
}
