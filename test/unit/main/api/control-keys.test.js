import { expect, it } from 'vitest';
import { CommandKeyOrder } from '../../../../src/main/api/control-keys';

it.each([
  ['a hold', 'down@0 up@900', 'down up'],
  ['a second hold right after the first', 'down@0 up@900 down@950', 'down up down'],
  ['a release that overtook its press', 'up@40 down@0', 'up down up'],
  ['a release that even started before its press', 'up@0 down@40', 'up down up'],
  ['an overtaking release after one that was lost', 'down@0 up@3040 down@3000', 'down up down up'],
  ['a hold right after an overtaken tap', 'up@40 down@0 down@200', 'up down up down'],
  ['a hold long after a stray release', 'up@0 down@2000', 'up down'],
  ['a hold after the clock was set back', 'down@90000 up@91000 down@0', 'down up down'],
])('%s leaves the key as the finger did', (_name, arrivals, expected) => {
  const order = new CommandKeyOrder();
  const keys = arrivals.split(' ').flatMap((arrival) => {
    const [key, at] = arrival.split('@');
    return order.take(key, Number(at));
  });
  expect(keys.join(' ')).toBe(expected);
});
