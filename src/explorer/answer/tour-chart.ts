import type { TourPlan } from '../../network/tour.js';
import { numberText } from '../../questions/report.js';
import { element } from '../dom.js';

const MOST_BARS = 40;
const MOST_LABELS = 9;

/** A bar for each number of uses, from zero cost up. Pressing one asks for that number. */
export function tourChart({ costs, uses }: TourPlan, choose: (uses: number) => void): HTMLElement {
  const highest = costs.reduce((most: number, cost) => Math.max(most, cost ?? 0), 0) || 1;
  const step = Math.ceil(costs.length / MOST_BARS);
  const counts = costs.map((_, count) => count).filter((count) => count % step === 0 || count === uses);
  const bars = counts.map((count, i) => {
    const cost = costs[count];
    const title = `${count} uses: ${cost === null ? 'no way' : numberText(cost)}`;
    const value =
      (counts.length <= MOST_LABELS || count === uses) &&
      element('small', {}, cost === null ? '–' : numberText(cost, 4));
    const bar = element('i', {}, value);
    bar.style.height = `${(100 * (cost ?? 0)) / highest}%`;
    const tick = element('span', {}, i % Math.ceil(counts.length / (2 * MOST_LABELS)) === 0 && `${count}`);
    return element(
      'button',
      { type: 'button', title, ariaLabel: title, ariaPressed: `${count === uses}`, onclick: () => choose(count) },
      bar,
      tick,
    );
  });
  return element(
    'section',
    {},
    element('h3', {}, 'Cost by uses of the link'),
    element('div', { className: 'chart' }, ...bars),
  );
}
