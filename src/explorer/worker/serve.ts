import { isUserError } from '../../questions/user-errors.js';
import type { AnswerService, ProgressMessage } from './answer-service.js';

// Makes a service’s methods answer the page's calls.

export interface Call {
  readonly id: number;
  readonly method: string;
  readonly parameters: unknown[];
}

export type Reply = { id: number; result?: unknown; fault?: string; isUserError?: boolean } | { news: ProgressMessage };

export function serve(Kind: typeof AnswerService): void {
  const send = (reply: Reply) => postMessage(reply);
  const service = new Kind((news) => send({ news })) as unknown as Record<
    string,
    (...parameters: unknown[]) => unknown
  >;
  self.onmessage = async ({ data: { id, method, parameters } }: MessageEvent<Call>) => {
    try {
      send({ id, result: await service[method](...parameters) });
    } catch (error) {
      send({ id, fault: (error as Error).message ?? `${error}`, isUserError: isUserError(error) });
    }
  };
}
