// Who may travel where, by OpenStreetMap's tags. To add a mode or a class of way, change only these tables.

export interface ModeRules {
  /** The values of `highway` that are open unless a tag says otherwise. `ferry` stands for `route=ferry`. */
  readonly ways: readonly string[];
  /** The tags that open or close a way or a barrier. The first that is present wins. */
  readonly tags: readonly string[];
  /** The barriers that stop this traveller unless a tag says otherwise. */
  readonly barriers: readonly string[];
  readonly takesMotorroads: boolean;
  readonly obeysOneWays: boolean;
  /** The tags whose value `opposite…` opens a one-way street the other way. */
  readonly contraflowTags: readonly string[];
  readonly obeysTurns: boolean;
  /** In km/h. Without it, the way's own `maxspeed` counts. */
  readonly speed?: number;
}

/** By class, in km/h: a car's speed where a way has no `maxspeed`. */
// biome-ignore format: a class beside its link
export const CAR_SPEEDS: Readonly<Record<string, number>> = {
  motorway: 110, motorway_link: 60,
  trunk: 85, trunk_link: 50,
  primary: 65, primary_link: 40,
  secondary: 55, secondary_link: 35,
  tertiary: 45, tertiary_link: 30,
  unclassified: 35, residential: 30, road: 30, service: 15, living_street: 10,
};
/** In km/h: a car on a way of another class, and a ferry with no `duration`. */
export const [OTHER_SPEED, FERRY_SPEED] = [10, 15];

const CAR_WAYS = Object.keys(CAR_SPEEDS);
const BIKE_WAYS = [...CAR_WAYS.filter((way) => !way.startsWith('motorway')), 'cycleway', 'track', 'path', 'ferry'];
const BIKE_BARRIERS = ['stile', 'turnstile', 'full-height_turnstile'];

export const MODES = {
  car: {
    ways: CAR_WAYS,
    tags: ['motorcar', 'motor_vehicle', 'vehicle', 'access'],
    barriers: [...BIKE_BARRIERS, 'bollard', 'block', 'cycle_barrier', 'jersey_barrier', 'kissing_gate', 'bus_trap'],
    takesMotorroads: true,
    obeysOneWays: true,
    contraflowTags: [],
    obeysTurns: true,
  },
  bike: {
    ways: BIKE_WAYS,
    tags: ['bicycle', 'vehicle', 'access'],
    barriers: BIKE_BARRIERS,
    takesMotorroads: false,
    obeysOneWays: true,
    contraflowTags: ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'],
    obeysTurns: false,
    speed: 15,
  },
  foot: {
    ways: [...BIKE_WAYS, 'footway', 'pedestrian', 'steps', 'bridleway', 'corridor', 'platform', 'elevator'],
    tags: ['foot', 'access'],
    barriers: [],
    takesMotorroads: false,
    obeysOneWays: false,
    contraflowTags: [],
    obeysTurns: false,
    speed: 5,
  },
} as const satisfies Record<string, ModeRules>;

export type Mode = keyof typeof MODES;

/** Any other right is a limited one, and closes. */
export const RIGHTS = ['yes', 'designated', 'permissive', 'destination'];
/** These speak of all traffic, and so open no way of another class. */
export const GENERAL_TAGS = ['access', 'vehicle'];
/** The values of `highway` for ways that do not exist. */
export const UNBUILT = [
  'proposed',
  'planned',
  'construction',
  'abandoned',
  'disused',
  'razed',
  'dismantled',
  'demolished',
  'removed',
  'no',
];
