import { closest } from './catalogue/closest.js';
import { connect } from './catalogue/connect.js';
import { distance } from './catalogue/distance.js';
import { meet } from './catalogue/meet.js';
import { sensitivity } from './catalogue/sensitivity.js';
import { tour } from './catalogue/tour.js';
import type { Description } from './description.js';

/** In the order of the help and of the page's tabs. */
export const QUESTIONS: readonly Description[] = [connect, distance, closest, meet, tour, sensitivity];
