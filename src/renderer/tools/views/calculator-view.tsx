import type { ReactNode } from 'react';
import type { CalculatorResult } from '../../../shared/tools/results';

export function CalculatorView({ expression, result }: CalculatorResult): ReactNode {
  return (
    <>
      <small>{expression} =</small>
      <p className="figure">{result}</p>
    </>
  );
}
