import './pictures.css';
import { X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from './icon-button';

interface PicturesProps {
  /** Data URLs. */
  pictures?: readonly string[];
  /** Makes them small, each with a button that removes it. */
  onRemove?: (index: number) => void;
}

/** Pictures as they were sent. A click shows one as large as the window allows. */
export function Pictures({ pictures = [], onRemove }: PicturesProps): ReactNode {
  const [enlarged, setEnlarged] = useState<string>();
  if (pictures.length === 0) return null;
  const nameOf = (index: number): string =>
    pictures.length > 1 ? `picture ${index + 1}` : 'picture';

  return (
    <>
      <ul className={onRemove ? 'pictures small' : 'pictures'} aria-label="Pictures">
        {pictures.map((picture, index) => (
          <li key={index}>
            <button
              type="button"
              className="picture"
              title="Enlarge"
              onClick={() => setEnlarged(picture)}
            >
              <img src={picture} alt={`Enlarge ${nameOf(index)}`} draggable={false} />
            </button>
            {onRemove && (
              <IconButton
                icon={X}
                label={`Remove ${nameOf(index)}`}
                onClick={() => onRemove(index)}
              />
            )}
          </li>
        ))}
      </ul>
      {enlarged && (
        <dialog
          className="enlarged-picture"
          aria-label="Picture"
          ref={(dialog) => {
            if (dialog && !dialog.open) dialog.showModal();
          }}
          onClose={() => setEnlarged(undefined)}
          onClick={({ currentTarget }) => currentTarget.close()}
          // Escape closes this, and must not also cancel the reply.
          onKeyDown={(event) => event.stopPropagation()}
        >
          <img src={enlarged} alt="The picture, enlarged" />
          <IconButton icon={X} label="Close picture" />
        </dialog>
      )}
    </>
  );
}
