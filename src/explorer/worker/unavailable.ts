import { UsageError } from '../../questions/user-errors.js';

/** In a page for one network, the build puts this in place of the readers that it leaves out to stay light. */
export function unavailable(): Promise<never> {
  const help =
    'Give the file on the command line with --out PAGE.html, or use the page that `spanwise view` writes with no file';
  return Promise.reject(
    new UsageError(`This page reads only CSV and GeoJSON, in UTF-8 and in the network’s own coordinates. ${help}.`),
  );
}
