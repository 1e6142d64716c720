import { useEffect, useState } from 'react';
import { bridge } from '../bridge';

/** Every word of a reply is saved, and a list need not keep up with that. */
const REFRESH_MS = 300;

/** What `ask` gives, asked again when it changes and whenever the history does. */
export function useHistory<Value>(ask: () => Promise<Value>): Value | undefined {
  const [value, setValue] = useState<Value>();
  useEffect(() => {
    let isCurrent = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const refresh = (): void => {
      timer = undefined;
      void ask().then((answer) => isCurrent && setValue(answer));
    };
    refresh();
    const stop = bridge.onHistoryWritten(() => (timer ??= setTimeout(refresh, REFRESH_MS)));
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      stop();
    };
  }, [ask]);
  return value;
}
