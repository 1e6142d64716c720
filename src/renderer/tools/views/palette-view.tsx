import type { ReactNode } from 'react';
import type { PaletteResult } from '../../../shared/tools/results';

export function PaletteView({ theme, colors }: PaletteResult): ReactNode {
  return (
    <>
      <p className="headline">{theme}</p>
      <ul className="swatches">
        {colors.map((color, index) => (
          <li key={index}>
            <i style={{ backgroundColor: color }} />
            <code>{color}</code>
          </li>
        ))}
      </ul>
    </>
  );
}
