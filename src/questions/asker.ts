import { SpanwiseError } from '../core/base/errors.js';
import type { Network } from '../network/network.js';
import type { Plan } from '../network/plan.js';
import type { Selection } from '../network/selection.js';
import type { Tour } from '../network/tour.js';
import { quote } from '../network/wording.js';
import { connectReport } from './connect-report.js';
import type { Command, Question } from './question.js';
import type { Report } from './report.js';
import { closestReport, distanceReport, eachReport, meetReport } from './route-reports.js';
import { sensitivityReport } from './sensitivity-report.js';
import { parseCount, parseEdge, parseLink, parsePrice, parseSet, parseStretch, type SetHelp } from './syntax.js';
import { type TourReport, tourReport } from './tour-report.js';

/** The columns of `Report.brief`. */
export const BRIEF_COLUMNS: Record<Command, string[]> = {
  distance: ['cost'],
  closest: ['cost', 'from', 'to'],
  meet: ['cost', 'place'],
  tour: ['cost', 'uses_of_link'],
  connect: ['cost', 'difference', 'components', 'cuts_off'],
  sensitivity: ['cost'],
};

/** Answers questions on one network. Recent sets and tours keep their indexes. */
export class Asker {
  readonly #network: Network;
  readonly #help: SetHelp;
  readonly #sets = new Map<string, Selection>();
  readonly #tours = new Map<Selection, Map<string, Tour>>();

  constructor(network: Network, help: SetHelp) {
    this.#network = network;
    this.#help = help;
  }

  /** The question must have all the fields that its command needs. */
  ask(question: Question): Report {
    const network = this.#network;
    const { context } = network;
    const { a = '', b = '', first = '', second = '', at = '' } = question;
    switch (question.command) {
      case 'distance':
        return distanceReport(context, network.distance(a, b));
      case 'closest': {
        const sets = [this.set(first), this.set(second)];
        if (question.each) return eachReport(context, network.closestEach(sets[0], sets[1]), sets);
        return closestReport(context, network.closest(sets[0], sets[1]), sets);
      }
      case 'meet':
        return meetReport(context, network.meet(a, b, this.set(at)), [a, b], this.set(at));
      case 'tour':
        return this.tour(question);
      case 'connect':
        return connectReport(this.#plan(question));
      case 'sensitivity':
        return sensitivityReport(context, network.sensitivity({ chosenOnly: question.chosenOnly }));
    }
  }

  set(text: string): Selection {
    return remembered(this.#sets, text, () => parseSet(this.#network.context, text, this.#help));
  }

  tour({ stops = '', link = '', uses, between }: Question): TourReport {
    const ends = parseLink(link);
    const options = {
      uses: uses ? parseCount(uses, '--uses') : undefined,
      between: between ? parseStretch(between) : undefined,
    };
    const selection = this.set(stops);
    const byLink = remembered(this.#tours, selection, () => new Map<string, Tour>());
    const tour = remembered(byLink, link, () => this.#network.tour(selection, ends));
    return tourReport(this.#network.context, tour.plan(options), ends, options.uses === undefined);
  }

  #plan({ require = [], forbid = [], price = [], sources }: Question): Plan {
    const { context } = this.#network;
    const selection = sources === undefined ? undefined : this.set(sources);
    if (selection?.members.length === 0) {
      throw new SpanwiseError(
        'invalid-argument',
        `--sources ${quote(sources as string)} has no nodes. Correct it, or drop it.`,
        sources,
      );
    }
    return this.#network.connect({
      require: require.map((text) => parseEdge(context, text, '--require')),
      forbid: forbid.map((text) => parseEdge(context, text, '--forbid')),
      price: price.map(parsePrice),
      sources: selection,
    });
  }
}

const REMEMBERED = 32;

function remembered<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  const known = cache.get(key);
  if (known !== undefined) return known;
  if (cache.size === REMEMBERED) cache.clear();
  const value = make();
  cache.set(key, value);
  return value;
}
