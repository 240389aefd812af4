// How everything looks, on the page and in pictures. No two roles differ by colour alone.
import type { EdgeMark, NodeMark } from './marks.js';

export const LIGHT = {
  paper: '#ffffff',
  ink: '#1b2430',
  quiet: '#566274',
  line: '#8894a5',
  faint: '#c3cad5',
  blue: '#2563b5',
  green: '#0b8a4b',
  red: '#d12f3f',
  purple: '#7d3fc4',
  orange: '#d9730d',
  teal: '#0e93a8',
  // After Okabe and Ito, "Color universal design", 2008: they stay apart under each common kind of colour blindness.
  tint0: '#0072b2',
  tint1: '#e69f00',
  tint2: '#009e73',
  tint3: '#cc79a7',
  tint4: '#56b4e9',
  tint5: '#d55e00',
  tint6: '#3a3a3a',
  land: '#f6f5f1',
  park: '#e6f0e0',
  water: '#dbe9f5',
  building: '#e9e6e1',
};

export type Theme = typeof LIGHT;
export type Colour = keyof Theme;

export const DARK: Theme = {
  paper: '#12171f',
  ink: '#e8edf4',
  quiet: '#a3afc0',
  line: '#6b788b',
  faint: '#3d4756',
  blue: '#5fa3f7',
  green: '#3fd68a',
  red: '#ff6b76',
  purple: '#c296ff',
  orange: '#ffab47',
  teal: '#4fd3e6',
  tint0: '#2f8fd6',
  tint1: '#e69f00',
  tint2: '#00b383',
  tint3: '#dc8fba',
  tint4: '#9ad6f7',
  tint5: '#e0600a',
  tint6: '#f0e442',
  land: '#161c25',
  park: '#16241f',
  water: '#142536',
  building: '#222934',
};

export const TINTS: readonly Colour[] = ['tint0', 'tint1', 'tint2', 'tint3', 'tint4', 'tint5', 'tint6'];
/** For numbers, from low to high. They differ in lightness too, and none is lost on white or on black. */
export const RAMP = ['#5b4aa8', '#3b7fb0', '#21a585', '#9bc83d', '#f2c21b'];

/** Between two colours that are written as `#rrggbb`. */
export function blend(one: string, other: string, share: number): string {
  const channel = (at: number) => {
    const [a, b] = [one, other].map((colour) => Number.parseInt(colour.slice(at, at + 2), 16));
    return Math.round(a + share * (b - a))
      .toString(16)
      .padStart(2, '0');
  };
  return `#${[1, 3, 5].map(channel).join('')}`;
}

export const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';

export interface EdgeStyle {
  readonly name: string;
  readonly colour: Colour;
  readonly width: number;
  readonly dash?: readonly number[];
  /** A sign at the edge's middle. */
  readonly badge?: string;
}

export type BackdropRole =
  | 'network'
  | 'tree'
  | 'mainRoad'
  | 'road'
  | 'path'
  | 'plan'
  | 'unused'
  | 'bridge'
  | 'tight'
  | 'close'
  | 'safe'
  | 'nearlyChosen'
  | 'unchosen';
export type EdgeRole = BackdropRole | EdgeMark['role'];

