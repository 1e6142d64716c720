import type { TalkMode } from '../settings/settings';

interface TalkModeTraits {
  /** A second press ends the listening, and not the release. */
  latches: boolean;
  /** The microphone stays open, and turns are found in what it hears. */
  streams: boolean;
}

export const TALK_MODES: Record<TalkMode, TalkModeTraits> = {
  hold: { latches: false, streams: false },
  toggle: { latches: true, streams: false },
  'hands-free': { latches: true, streams: true },
};
