/** What the capture is told, and what it reports. Times are by Date.now(). */

/** How a taker wants the sound. */
export type Intake =
  | 'none'
  /** On the outgoing track, in real time. */
  | 'track'
  /** In pieces, as soon as there are any. */
  | 'chunks'
  /** Each turn in one piece. In a stream, the capture finds the turns. */
  | 'turns';

export type CaptureCommand =
  /** Starts a take. It joins the turn in the buffer, if that is still being sent. */
  | { type: 'record'; at: number }
  /** Starts a stream, which has no takes. */
  | { type: 'stream'; at: number }
  /** Ends a stream, or a take, which is answered by "drained" or "silent". */
  | { type: 'finish'; at: number }
  /** Ends the take and throws it away, with the same answers. */
  | { type: 'abandon' }
  /** When a taker stops receiving, whatever it has not acknowledged will be sent again. */
  | { type: 'route'; intake: Intake; isReceiving: boolean }
  /** The taker has forgotten what it got before a disturbance. */
  | { type: 'resume' }
  /** How long the track's receiver is thought to hold sound back. */
  | { type: 'lag'; ms: number }
  | { type: 'acknowledge' }
  | { type: 'discard' };

/** For the taker. The samples are at the capture rate. */
export type CapturedAudio =
  /** A chunk, or with the "turns" intake the whole of a held turn, just ahead of "drained". */
  | { type: 'audio'; samples: Float32Array }
  | { type: 'speech-started' }
  | { type: 'speech-ended'; samples: Float32Array };

export type CaptureReport =
  | CapturedAudio
  | { type: 'level'; level: number }
  /** The turn has been sent, and can be committed. */
  | { type: 'drained' }
  /** There is no turn to send. */
  | { type: 'silent' }
  /** The track stalled during speech, and waits to resume. `isCostly`: in real time, that will be slow. */
  | { type: 'disturbed'; isCostly: boolean }
  /** Some sound is gone for good. */
  | { type: 'gap' };

/** `epoch` goes up whenever the buffer is discarded, which voids reports still on their way. */
export type ToWorker =
  | { type: 'command'; command: CaptureCommand; epoch: number }
  | { type: 'microphone'; frames: ReadableStream<AudioData> }
  | { type: 'track'; frames: WritableStream<AudioData> }
  | { type: 'verdicts'; id: number; verdicts?: boolean[] };

export type FromWorker =
  | { type: 'report'; report: CaptureReport; epoch: number }
  | { type: 'detect'; id: number; samples: Float32Array; isStart: boolean };
