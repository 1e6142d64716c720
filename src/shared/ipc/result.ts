import { z } from 'zod';
import type { Problem } from '../problems';

export const idSchema = z.string().min(1).max(200);

export type Saved = { ok: true } | { ok: false; error: string };

export type Result<Value> = { ok: true; value: Value } | { ok: false; problem: Problem };
