import type { Tool } from '../tool';
import { calculator } from './calculator';
import { clipboardManager } from './clipboard-manager';
import { currentDatetime } from './current-datetime';
import { displayColorPalette } from './display-color-palette';
import { lookAtScreen } from './look-at-screen';
import { memory } from './memory';
import { openUrl } from './open-url';
import { readSelection } from './read-selection';
import { timer } from './timer';
import { typeText } from './type-text';
import { weather } from './weather';
import { webSearch } from './web-search';

export const BUILTIN_TOOLS: Tool[] = [
  calculator,
  clipboardManager,
  currentDatetime,
  displayColorPalette,
  memory,
  openUrl,
  timer,
  weather,
  webSearch,
  readSelection,
  lookAtScreen,
  typeText,
];
