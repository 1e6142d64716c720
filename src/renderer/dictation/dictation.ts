import { TALK_MODES } from '../../shared/conversation/talk-modes';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { Capture } from '../capture/capture';
import { Microphone } from '../capture/microphone';
import { DictationRecorder } from './dictation-recorder';

/** The conversation window's one recorder, joined to the real microphone and to main. */
export const dictation = new DictationRecorder({
  port: bridge,
  makeCapture: () => new Capture(bridge.detectSpeech),
  microphone: new Microphone(() => useApp.getState().settings.microphone),
  latches: () => TALK_MODES[useApp.getState().settings.talkMode].latches,
  warmMs: () => useApp.getState().settings.warmSeconds * 1000,
  isFull: () => useApp.getState().dictation.isFull,
});
