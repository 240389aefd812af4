import { closest } from './catalogue/closest.js';
import { clusters } from './catalogue/clusters.js';
import { connect } from './catalogue/connect.js';
import { distance } from './catalogue/distance.js';
import { impact } from './catalogue/impact.js';
import { matrix } from './catalogue/matrix.js';
import { meet } from './catalogue/meet.js';
import { sensitivity } from './catalogue/sensitivity.js';
import { tour } from './catalogue/tour.js';
import { within } from './catalogue/within.js';
import type { Description } from './description.js';

/** In the order of the help and of the page's tabs. */
export const QUESTIONS: readonly Description[] = [
  connect,
  distance,
  closest,
  meet,
  tour,
  sensitivity,
  within,
  matrix,
  impact,
  clusters,
];
