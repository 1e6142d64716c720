/** Drawing between the events of a commit or a tool round would hold it up, so changes show a frame later. */
export const SHOW_AFTER_MS = 16;

/** Gives a function that has `show` called a frame later, once for however many calls. */
export function onNextFrame(show: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      show();
    }, SHOW_AFTER_MS);
  };
}
