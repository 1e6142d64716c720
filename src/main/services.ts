import type { KeySource } from './net/api-endpoint';
import type { Http, Transport } from './net/http';
import type { StartWorker } from './workers/worker';

/** What a feature in main may reach of the world outside it. */
export interface Surroundings extends KeySource {
  /** The folder for its files. */
  profile: string;
  http: Http;
  /** For `follow`, where a reply is streamed or is not text. */
  transport: Transport;
  startWorker: StartWorker;
  /** Blanks out secrets, in text that a server may have echoed one into. */
  redact: (text: string) => string;
}
