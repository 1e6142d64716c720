import { z } from 'zod';
import type { CalculatorResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';

export const calculator = defineTool({
  name: 'calculator',
  title: 'Calculator',
  description:
    'Works out arithmetic and converts units, as in "15% * 80", "sqrt(2) ^ 3", "sin(30 deg)", "5 miles to km" or "70 degF to degC".',
  schema: z.object({ expression: z.string().trim().min(1).max(500) }),
  asks: false,
  view: 'calculator',

  async run({ expression }): Promise<CalculatorResult> {
    // The library is large, so it is loaded on first use.
    const { calculate } = await import('./calculate');
    return { expression, result: calculate(expression) };
  },
});
