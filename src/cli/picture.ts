import { layOut } from '../draw/layout/layout.js';
import { Scene } from '../draw/scene.js';
import type { Context } from '../network/context.js';
import { type Origin, reportPicture } from '../questions/picture.js';
import type { Report } from '../questions/report.js';

export function pictureOf(context: Context, report: Report | undefined, origin: Origin): string {
  return reportPicture(new Scene(context, layOut(context)), report, origin);
}
