// What allele profiles and alignments share: named samples, and the notice of those with few calls.

import { identity } from '../../core/base/arrays.js';
import type { Calls } from '../../core/profiles/packing.js';
import { packProfiles } from '../../core/profiles/packing.js';
import type { Attributes } from '../../network/attributes.js';
import { asIds } from '../../network/data.js';
import { counted, grouped, quote, someOf } from '../../text/phrases.js';
import type { Draft } from '../model/draft.js';
import { NO_EDGES } from '../model/draft.js';
import { checkNameCount } from '../model/limits.js';
import type { Reading } from '../model/reading.js';
import { badInput } from '../model/reading.js';

/** A sample has few calls if it has less than this share of the best one's. */
const FEW_CALLS = 0.75;
const NAMED = 5;

/** The samples' names, and where each stands in its file. */
export class SampleNames {
  readonly names: string[] = [];
  readonly offsets: number[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #placeAt: (offset: number) => string;

  constructor(placeAt: (offset: number) => string) {
    this.#placeAt = placeAt;
  }

  add(name: string, offset: number, help = 'Rename one, or remove it'): void {
    const earlier = this.#numbers.get(name);
    if (name === '')
      throw badInput(`${this.#placeAt(offset)}: this sample has no name in the first column. Give it one.`);
    if (earlier !== undefined)
      throw badInput(
        `${this.#placeAt(offset)}: the name ${quote(name)} is also at ${this.placeOf(earlier)}. ${help}.`,
        name,
      );
    checkNameCount(this.#numbers.set(name, this.names.length).size);
    this.names.push(name);
    this.offsets.push(offset);
  }

  placeOf(sample: number): string {
    return this.#placeAt(this.offsets[sample]);
  }
}

export interface Typed {
  readonly samples: SampleNames;
  readonly calls: Calls;
  /** By sample. */
  readonly callCounts: ArrayLike<number>;
  /** What the columns are called. */
  readonly noun: 'loci' | 'sites';
  readonly total: number;
  readonly attributes: Attributes;
}

export function draftOfSamples(
  { samples, calls, callCounts, noun, total, attributes }: Typed,
  reading: Reading,
): Draft {
  const { names } = samples;
  const all = identity(names.length);
  const most = all.reduce((best, sample) => Math.max(best, callCounts[sample]), 0);
  if (most === 0) throw badInput(`no sample has a call at any of the ${noun}. Check that this is the right file.`);
  const poor = all
    .filter((sample) => callCounts[sample] < FEW_CALLS * most)
    .sort((a, b) => callCounts[a] - callCounts[b]);
  if (poor.length > 0) {
    const shown = Array.from(
      poor.subarray(0, NAMED),
      (sample) => `${quote(names[sample])} (${grouped(callCounts[sample])})`,
    );
    reading.notices.push(
      `${counted(poor.length, 'sample')} ${poor.length > 1 ? 'have' : 'has'} calls at few of the ${grouped(total)} ${noun}: ${someOf(shown, NAMED, poor.length)}. Such a sample lies close to all others, and can join two clusters into one. Check it, or remove it.`,
    );
  }
  reading.choices.weight = `differences at ${grouped(total)} ${noun}`;
  return {
    ...NO_EDGES,
    nodeIds: asIds(names),
    nodeAttributes: attributes,
    placeOfNode: (sample) => samples.placeOf(sample),
    profiles: packProfiles(calls),
  };
}
