import { isMistake } from '../../questions/mistakes.js';
import type { Desk, News } from './desk.js';

// Makes a desk's methods answer the page's calls.

export interface Call {
  readonly id: number;
  readonly method: string;
  readonly parameters: unknown[];
}

export type Reply = { id: number; result?: unknown; fault?: string; isMistake?: boolean } | { news: News };

export function serve(Kind: typeof Desk): void {
  const send = (reply: Reply) => postMessage(reply);
  const desk = new Kind((news) => send({ news })) as unknown as Record<string, (...parameters: unknown[]) => unknown>;
  self.onmessage = async ({ data: { id, method, parameters } }: MessageEvent<Call>) => {
    try {
      send({ id, result: await desk[method](...parameters) });
    } catch (error) {
      send({ id, fault: (error as Error).message ?? `${error}`, isMistake: isMistake(error) });
    }
  };
}
