// A network as the JSON that a page carries. A page holds the code that reads it, so this is no lasting format.

import type { Layout } from '../draw/layout/layout.js';
import { concatenated } from '../formats/bytes/encoding.js';
import { checkSize } from '../formats/model/limits.js';
import type { ReadResult } from '../formats/model/reading.js';
import { Container } from '../formats/saved/container.js';
import type { Directory } from '../formats/saved/directory.js';
import { openNetwork } from '../formats/saved/open.js';
import { savedPieces } from '../formats/saved/save.js';
import { storedBytes } from '../formats/saved/signature.js';
import { Network } from '../network/network.js';
import type { NetworkView } from '../network/view.js';
import type { Origin } from '../questions/picture.js';
import { base64Of, bytesOf } from './base64.js';

/** A browser's strings hold little more than this in base 64. */
const MAX_BYTES = 256 << 20;

export interface Source extends Origin {
  /** The flags that the file was read with. */
  readonly flags: readonly string[];
  readonly isPiped?: boolean;
  /** The attribute that it is drawn by at first. */
  readonly colour?: string;
  readonly choices: ReadResult['choices'];
  readonly notices: readonly string[];
}

export interface Payload {
  readonly source: Source;
  readonly layout: Layout;
  /** A saved network, in base 64. */
  readonly network: string;
}

export function packNetwork(network: NetworkView, layout: Layout, source: Source): Payload {
  // The layout has the background.
  const bytes = concatenated(savedPieces({ ...network.data(false), background: undefined }));
  checkSize('the network of a page', bytes.length, MAX_BYTES);
  return { source, layout, network: base64Of(bytes) };
}

export function unpackNetwork({ network, source }: Payload): Network {
  const container = new Container(storedBytes(bytesOf(network)), source.file);
  return Network.of(openNetwork(container, (container.content as Directory).network));
}
