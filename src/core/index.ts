export { closestPair, type Pair } from './closest-pair.js';
export { type ErrorCode, SpanwiseError } from './errors.js';
export type { Graph, Link, Path } from './graph.js';
export { type Meeting, MeetingIndex, type Places } from './meeting.js';
export { type Saving, SpanningForest } from './spanning-forest.js';
export { TourIndex } from './tour.js';
export { type Legs, tourLegs } from './tour-legs.js';
export { Tree } from './tree.js';
