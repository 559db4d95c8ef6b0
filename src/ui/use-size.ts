import { useLayoutEffect, useState, type RefObject } from "react";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An element's size, less its scroll bars. It is 0 by 0 until measured, and is kept while the element is hidden. */
export function useSize(ref: RefObject<HTMLElement | null>, measure = innerSize): Size {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const update = (): void => {
      const next = measure(element);
      if (next.width === 0) return;
      setSize((last) => (last.width === next.width && last.height === next.height ? last : next));
    };
    update();
    const observer = new ResizeObserver(update);
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref, measure]);
  return size;
}

function innerSize(element: HTMLElement): Size {
  return { width: element.clientWidth, height: element.clientHeight };
}

/** Unrounded, for measuring text. */
export function exactSize(element: HTMLElement): Size {
  const { width, height } = getComputedStyle(element);
  return { width: parseFloat(width) || 0, height: parseFloat(height) || 0 };
}
