import './overlay.css';
import { useEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { useStore } from 'zustand';
import { OVERLAY_FRAME } from '../../shared/ipc/presence';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Conversation } from '../conversation/conversation';
import { statusOf, type ConversationState } from '../conversation/conversation-state';
import { dictation } from '../dictation/dictation';
import type { DictationState } from '../dictation/dictation-recorder';
import { DictationPill, Pill } from './pill';

/** How long the pill stays once all is quiet: briefly, or long enough to read what went wrong. */
const LINGER_MS = { quiet: 1200, trouble: 6000 };
/** Making the window would hold up a microphone that is opening, unless that takes this long anyway. */
const SLOW_MS = 400;

let surface: HTMLElement | undefined;

/**
 * The pill's window is drawn by this page, through a portal. A page of its own would cost a process,
 * and come half a second late.
 */
function openSurface(): HTMLElement | undefined {
  if (surface?.ownerDocument.defaultView?.closed === false) return surface;
  const page = window.open('', OVERLAY_FRAME)?.document;
  for (const { href } of document.querySelectorAll<HTMLLinkElement>('link[rel=stylesheet]')) {
    page?.head.append(Object.assign(page.createElement('link'), { rel: 'stylesheet', href }));
  }
  if (page) Object.assign(page.documentElement, { lang: 'en', className: 'overlay' });
  if (page) page.title = 'Sayso Overlay';
  return (surface = page?.body);
}

type Phase = 'busy' | 'opening' | keyof typeof LINGER_MS;

function phaseOf(state: ConversationState): Phase {
  const status = statusOf(state);
  if (status === 'opening') return status;
  if (status !== 'ready') return 'busy';
  return (state.trouble ?? state.heardNothing) ? 'trouble' : 'quiet';
}

const isAtWork = (phase: Phase): boolean => phase === 'busy' || phase === 'opening';

function dictationPhaseOf({ phase, notice }: DictationState): Phase {
  if (phase === 'idle') return notice ? 'trouble' : 'quiet';
  return phase === 'opening' ? phase : 'busy';
}

export function Overlay({ conversation }: { conversation: Conversation }): ReactNode {
  const isAllowed = useApp(
    ({ settings, inFront, canShowOverlay }) => settings.overlay && canShowOverlay && !inFront,
  );
  const talking = useStore(conversation.view, phaseOf);
  const dictating = useStore(dictation.store, dictationPhaseOf);
  const [wasDictation, setWasDictation] = useState(false);
  // The pill stays with whichever of the two was at work last.
  const isDictation = isAtWork(dictating) || (wasDictation && !isAtWork(talking));
  if (isDictation !== wasDictation) setWasDictation(isDictation);
  const phase = isDictation ? dictating : talking;
  const [isActive, setIsActive] = useState(false);

  // It follows the turn and not the focus, so an old error does not return with every switch of apps.
  useEffect(() => {
    const after = (delayMs: number, active: boolean) =>
      setTimeout(() => setIsActive(active), delayMs);
    const timers = [
      phase === 'quiet' ? undefined : after(phase === 'opening' && !surface ? SLOW_MS : 0, true),
      phase === 'quiet' || phase === 'trouble' ? after(LINGER_MS[phase], false) : undefined,
    ];
    return () => timers.forEach(clearTimeout);
  }, [phase]);

  const isShown = isAllowed && isActive;
  useEffect(() => void bridge.showOverlay(isShown), [isShown]);
  const body = isShown ? openSurface() : undefined;
  return (
    body &&
    createPortal(isDictation ? <DictationPill /> : <Pill conversation={conversation} />, body)
  );
}
