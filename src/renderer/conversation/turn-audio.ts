import type { StoreApi } from 'zustand/vanilla';
import { shallow } from 'zustand/vanilla/shallow';
import { MIN_WARM_MS } from '../../shared/limits';
import type { Capture } from '../capture/capture';
import type { Microphone } from '../capture/microphone';
import { explainEmptyTurn, type ConversationState } from './conversation-state';
import { INACTIVE } from './engine';
import type { AudioEffect } from './turn-machine';

export interface TurnAudioParts {
  /** It listens to `microphone` already. */
  capture: Pick<Capture, 'command' | 'reports'>;
  microphone: Pick<
    Microphone,
    'open' | 'close' | 'closeAfter' | 'changed' | 'failed' | 'name' | 'isOpen'
  >;
  warmMs: () => number;
}

/** Works the microphone and the capture for a conversation, and keeps their part of its state. */
export class TurnAudio {
  private loudest = 0;
  private routed = { intake: INACTIVE.intake, isReceiving: false };
  /** A tap is how a reply is hushed, so it earns no "heard nothing". */
  private wasTap = false;

  constructor(
    private readonly parts: TurnAudioParts,
    private readonly store: StoreApi<ConversationState>,
  ) {
    const show = (isOpen: boolean): void =>
      store.setState({ microphone: isOpen ? 'open' : 'closed' });
    parts.microphone.changed.listen((stream) => show(stream !== undefined));
    show(parts.microphone.isOpen);
  }

  perform(effect: AudioEffect, at: number): void {
    const { capture, microphone } = this.parts;
    switch (effect) {
      case 'record':
      case 'stream':
        this.loudest = 0;
        microphone.open(effect === 'stream');
        return capture.command({ type: effect, at });
      case 'finish':
      case 'abandon':
        this.wasTap = effect === 'abandon';
        return capture.command({ type: effect, at });
      case 'discard':
        return capture.command({ type: 'discard' });
      case 'release-audio':
        return capture.command({ type: 'acknowledge' });
    }
  }

  /** A turn that is being kept waits for its retry, whatever else a session is opened for. */
  route(): void {
    const { turn, activity } = this.store.getState();
    const route = {
      intake: activity.intake,
      isReceiving: activity.isReceiving && turn.state !== 'unsent',
    };
    if (shallow(route, this.routed)) return;
    this.routed = route;
    this.parts.capture.command({ type: 'route', ...route });
  }

  /** The microphone stays open for a follow-up. */
  rest(): void {
    this.parts.microphone.closeAfter(Math.max(MIN_WARM_MS, this.parts.warmMs()));
  }

  showLevel(level: number): void {
    this.loudest = Math.max(this.loudest, level);
    const isFirst = this.store.getState().microphone === 'open';
    this.store.setState(isFirst ? { level, microphone: 'live' } : { level });
  }

  showSilence(): void {
    if (this.wasTap) return;
    const { name } = this.parts.microphone;
    this.store.setState({
      heardNothing: explainEmptyTurn(this.store.getState(), name, this.loudest),
    });
  }
}
