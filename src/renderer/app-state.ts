import { create } from 'zustand';
import type { AppState } from '../shared/ipc/app-state';
import { bridge } from './bridge';

const initial = await bridge.getState();

/** A mirror of what main knows. Changes go through `bridge`, and come back here. */
export const useApp = create<AppState>(() => initial);

bridge.onState((state) => useApp.setState(state, true));
