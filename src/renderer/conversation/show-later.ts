/** Drawing between the events of a commit or a tool round would hold it up, so changes show a frame later. */
export const SHOW_AFTER_MS = 16;
/** A call that ends within this is drawn once, finished. Its spinner would only flash, and delay its result. */
export const QUICK_CALL_MS = 100;

/** Gives a function that has `show` called a little later, once for however many calls. */
export function showLater(show: () => void, delayMs = SHOW_AFTER_MS): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      show();
    }, delayMs);
  };
}
