import { isUserError, UsageError } from '../questions/user-errors.js';
import type { ProgressMessage } from './worker/answer-service.js';
import type { ReadingService } from './worker/reading-service.js';
import type { Call, Reply } from './worker/serve.js';

/** The page's end of a worker. A call has the name, the parameters and the result of a method of the service there. */
export class WorkerClient {
  onNews: (news: ProgressMessage) => void = () => {};
  readonly #script: string;
  readonly #waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #worker: Worker;
  #count = 0;

  /** `script` is the address of the worker's code. */
  constructor(script: string) {
    this.#script = script;
    this.#worker = this.#start();
  }

  call<Method extends keyof ReadingService>(
    method: Method,
    ...parameters: Parameters<ReadingService[Method]>
  ): Promise<Awaited<ReturnType<ReadingService[Method]>>> {
    const id = this.#count++;
    this.#worker.postMessage({ id, method, parameters } satisfies Call);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** Ends whatever the worker is doing, and all that it knows is lost. */
  restart(): void {
    this.close();
    this.#worker = this.#start();
  }

  close(): void {
    this.#worker.terminate();
    this.#failAll(new UsageError('Stopped.'));
  }

  #failAll(error: Error): void {
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }

  #start(): Worker {
    const worker = new Worker(this.#script);
    worker.onerror = ({ message }) =>
      this.#failAll(new Error(message ?? 'This browser does not let the page start a worker.'));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('news' in data) return this.onNews(data.news);
      const { id, result, fault, isUserError } = data;
      const waiting = this.#waiting.get(id);
      this.#waiting.delete(id);
      if (fault === undefined) waiting?.resolve(result);
      else waiting?.reject(isUserError ? new UsageError(fault) : new Error(fault));
    };
    return worker;
  }
}

export function scriptAddress(code: string): string {
  return URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
}

/** What to tell the user. A fault of our own goes to the console too. */
export function faultText(error: unknown): string {
  if (!isUserError(error)) console.error(error);
  return (error as Error).message;
}
