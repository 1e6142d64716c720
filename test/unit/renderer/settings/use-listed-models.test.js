import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { useListedModels } from '../../../../src/renderer/settings/assistant/use-listed-models';
import { Searching } from '../../../../src/renderer/settings/search/searching';

const listModels = vi.hoisted(() => vi.fn(() => new Promise(() => undefined)));
vi.mock('../../../../src/renderer/bridge', () => ({ bridge: { listModels } }));
vi.mock('../../../../src/renderer/app-state', () => ({
  useApp: () => ({ settings: {}, secrets: {} }),
}));
// Drawing to text runs no effects by itself.
vi.mock('react', async (original) => ({ ...(await original()), useEffect: (run) => void run() }));

function Picker() {
  const [, , isHeldBack] = useListedModels('answers', true);
  return isHeldBack ? 'held back' : 'asking';
}

test.each([
  [false, 'asking', 1],
  [true, 'held back', 0],
])('with searching %s, the list of models is %s', (value, shown, requests) => {
  listModels.mockClear();
  const page = createElement(Searching, { value }, createElement(Picker));
  expect(renderToStaticMarkup(page)).toBe(shown);
  expect(listModels).toHaveBeenCalledTimes(requests);
});
