import { useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { Virtualizer, type VirtualizerHandle } from 'virtua';

/** The newest items stay in the page, so that a screen reader hears them and a form keeps its values. */
const NEWEST_KEPT = 20;
/** An item is drawn this far before it scrolls into view. */
const AHEAD_PX = 800;

interface LongListProps<Item> {
  items: readonly Item[];
  /** Gives one element, with a key. */
  draw: (item: Item) => ReactElement;
  /** The place of an item to open at. */
  shown?: number;
}

/** The child of a scrolling area. Only the newest items and those near the view are in the page. */
export function LongList<Item>({ items, draw, shown = -1 }: LongListProps<Item>): ReactNode {
  const list = useRef<VirtualizerHandle>(null);
  // Removing what has the focus would throw a keyboard user back to the start.
  const [focused, setFocused] = useState(-1);
  useLayoutEffect(() => {
    if (shown >= 0) list.current?.scrollToIndex(shown);
  }, [shown]);

  const newest = Array.from({ length: NEWEST_KEPT }, (_, back) => items.length - 1 - back);
  const kept = [shown, focused, ...newest].filter((index) => index >= 0 && index < items.length);
  return (
    <Virtualizer ref={list} data={items} keepMounted={kept} bufferSize={AHEAD_PX}>
      {(item, index) => {
        const drawn = draw(item);
        return (
          <div key={drawn.key} className="list-item" onFocus={() => setFocused(index)}>
            {drawn}
          </div>
        );
      }}
    </Virtualizer>
  );
}
