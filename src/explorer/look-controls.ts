// How the network is drawn, whatever the question. The choice is kept in the page's address.

import type { Look, SettledLook } from '../draw/colouring.js';
import { lookFor, OF_EDGES } from '../draw/colouring.js';
import type { Scene } from '../draw/scene.js';
import { shortened } from '../draw/text.js';
import { unlessUserError } from '../questions/user-errors.js';
import { byId, element, fillWith } from './dom.js';

export class LookControls {
  onChange: (look: SettledLook, suffix: string) => void = () => {};
  #chosen: Look;
  #settled: SettledLook;

  constructor(scene: Scene, address: string, colour: string | undefined) {
    const given = new URLSearchParams(address.slice(1));
    this.#chosen = {
      colour: given.get('colour') ?? colour,
      hasWeights: given.has('weights') ? given.get('weights') === '1' : undefined,
    };
    this.#settled = unlessUserError(() => lookFor(scene, this.#chosen)) ?? lookFor(scene);
    const change = (some: Look) => {
      this.#chosen = { ...this.#chosen, ...some };
      this.#settled = lookFor(scene, { ...this.look, ...some });
      this.onChange(this.#settled, this.suffix);
    };
    const { nodes, edges } = scene.network;
    const group = (label: string, names: Iterable<string>, prefix: string) => {
      const options = [...names]
        .filter(Boolean)
        .sort()
        .map((name) => element('option', { value: prefix + name }, shortened(name)));
      return options.length > 0 && element('optgroup', { label }, ...options);
    };
    const [menu, box] = [byId<HTMLSelectElement>('colour'), byId<HTMLInputElement>('weights')];
    const groups = [
      group('Nodes by', nodes.attributes.keys(), ''),
      group('Edges by', edges.attributes.keys(), OF_EDGES),
    ];
    const { colouring, hasWeights } = this.#settled;
    fillWith(menu, element('option', { value: '' }, 'Colour by…'), ...groups);
    menu.hidden = !groups.some(Boolean);
    menu.value = colouring ? (colouring.isOfEdges ? OF_EDGES : '') + colouring.attribute : '';
    menu.onchange = () => change({ colour: menu.value });
    (box.parentElement as HTMLElement).hidden = !scene.layout.samples;
    box.checked = hasWeights;
    box.onchange = () => change({ hasWeights: box.checked });
  }

  get settled(): SettledLook {
    return this.#settled;
  }

  get look(): Look {
    return { colour: this.#settled.colour, hasWeights: this.#settled.hasWeights };
  }

  get suffix(): string {
    const { colour, hasWeights } = this.#chosen;
    return (
      (colour === undefined ? '' : `&${new URLSearchParams({ colour })}`) +
      (hasWeights === undefined ? '' : `&weights=${+hasWeights}`)
    );
  }
}
