import { createElement, type ComponentType, type ReactNode } from 'react';
import type { z } from 'zod';
import { tryParseExactJson } from '../../../shared/json';
import { screenResult, selectionResult, typedResult } from '../../../shared/tools/desktop-results';
import { knowledgeResult } from '../../../shared/tools/knowledge-result';
import * as results from '../../../shared/tools/results';
import { CalculatorView } from './calculator-view';
import { ClipboardView } from './clipboard-view';
import { DatetimeView } from './datetime-view';
import { FlowiseView } from './flowise-view';
import { HttpView } from './http-view';
import { KnowledgeView } from './knowledge-view';
import { MemoryView } from './memory-view';
import { OpenUrlView } from './open-url-view';
import { ScreenView, SelectionView, TypedView } from './other-app-views';
import { PaletteView } from './palette-view';
import { SearchView } from './search-view';
import { TimerView } from './timer-view';
import { WeatherView } from './weather-view';

type View = (result: unknown) => ReactNode;

const VIEWS: Partial<Record<string, View>> = {
  calculator: view(results.calculatorResult, CalculatorView),
  clipboard: view(results.clipboardResult, ClipboardView),
  datetime: view(results.datetimeResult, DatetimeView),
  flowise: view(results.flowiseResult, FlowiseView),
  http: view(results.httpResult, HttpView),
  knowledge: view(knowledgeResult, KnowledgeView),
  memory: view(results.memoryResult, MemoryView),
  openUrl: view(results.openUrlResult, OpenUrlView),
  palette: view(results.paletteResult, PaletteView),
  screen: view(screenResult, ScreenView),
  search: view(results.searchResult, SearchView),
  selection: view(selectionResult, SelectionView),
  timer: view(results.timerResult, TimerView),
  typed: view(typedResult, TypedView),
  weather: view(results.weatherResult, WeatherView),
};

/** Undefined when there is no such view, or the result is not of the shape it draws. */
export function drawResult(name: string | undefined, result: unknown): ReactNode {
  return name === undefined ? undefined : VIEWS[name]?.(result);
}

function view<Result extends object>(
  schema: z.ZodType<Result>,
  component: ComponentType<Result>,
): View {
  return (result) => {
    // A result with a long number in it comes as JSON text.
    const { data } = schema.safeParse(
      typeof result === 'string' ? tryParseExactJson(result) : result,
    );
    return data && createElement(component, data);
  };
}
