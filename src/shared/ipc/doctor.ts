import { z } from 'zod';
import type { Problem } from '../problems';

/** One row of `sayso doctor`. */
export interface Finding {
  check: string;
  status: 'ok' | 'warn' | 'fail' | 'skipped';
  /** What was found. For a fault, the cause and the way out. */
  detail: string;
}

/** A device that worked, or why none did. `isChosen` is false when the default had to stand in. */
export type DeviceTrial<Extra = unknown> =
  ({ name: string; isChosen: boolean } & Extra) | { problem: Problem };

/** What only a page can try. Main calls these in a hidden page that has no bridge. */
export interface Probes {
  /** Gives the loudest sample of a second, from 0 to 1. */
  microphone(label: string): Promise<DeviceTrial<{ peak: number }>>;
  speakers(label: string): Promise<DeviceTrial>;
  /** A WebRTC offer that sends no sound. */
  offer(): Promise<string>;
  /** Whether the peer that made the offer gets through to the service. */
  connect(answer: string): Promise<boolean>;
}

export const doctorRequests = { runDoctor: z.void(), finishDoctor: z.void() };

export interface DoctorReplies {
  runDoctor: Finding[];
  /** The same rows, once the slow checks have ended too. */
  finishDoctor: Finding[];
}
