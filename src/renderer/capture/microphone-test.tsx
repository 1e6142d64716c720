import { useEffect, useState, type ReactNode } from 'react';
import type { Problem } from '../../shared/problems';
import { useApp } from '../app-state';
import { Banner } from '../widgets/banner';
import { LevelMeter } from '../widgets/level-meter';
import { watchLevel } from './watch-level';

const TEST_MS = 8000;
const SILENCE: Problem = {
  title: 'Nothing was heard',
  advice: 'Check that the microphone is not muted, and that it is the one chosen under Audio.',
};

interface MicrophoneTestProps {
  wasHeard: boolean;
  onHeard: (wasHeard: boolean) => void;
}

export function MicrophoneTest({ wasHeard, onHeard }: MicrophoneTestProps): ReactNode {
  const device = useApp(({ settings }) => settings.microphone);
  const [isTesting, setIsTesting] = useState(false);
  const [level, setLevel] = useState(0);
  const [problem, setProblem] = useState<Problem>();

  useEffect(() => {
    if (!isTesting) return;
    let hasSpoken = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const end = (cause?: Problem): void => {
      setProblem(cause);
      setIsTesting(false);
    };
    const stop = watchLevel(
      device,
      (current) => {
        // Counted from the first sample, since the system may first ask for permission.
        timer ??= setTimeout(() => end(hasSpoken ? undefined : SILENCE), TEST_MS);
        setLevel(current);
      },
      end,
      () => {
        hasSpoken = true;
        onHeard(true);
      },
    );
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [isTesting, device, onHeard]);

  const toggle = (): void => {
    setProblem(undefined);
    setIsTesting(!isTesting);
  };
  return (
    <>
      <div className="row">
        <button onClick={toggle}>{isTesting ? 'Stop the test' : 'Test microphone'}</button>
        <LevelMeter level={isTesting ? level : 0} />
        <p aria-live="polite">{wasHeard ? 'Sayso can hear you.' : isTesting && 'Say something.'}</p>
      </div>
      {problem && <Banner problem={problem} />}
    </>
  );
}
