// A saved network as a file that was read: with the choices and the notices of its source, and held to its options.

import { SpanwiseError } from '../../core/base/errors.js';
import { Network } from '../../network/network.js';
import { flagOf } from '../../text/phrases.js';
import { checksum } from '../bytes/platform.js';
import { WGS84 } from '../geo/measure.js';
import type { InputFile, Reading, ReadResult, ReadSettings } from '../model/reading.js';
import { named } from '../model/reading.js';
import { Container } from '../saved/container.js';
import type { Directory, SavedReading } from '../saved/directory.js';
import { openNetwork } from '../saved/open.js';
import type { Stored } from '../saved/signature.js';

/** These say nothing of how the network was read. */
const NO_FLAGS = ['name', 'companions', 'include', 'onProgress'];
/** These also serve the further files of a question. */
const FOR_ANY_FILE = ['encoding', 'decimal'];

export async function readSaved(
  stored: Stored,
  { options, obeyed, comparisonHelp, background }: Reading,
): Promise<ReadResult> {
  const container: Container = new Container(stored, options.name);
  const { network, reading, system } = container.guarded(() => {
    const directory = container.content as Required<Directory>;
    const { choices, notices, options: own } = directory.reading;
    container.check(
      Array.isArray(notices) &&
        [...Object.values(choices), ...notices].every((text) => typeof text === 'string') &&
        own instanceof Object,
    );
    return { ...directory, system: directory.network.positions?.system };
  });
  const idle = checkAgainst(reading, options).filter((name) => !obeyed.has(name as keyof ReadSettings));
  const text = `${system?.definition ?? system?.name}`;
  const conversions = !system?.isConvertible
    ? undefined
    : text === WGS84.name
      ? WGS84
      : await (await import('../geo/systems.js')).systemNamed(text);
  const opening = { system: conversions, comparisonHelp, isDrawn: background !== undefined };
  return {
    network: container.guarded(() => Network.of(openNetwork(container, network, opening))),
    choices: { ...reading.choices, format: 'spanwise', source: reading.choices.format },
    notices: [
      ...reading.notices,
      ...idle.map((name) => `${flagOf(name)} changes nothing here: a saved network is not read from text.`),
    ],
  };
}

/** The options as a saved network keeps them. */
export function savedOptions(options: ReadSettings): SavedReading['options'] {
  const sumOf = ({ content }: InputFile) =>
    checksum(typeof content === 'string' ? new TextEncoder().encode(content) : content);
  const { nodes, sites } = options;
  const all = { ...options, nodes: nodes && sumOf(nodes), sites: sites && [sites].flat().map(sumOf) };
  const isGiven = ([name, value]: [string, unknown]) =>
    !NO_FLAGS.includes(name) &&
    value !== undefined &&
    value !== (name === 'header') &&
    !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(all).filter(isGiven));
}

/** Returns the options that neither agree with it nor contradict it. */
function checkAgainst({ options: saved, choices }: SavedReading, options: ReadSettings): string[] {
  const idle: string[] = [];
  for (const [name, value] of Object.entries(savedOptions(options))) {
    const own = saved[name];
    const chosen = name === 'nodeId' ? (choices['node ids'] ?? choices.ids) : choices[name];
    if (
      `${value}` === `${own}` ||
      (name === 'format' && value === 'spanwise') ||
      (own === undefined && [value].flat().join(', ') === chosen)
    )
      continue;
    if (own === undefined && FOR_ANY_FILE.includes(name)) {
      idle.push(name);
      continue;
    }
    const flag = flagOf(name === 'header' ? 'noHeader' : name);
    const was =
      own === undefined
        ? `without ${flag}`
        : /^(nodes|sites)$/.test(name)
          ? `with another file for ${flag}`
          : `with ${flag} ${own}`;
    throw named(
      options.name,
      new SpanwiseError(
        'conflict',
        `this network was saved ${was}. Drop the flag, or run spanwise index on its source with it.`,
        name,
      ),
    );
  }
  return idle;
}
