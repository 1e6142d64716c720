import type { Bridge } from '../shared/ipc/contract';

/** All that a page can ask of main. */
export const bridge = (window as unknown as { sayso: Bridge }).sayso;
