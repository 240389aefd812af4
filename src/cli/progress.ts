import { fstatSync } from 'node:fs';

export interface ProgressBar {
  /** `share` runs from 0 to 1. */
  update(share: number, note?: string): void;
  /** Takes the bar off the screen, until the next update. */
  stop(): void;
}

const PATIENCE_MS = 400;
const SILENT: ProgressBar = { update() {}, stop() {} };

export function isTerminal(descriptor: 1 | 2): boolean {
  // Asking the stream would load it, and that is slow.
  return (
    fstatSync(descriptor).isCharacterDevice() && (descriptor === 1 ? process.stdout : process.stderr).isTTY === true
  );
}

/** A bar that shows only on a terminal, and only once the work has proved long. */
export async function progressBar(activity: string, mayBeLong: boolean): Promise<ProgressBar> {
  if (!mayBeLong || !isTerminal(2)) return SILENT;
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    format: `${activity} [{bar}] {percentage}% {note}`,
    clearOnComplete: true,
    linewrap: true,
    barsize: 30,
  });
  const start = Date.now();
  let isShown = false;
  return {
    update(share, note = '') {
      if (Date.now() - start < PATIENCE_MS) return;
      if (isShown) bar.update(share, { note });
      else bar.start(1, share, { note });
      isShown = true;
    },
    stop() {
      bar.stop();
      isShown = false;
    },
  };
}
