// The mode and the speed of a map of roads. They are flags of its reading, so a change reads it again.

import { MODES } from '../formats/roads/modes.js';
import { hasStreets } from '../network/streets.js';
import type { NetworkView } from '../network/view.js';
import { byId, element, fieldRow, fillWith } from './dom.js';
import type { Rereading } from './doubts.js';
import type { Source } from './payload.js';

export function showTravelControls({ edges }: NetworkView, { flags }: Source, rereading: Rereading | undefined): void {
  const row = byId('travel');
  row.hidden = !rereading || !hasStreets(edges);
  if (!rereading || row.hidden) return;
  const [mode, speed] = ['--mode', '--speed'].map((flag) =>
    flags.includes(flag) ? flags[flags.indexOf(flag) + 1] : '',
  );
  const menu = (current: string, choices: string[][], choose: (value: string) => void) => {
    const select = element(
      'select',
      {},
      ...choices.map(([value, name]) => element('option', { value, selected: value === current }, name)),
    );
    select.onchange = () => choose(select.value);
    return select;
  };
  const speeds = [...new Set(['5', '15', '30', '50', speed])].filter((value) => value !== '' && value !== 'usual');
  const modes = menu(mode, [['', 'none'], ...Object.keys(MODES).map((name) => [name, name])], (value) =>
    rereading.withFlags({ mode: value, speed: value === '' && speed === 'usual' ? '' : speed }),
  );
  const measures = menu(
    speed,
    [
      ['', 'distance'],
      ...(mode ? [['usual', 'time, at usual speeds']] : []),
      ...speeds.map((value) => [value, `time, at ${value}${/^[\d.]+$/.test(value) ? ' km/h' : ''}`]),
    ],
    (value) => rereading.withFlags({ speed: value }),
  );
  fillWith(row, fieldRow('Mode', modes), fieldRow('By', measures));
}
