import { layOut } from '../draw/layout/layout.js';
import { Scene } from '../draw/scene.js';
import type { Source } from '../explorer/payload.js';
import type { NetworkView } from '../network/view.js';
import { reportPicture } from '../questions/picture.js';
import type { Report } from '../questions/report.js';

export function pictureOf(network: NetworkView, report: Report | undefined, origin: Source): string {
  return reportPicture(new Scene(network, layOut(network)), report, origin, { colour: origin.colour });
}
