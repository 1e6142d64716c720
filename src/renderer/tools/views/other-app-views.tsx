import './other-app-views.css';
import type { ReactNode } from 'react';
import type {
  ScreenResult,
  SelectionResult,
  TypedResult,
} from '../../../shared/tools/desktop-results';

export function SelectionView({ app, text }: SelectionResult): ReactNode {
  return <Quoted caption={`Selected in ${app}`} text={text} />;
}

export function TypedView({ app, text }: TypedResult): ReactNode {
  return <Quoted caption={`Typed into ${app}`} text={text} />;
}

/** The card draws the picture itself, as it does any tool's. */
export function ScreenView({ target, app }: ScreenResult): ReactNode {
  const what = {
    window: `the window of ${app ?? ''}`,
    screen: 'your whole screen',
    chosen: 'what you chose to share',
  };
  return (
    <div>
      <p>A picture of {what[target]}</p>
      <small>It is not saved in the history.</small>
    </div>
  );
}

function Quoted({ caption, text }: { caption: string; text: string }): ReactNode {
  return (
    <figure className="other-app-text">
      <figcaption>{caption}</figcaption>
      <blockquote dir="auto">{text}</blockquote>
    </figure>
  );
}
