import type { Saved } from './saved.js';
import type { WorkerClient } from './worker-client.js';

/** A network that a worker has open. */
export interface OpenNetwork {
  /** The payload. */
  readonly json: string;
  readonly engine: WorkerClient;
  /** Whether that worker has every reader and writer. */
  readonly hasReaders: boolean;
  /** Opens it again in a fresh worker. */
  readonly setUp: () => Promise<unknown>;
  readonly saved: Saved;
  /** Present if the page has the network's files. */
  readonly files?: SourceFiles;
}

export interface SourceFiles {
  /** Reads them again with these flags changed, each as its text. `work` is carried over. */
  reread(flags: Readonly<Record<string, string>>, work: Saved): void;
  showSettings(): void;
}
