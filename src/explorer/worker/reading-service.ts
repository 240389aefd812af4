// The worker of the page that opens files. It alone holds every reader.

import type { Look } from '../../draw/colouring.js';
import { layOut } from '../../draw/layout/layout.js';
import { newReading } from '../../formats/model/reading.js';
import { checkReadOptions } from '../../formats/pipeline/options.js';
import { readWith } from '../../formats/pipeline/read.js';
import { writeGeoPackage } from '../../formats/write/geopackage.js';
import type { ReadingFlags } from '../../questions/reading-flags.js';
import { flagWords } from '../../questions/reading-flags.js';
import { UsageError } from '../../questions/user-errors.js';
import type { Source } from '../payload.js';
import { packNetwork } from '../payload.js';
import { scriptJson } from '../saved.js';
import { AnswerService } from './answer-service.js';
import { bytesOf, inputOf } from './files.js';
import type { Chosen } from './roles.js';
import { guessRoles } from './roles.js';

export class ReadingService extends AnswerService {
  roles(files: File[], earlier: readonly Chosen[]): Promise<Chosen[]> {
    return guessRoles(files, earlier);
  }

  /** Returns the payload. */
  async read(chosen: readonly Chosen[], flags: ReadingFlags): Promise<string> {
    const files = chosen.map(({ file }) => file);
    const sites = await Promise.all(
      chosen.filter(({ role }) => role === 'sites').map(({ file }) => inputOf(file, files)),
    );
    const [own, nodes] = await Promise.all(
      ['network', 'nodes'].map((wanted) => {
        const found = chosen.filter(({ role }) => role === wanted);
        if (found.length > 1) throw new UsageError(`Only one file can be the ${wanted}. Say what the others are for.`);
        return found.length > 0 ? inputOf(found[0].file, files) : undefined;
      }),
    );
    if (!own)
      throw new UsageError('None of these files is the network. Add it: for a Shapefile, that is the .shp file.');
    const parts = new Map(
      await Promise.all(
        chosen.filter(({ role }) => role === 'part').map(async ({ file }) => [file.name, await bytesOf(file)] as const),
      ),
    );
    const { nodesSheet, ...options } = flags;
    const { content, ...file } = own;
    const settings = {
      ...options,
      ...file,
      nodes: nodes && { ...nodes, sheet: nodesSheet },
      sites,
      include: (path: string) => parts.get(path.replace(/^.*[/\\]/, '')),
      onProgress: (share: number) => this.tell({ share }),
    };
    checkReadOptions(settings);
    const comparisonHelp = { onProgress: inSteps(settings.onProgress) };
    const { network, choices, notices } = await readWith(content, {
      ...newReading(settings),
      background: [],
      comparisonHelp,
    });
    const unused = chosen.flatMap(({ file: { name }, role }) => (role === 'unused' ? [`${name} was not used.`] : []));
    const words = flagWords({ ...flags, nodes: nodes?.name, sites: sites.map(({ name }) => name as string) });
    const source: Source = {
      file: own.name as string,
      weight: choices.weight,
      flags: words,
      choices,
      notices: [...unused, ...notices],
    };
    const layout = layOut(network.view);
    this.use(network, layout, source);
    return scriptJson(packNetwork(network.view, layout, source));
  }

  override async file(format: string, look?: Look): Promise<Blob> {
    if (format !== 'gpkg') return super.file(format, look);
    return new Blob([(await writeGeoPackage(this.report.extract())) as BlobPart]);
  }
}

/** Passes on only whole hundredths, since each is a message to the page. */
function inSteps(tell: (share: number) => void): (share: number) => void {
  let told = 0;
  return (share) => {
    if (Math.abs(share - told) < 0.01) return;
    told = share;
    tell(share);
  };
}