/** In the order of the legend. */
export const EDGE_STYLES: Record<EdgeRole, EdgeStyle> = {
  network: { name: 'Edge', colour: 'line', width: 1.4 },
  tree: { name: 'Minimum spanning tree', colour: 'line', width: 1.4 },
  mainRoad: { name: 'Main road', colour: 'line', width: 6 },
  road: { name: 'Street', colour: 'line', width: 2.8 },
  path: { name: 'Path or service way', colour: 'faint', width: 1.5 },
  built: { name: 'Exists', colour: 'ink', width: 2 },
  plan: { name: 'Plan', colour: 'blue', width: 2.8 },
  tight: { name: 'Built, within 5% of leaving', colour: 'red', width: 5.5 },
  close: { name: 'Built, within 25%', colour: 'orange', width: 3.8 },
  safe: { name: 'Built, safe', colour: 'blue', width: 2.2 },
  bridge: { name: 'Bridge', colour: 'ink', width: 3, dash: [11, 5, 0.1, 5] },
  nearlyChosen: { name: 'Unused, within 5% of entering', colour: 'red', width: 2.2, dash: [6, 5] },
  unchosen: { name: 'Unused, within 25%', colour: 'orange', width: 1.8, dash: [0.1, 4] },
  unused: { name: 'Unused', colour: 'faint', width: 1.2 },
  cable: { name: 'Cable, in the colour of its feeder', colour: 'tint0', width: 2.6 },
  ring: { name: 'Cable, in the colour of its ring', colour: 'tint0', width: 2.6 },
  linkage: { name: 'Cluster, in its colour', colour: 'tint0', width: 0 },
  far: { name: 'Within reach', colour: 'blue', width: 3 },
  near: { name: 'Within half the radius', colour: 'green', width: 5 },
  minor: { name: 'Closing it costs a little', colour: 'blue', width: 2.6 },
  costly: { name: 'Closing it costs much', colour: 'orange', width: 5.5 },
  strands: { name: 'Closing it strands trips', colour: 'red', width: 4.5, dash: [11, 7] },
  oldRoute: { name: 'Route without the changes', colour: 'quiet', width: 3, dash: [7, 7] },
  route: { name: 'Route', colour: 'blue', width: 5.5 },
  otherRoute: { name: 'Second route', colour: 'orange', width: 4, dash: [7, 7] },
  linkedLeg: { name: 'Leg over the link', colour: 'orange', width: 3.5, dash: [7, 7] },
  link: { name: 'New link', colour: 'green', width: 5, badge: '+' },
  nearest: { name: 'To the nearest', colour: 'blue', width: 2.2, dash: [5, 5] },
  inBoth: { name: 'In both', colour: 'blue', width: 2.8 },
  onlyFirst: { name: 'Only in the first', colour: 'red', width: 3.4, dash: [7, 6] },
  onlySecond: { name: 'Only in the second', colour: 'green', width: 5 },
  exposed: { name: 'Exposed', colour: 'orange', width: 5 },
  removed: { name: 'Removed', colour: 'red', width: 2.8, dash: [7, 6], badge: '−' },
  added: { name: 'Added', colour: 'green', width: 5, badge: '+' },
  fault: { name: 'Fault of your plan', colour: 'orange', width: 0, badge: '?' },
  required: { name: 'Required', colour: 'purple', width: 6.5, badge: '!' },
  forbidden: { name: 'Forbidden', colour: 'red', width: 3.2, dash: [0.1, 6], badge: '×' },
  repriced: { name: 'New price', colour: 'orange', width: 0, badge: '$' },
};

export const BORDER: EdgeStyle = { name: 'Border', colour: 'line', width: 1.5, dash: [9, 5] };
export const AREA: EdgeStyle = { name: 'Area in reach', colour: 'teal', width: 1.5 };
export const OBSTACLE: EdgeStyle = { name: 'Obstacle', colour: 'line', width: 1.2 };

export function styleOf({ role, tint, size = 0 }: Omit<EdgeMark, 'edge'>): EdgeStyle {
  const style = EDGE_STYLES[role];
  return role === 'cable' || role === 'ring'
    ? {
        ...style,
        colour: tint === undefined ? 'quiet' : TINTS[tint % TINTS.length],
        width: style.width + 2 * Math.min(size, 4),
      }
    : style;
}

export interface NodeStyle {
  readonly name: string;
  readonly colour: Colour;
  /** Of a regular polygon; 0 for a circle. */
  readonly corners: number;
  /** In eighths of a turn, from a corner at the top. */
  readonly tilt?: number;
  readonly radius: number;
  readonly isHollow?: boolean;
}

export const NODE_STYLES: Record<NodeMark['role'], NodeStyle> = {
  first: { name: 'First set', colour: 'purple', corners: 3, radius: 8.5 },
  second: { name: 'Second set', colour: 'orange', corners: 4, tilt: 1, radius: 7.5 },
  place: { name: 'Possible place', colour: 'green', corners: 4, radius: 7, isHollow: true },
  terminal: { name: 'Terminal', colour: 'purple', corners: 0, radius: 5.5 },
  leftOut: { name: 'Left out', colour: 'line', corners: 0, radius: 4.5, isHollow: true },
  cutOff: { name: 'Cut off', colour: 'red', corners: 0, radius: 5.5, isHollow: true },
  atFault: { name: 'At fault in your plan', colour: 'red', corners: 4, radius: 8, isHollow: true },
  source: { name: 'Source', colour: 'orange', corners: 4, tilt: 1, radius: 9.5 },
  stop: { name: 'Stop', colour: 'ink', corners: 0, radius: 6.5 },
  meeting: { name: 'Meeting place', colour: 'green', corners: 4, radius: 12 },
  end: { name: 'End of a route', colour: 'ink', corners: 0, radius: 9.5, isHollow: true },
};
