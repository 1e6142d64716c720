import type { RelayCommand, RelayResult } from './relay-queue';

export const RELAY_PROCESSOR = 'relay';
export const RELAY_RATE = 48_000;

/** `epoch` goes up whenever the queue is discarded, which voids reports still on their way. */
export interface ToRelay {
  /** While it is tapped, the page is handed a copy of what goes out. */
  command: RelayCommand | 'tap' | 'untap';
  epoch: number;
}

export interface FromRelay {
  /** A number is the microphone's level, and samples are from the tap. */
  report: RelayResult | number | Float32Array;
  epoch: number;
}
