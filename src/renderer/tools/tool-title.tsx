import type { ReactNode } from 'react';
import type { AppState } from '../../shared/ipc/app-state';
import { useApp } from '../app-state';

/** A tool that is gone, or that the model made up, goes by its name. */
export function toolTitle({ tools }: Pick<AppState, 'tools'>, name: string): string {
  return tools.find((tool) => tool.name === name)?.title ?? name;
}

export function ToolTitle({ name }: { name: string }): ReactNode {
  return useApp((state) => toolTitle(state, name));
}
