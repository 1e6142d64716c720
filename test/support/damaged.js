import fc from 'fast-check';

export const FUZZ = { seed: 20_261, numRuns: Number(process.env.SAYSO_PROPERTY_RUNS ?? 300) };

/** Short texts that are dense with what Markdown and HTML give a meaning. */
export const markupText = fc.string({
  unit: fc.constantFrom(
    ...'a 1.-+*_`#>|~=&\\[]()<!\n\t',
    '<img src=x>',
    'www.x.com',
    '![a](http://x/y)',
    '[a](javascript:b)',
    '```',
    '&lt;',
    '    ',
  ),
  maxLength: 20,
});

const awkward = fc.constantFrom('__proto__', 'constructor', 'toString', '', ' ', '${x}', 'http://');

function* pathsIn(value, path = []) {
  if (path.length > 0) yield path;
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) yield* pathsIn(inner, [...path, key]);
}

/** One of the samples, with one part removed, renamed or replaced by any JSON. */
export function damaged(samples) {
  const change = fc.oneof(
    fc.record({ value: fc.oneof(fc.jsonValue({ maxDepth: 2 }), awkward) }),
    fc.record({ key: fc.oneof(fc.string(), awkward) }),
    fc.constant({}),
  );
  return fc.tuple(fc.constantFrom(...samples), fc.nat(), change).map(([sample, pick, how]) => {
    const copy = structuredClone(sample);
    const paths = [...pathsIn(copy)];
    const path = paths[pick % paths.length];
    const parent = path.slice(0, -1).reduce((inner, key) => inner[key], copy);
    const [key, old] = [path.at(-1), parent[path.at(-1)]];
    delete parent[key];
    const value = 'value' in how ? how.value : old;
    // Defined, since assigning to "__proto__" would not make a key.
    if (Object.keys(how).length > 0 && how.key !== 'length') {
      Object.defineProperty(parent, how.key ?? key, {
        value,
        enumerable: true,
        configurable: true,
        writable: true,
      });
    }
    return copy;
  });
}
