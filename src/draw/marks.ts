import type { Line } from '../network/geometry.js';
import type { Edge } from '../network/names.js';

export interface EdgeMark {
  readonly edge: Edge;
  readonly role:
    | 'route'
    | 'otherRoute'
    | 'oldRoute'
    | 'cable'
    | 'ring'
    | 'linkage'
    | 'plan'
    | 'built'
    | 'exposed'
    | 'fault'
    | 'near'
    | 'far'
    | 'strands'
    | 'costly'
    | 'minor'
    | 'linkedLeg'
    | 'link'
    | 'nearest'
    | 'onlyFirst'
    | 'onlySecond'
    | 'inBoth'
    | 'added'
    | 'removed'
    | 'required'
    | 'forbidden'
    | 'repriced';
  /** For a cable: the number of its colour, and of its kind from the thinnest. */
  readonly tint?: number;
  readonly size?: number;
}

export interface NodeMark {
  readonly id: string;
  readonly role:
    | 'end'
    | 'stop'
    | 'first'
    | 'second'
    | 'place'
    | 'meeting'
    | 'source'
    | 'terminal'
    | 'cutOff'
    | 'atFault'
    | 'leftOut';
}

/**
 * The bare network, its unchanged plan, or its edges shaded by their thresholds. It does not depend on the
 * question.
 */
export type Backdrop = 'network' | 'plan' | 'sensitivity';

/** What an answer adds to the drawing of its network. */
export interface Marks {
  readonly backdrop: Backdrop;
  /** The names of the kinds of cable. */
  readonly cables?: readonly string[];
  /** In the network's coordinates. The default is the network's own. */
  readonly obstacles?: readonly Line[];
  /** The rings of an isochrone, in the network's coordinates. */
  readonly area?: readonly Line[];
  /** Shades the clusters that the edges of the role `linkage` join at this threshold. Those ascend by weight. */
  readonly threshold?: number;
  /** Whether one-way edges show their direction. */
  readonly isDirected?: boolean;
  readonly edges: readonly EdgeMark[];
  readonly nodes: readonly NodeMark[];
}
