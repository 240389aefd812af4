import { layOut } from '../draw/layout/layout.js';
import { Scene } from '../draw/scene.js';
import type { NetworkView } from '../network/view.js';
import { type Origin, reportPicture } from '../questions/picture.js';
import type { Report } from '../questions/report.js';

export function pictureOf(network: NetworkView, report: Report | undefined, origin: Origin): string {
  return reportPicture(new Scene(network, layOut(network)), report, origin);
}
