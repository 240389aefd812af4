import { SpanwiseError } from '../../core/base/errors.js';
import { Clusters } from '../../network/clusters.js';
import { Network } from '../../network/network.js';
import { Plan } from '../../network/plan.js';
import { clustersExtract, networkExtract, planExtract } from './extract.js';
import { clusterSheet, csvOfSheet } from './sheets.js';
import { type OutputFormat, WRITERS } from './writers.js';

/** The text of a file that holds a network, clusters, or a plan with each edge marked as kept, added or removed. */
export function writeNetwork(subject: Network | Plan | Clusters, format: OutputFormat): string {
  if (!Object.hasOwn(WRITERS, format)) {
    throw new SpanwiseError(
      'invalid-argument',
      `There is no format ${format}: use ${Object.keys(WRITERS).join(', ')}.`,
      format,
    );
  }
  if (subject instanceof Plan) return [...WRITERS[format](planExtract(subject))].join('');
  if (subject instanceof Clusters) {
    const extract = clustersExtract(subject);
    return [
      ...(format === 'csv' ? csvOfSheet(clusterSheet(extract, subject.view.members)) : WRITERS[format](extract)),
    ].join('');
  }
  if (subject instanceof Network) return [...WRITERS[format](networkExtract(subject.view))].join('');
  throw new SpanwiseError('invalid-argument', 'Give a Network, or the result of its connect() or clusters().', subject);
}
