/** The package has no types. These are the parts that Sayso uses. */
declare module 'sherpa-onnx-node' {
  interface Stream {
    acceptWaveform(wave: { samples: Float32Array; sampleRate: number }): void;
  }
  interface OnlineStream extends Stream {
    inputFinished(): void;
  }
  interface Recognizer<Input> {
    createStream(): Input;
    decode(stream: Input): void;
    getResult(stream: Input): { text: string };
  }
  interface Vad {
    acceptWaveform(samples: Float32Array): void;
    isDetected(): boolean;
    clear(): void;
    reset(): void;
  }
  const sherpa: {
    Vad: new (config: object, bufferSeconds: number) => Vad;
    OfflineRecognizer: new (config: object) => Recognizer<Stream>;
    OnlineRecognizer: new (
      config: object,
    ) => Recognizer<OnlineStream> & { isReady(stream: OnlineStream): boolean };
  };
  export default sherpa;
}
