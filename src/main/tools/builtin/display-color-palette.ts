import { z } from 'zod';
import type { PaletteResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';

const hexColor = z
  .string()
  .trim()
  .regex(/^#?([0-9a-fA-F]{3}){1,2}$/, 'Expected a hex color such as "#1E90FF"');

export const displayColorPalette = defineTool({
  name: 'display_color_palette',
  title: 'Colour palette',
  description:
    'Shows a color palette on the user’s screen as swatches. Do not read the codes aloud.',
  schema: z.object({
    theme: z.string().describe('A few words on the palette’s theme.'),
    colors: z.array(hexColor).min(1).max(24).describe('Hex codes, usually five.'),
  }),
  asks: false,
  view: 'palette',

  run({ theme, colors }): PaletteResult {
    return { theme, colors: colors.map(longForm) };
  },
});

function longForm(color: string): string {
  const digits = color.replace('#', '').toUpperCase();
  return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}
