import { useLayoutEffect, useRef, type ComponentProps, type ReactNode } from 'react';

const NEAR_END_PX = 48;

/** A scrolling area that keeps its newest content in view, unless the user has scrolled back. */
export function FollowScroll({
  className = '',
  startsAtEnd = true,
  ...props
}: ComponentProps<'div'> & { startsAtEnd?: boolean }): ReactNode {
  const area = useRef<HTMLDivElement>(null);
  const following = useRef(startsAtEnd);
  const lastTop = useRef(0);
  const follow = (): void => {
    const element = area.current;
    if (!element || !following.current) return;
    element.scrollTo({ top: element.scrollHeight });
    lastTop.current = element.scrollTop;
  };

  useLayoutEffect(follow);
  useLayoutEffect(() => {
    // A banner that appears below makes the area shorter, and a long list grows once it has measured.
    const observer = new ResizeObserver(follow);
    for (const part of [area.current, area.current?.firstElementChild])
      if (part) observer.observe(part);
    return () => observer.disconnect();
  }, []);

  return (
    <div
      ref={area}
      tabIndex={0}
      className={`follow-scroll ${className}`}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        // Content that grows also leaves the end behind, but only the user moves up.
        if (scrollHeight - scrollTop - clientHeight < NEAR_END_PX) following.current = true;
        else if (scrollTop < lastTop.current) following.current = false;
        lastTop.current = scrollTop;
      }}
      {...props}
    />
  );
}
