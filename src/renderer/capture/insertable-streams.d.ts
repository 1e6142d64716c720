/** Chromium's ways to read and write a track's frames, which TypeScript's library lacks. */
declare class MediaStreamTrackProcessor {
  constructor(options: { track: MediaStreamTrack; maxBufferSize?: number });
  readonly readable: ReadableStream<AudioData>;
}

declare class MediaStreamTrackGenerator extends MediaStreamTrack {
  constructor(options: { kind: 'audio' });
  readonly writable: WritableStream<AudioData>;
}
