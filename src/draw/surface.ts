export interface LineSink {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
}

export interface PathSink extends LineSink {
  circle(x: number, y: number, radius: number): void;
  closePath(): void;
}

export interface Paint {
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly fill?: string;
}

export interface TextStyle {
  readonly colour: string;
  readonly size: number;
  readonly isBold?: boolean;
  readonly anchor?: 'start' | 'middle' | 'end';
  /** In radians, clockwise about the anchor. */
  readonly angle?: number;
  /** The colour of a rim that keeps the text legible over lines. */
  readonly halo?: string;
}

/** What the painter draws on: a canvas, or an SVG file. */
export interface Surface {
  /** Paints the figures that `trace` draws for 0 to `count` − 1. */
  figures(paint: Paint, count: number, trace: (pen: PathSink, index: number) => void): void;
  /** `y` is the middle of the line. */
  text(text: string, x: number, y: number, lettering: TextStyle): void;
}
