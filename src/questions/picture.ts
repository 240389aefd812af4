import type { Look } from '../draw/colouring.js';
import { svgPicture } from '../draw/picture.js';
import type { Scene } from '../draw/scene.js';
import { sizeText } from '../network/view.js';
import type { Report } from './report.js';
import { allFacts, shown } from './shown.js';

/** Where a network came from, for a picture's footnote. */
export interface Origin {
  readonly file: string;
  readonly weight?: string;
}

/** An answer, or with none the bare network, as SVG. */
export function reportPicture(scene: Scene, report: Report | undefined, { file, weight }: Origin, look?: Look): string {
  const source = weight === undefined ? file : `${file} · weight: ${weight}`;
  if (!report)
    return svgPicture(
      scene,
      { backdrop: 'network', edges: [], nodes: [] },
      { title: file, figures: sizeText(scene.network), source },
      look,
    );
  const answer = shown(report, scene.network.edges.unit);
  const { title, warning } = answer;
  const figures = allFacts(answer)
    .map((fact) => fact.join(': '))
    .join(' · ');
  return svgPicture(
    report.moved ? scene.withPoints(report.moved) : scene,
    report.marks(),
    {
      title,
      warning,
      figures,
      source,
    },
    look,
  );
}
