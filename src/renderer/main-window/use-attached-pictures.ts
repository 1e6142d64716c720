import { useRef, useState, type ClipboardEvent, type DOMAttributes, type DragEvent } from 'react';
import { MAX_PICTURES } from '../../shared/limits';
import { messageOf } from '../../shared/problems';
import { useApp } from '../app-state';
import { readPicture } from '../conversation/read-picture';

const NO_MODEL = 'The built-in commands cannot see pictures. Choose a model in Settings.';

interface AttachedPictures {
  pictures: string[];
  /** A message that was sent now would leave a picture behind. */
  isReading: boolean;
  isDraggedOver: boolean;
  /** Why the last file was not added. */
  error?: string;
  /** For the element that takes pastes and drops. */
  handlers: DOMAttributes<HTMLElement>;
  remove: (index: number) => void;
  clear: () => void;
}

/** The pictures that wait in the message box. */
export function useAttachedPictures(): AttachedPictures {
  const [pictures, setPictures] = useState<string[]>([]);
  const [reading, setReading] = useState(0);
  const [isDraggedOver, setIsDraggedOver] = useState(false);
  const [error, setError] = useState<string>();
  /** Those that are still being read count towards the limit. */
  const count = useRef(0);

  async function add(file: File): Promise<void> {
    if (useApp.getState().traits.knowsOnlyCommands) return setError(NO_MODEL);
    if (count.current >= MAX_PICTURES)
      return setError(`A message can have ${MAX_PICTURES} pictures at most.`);
    count.current++;
    try {
      const picture = await readPicture(file);
      setPictures((before) => [...before, picture]);
    } catch (cause) {
      count.current--;
      setError(messageOf(cause));
    }
  }

  async function take(event: ClipboardEvent | DragEvent, { files }: DataTransfer): Promise<void> {
    if (files.length === 0) return;
    event.preventDefault();
    setError(undefined);
    setReading((before) => before + 1);
    for (const file of [...files]) await add(file);
    setReading((before) => before - 1);
  }

  const keep = (kept: string[]): void => {
    count.current -= pictures.length - kept.length;
    setPictures(kept);
    setError(undefined);
  };

  return {
    pictures,
    isReading: reading > 0,
    isDraggedOver,
    error,
    remove: (index) => keep(pictures.toSpliced(index, 1)),
    clear: () => keep([]),
    handlers: {
      onPaste(event) {
        const { clipboardData } = event;
        // Office apps copy text together with a picture of it.
        const isRichText =
          clipboardData.types.includes('text/html') &&
          clipboardData.getData('text/plain').trim() !== '';
        if (!isRichText) void take(event, clipboardData);
      },
      onDragOver(event) {
        if (!event.dataTransfer.types.includes('Files')) return;
        event.preventDefault();
        setIsDraggedOver(true);
      },
      onDragLeave: () => setIsDraggedOver(false),
      onDrop(event) {
        setIsDraggedOver(false);
        void take(event, event.dataTransfer);
      },
    },
  };
}
