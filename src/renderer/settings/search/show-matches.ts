/** Marks a section, or a row within one, that search shows or hides. Its value is its synonyms. */
const FINDABLE = '[data-findable]';
const NAMES = 'h2, h3, label, legend, button';
const HIGHLIGHT = 'found';

/**
 * Shows only the parts of `root` that hold every word of the query, and goes on doing so as they
 * load. Gives the way to stop.
 */
export function showMatches(
  root: HTMLElement,
  query: string,
  onCount: (sections: number) => void,
): () => void {
  const words = query.match(/[\p{L}\p{N}]+/gu) ?? [];
  // From the start of a word, so that "port" does not find "import".
  const patterns = words.map((word) => new RegExp(`(?<![\\p{L}\\p{N}])${word}`, 'giu'));
  const hasInNames = matcher(patterns, (part) => [...part.querySelectorAll(NAMES)]);
  const hasAnywhere = matcher(patterns, (part) => [part]);

  const opened = new WeakSet<Element>();
  const update = (): void => {
    const sections = [...root.querySelectorAll<HTMLElement>(`:scope > ${FINDABLE}`)];
    // A setting that is called "Voice" beats the many hints that mention one.
    const matches = sections.some(hasInNames) ? hasInNames : hasAnywhere;
    for (const section of sections) {
      section.hidden = !matches(section);
      const rows = [...section.querySelectorAll<HTMLElement>(FINDABLE)];
      const found = rows.filter(matches);
      for (const row of rows) row.hidden = found.length > 0 && !found.includes(row);
    }
    const shown = sections.filter(({ hidden }) => !hidden);
    const ranges = shown.flatMap((section) => rangesIn(section, patterns));
    for (const fold of root.querySelectorAll('details')) {
      if (opened.has(fold) || !patterns.some((each) => textOf([fold]).search(each) >= 0)) continue;
      fold.open = true;
      opened.add(fold);
    }
    CSS.highlights.set(HIGHLIGHT, new Highlight(...ranges));
    onCount(shown.length);
  };

  const observer = new MutationObserver(update);
  observer.observe(root, { subtree: true, childList: true, characterData: true });
  update();
  return () => {
    observer.disconnect();
    CSS.highlights.delete(HIGHLIGHT);
  };
}

/** A part that has matched goes on matching, or a setting could vanish while it is being changed. */
function matcher(
  patterns: RegExp[],
  read: (part: HTMLElement) => Element[],
): (part: HTMLElement) => boolean {
  const matched = new WeakSet<Element>();
  return (part) => {
    const synonyms = [part, ...part.querySelectorAll<HTMLElement>(FINDABLE)].map(
      ({ dataset }) => dataset.findable,
    );
    const text = [...synonyms, textOf(read(part))].join(' ');
    if (patterns.length > 0 && patterns.every((each) => text.search(each) >= 0)) matched.add(part);
    return matched.has(part);
  };
}

function textNodesIn(part: Element): Node[] {
  const walker = document.createTreeWalker(part, NodeFilter.SHOW_TEXT);
  const nodes: Node[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode);
  return nodes;
}

/** `textContent` would run one label into the next. */
function textOf(parts: Element[]): string {
  return parts
    .flatMap(textNodesIn)
    .map(({ nodeValue }) => nodeValue)
    .join(' ');
}

function rangesIn(part: Element, patterns: RegExp[]): StaticRange[] {
  return textNodesIn(part).flatMap((node) =>
    patterns
      .flatMap((pattern) => [...(node.nodeValue ?? '').matchAll(pattern)])
      .map(
        ({ index, 0: word }) =>
          new StaticRange({
            startContainer: node,
            startOffset: index,
            endContainer: node,
            endOffset: index + word.length,
          }),
      ),
  );
}
