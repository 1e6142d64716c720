import { explainLoadFailure } from '../platform/native-modules';
import { parentChannel } from '../workers/parent-channel';
import { connect } from '../workers/worker';

export type NativeModule = 'libsql' | 'keytar' | 'uiohook-napi' | 'sherpa-onnx-node';

export interface DoctorWorker {
  /** Gives the reason when it does not load. */
  load(name: NativeModule): Promise<string | undefined>;
}

const LOADERS: Record<NativeModule, () => Promise<unknown>> = {
  async libsql() {
    const { default: Libsql } = await import('libsql');
    new Libsql(':memory:').exec('CREATE VIRTUAL TABLE trial USING fts5(text)');
  },
  keytar: () => import('keytar'),
  'uiohook-napi': () => import('uiohook-napi'),
  'sherpa-onnx-node': () => import('sherpa-onnx-node'),
};

connect(parentChannel(), {
  load: (name) => LOADERS[name]().then(() => undefined, explainLoadFailure),
} satisfies DoctorWorker);
