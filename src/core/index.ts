export { type ErrorCode, SpanwiseError } from './base/errors.js';
export type { Graph, Link, Path } from './base/graph.js';
export { type Saving, SpanningForest } from './spanning/spanning-forest.js';
export { TourIndex } from './tours/tour.js';
export { type Legs, tourLegs } from './tours/tour-legs.js';
export { closestPair, type Pair } from './trees/closest-pair.js';
export { type Meeting, MeetingIndex, type Places } from './trees/meeting.js';
export { Tree } from './trees/tree.js';
