import {
  BookOpen,
  Coins,
  Keyboard,
  Mic,
  Monitor,
  Shield,
  Sparkles,
  Wrench,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType } from 'react';
import type { PageName, SettingsPage } from '../../shared/settings/pages';
import { AnswererFields } from './assistant/answerer-fields';
import { HearingFields, InstructionFields, SpeakingFields } from './assistant/assistant-sections';
import { WordRoutes } from './assistant/word-routes';
import { AudioPage } from './audio/audio-page';
import { CostPage } from './cost/cost-page';
import { DictationFields } from './hotkey/dictation-fields';
import { HotkeyPage } from './hotkey/hotkey-page';
import { KnowledgePage } from './knowledge/knowledge-page';
import { MemoryList } from './privacy/memory-list';
import { PrivacyPage } from './privacy/privacy-page';
import { DesktopFields, TroubleshootingFields } from './system/desktop-fields';
import { LocalApiFields } from './system/local-api-fields';
import { ExportFields, ImportFields } from './system/transfer-fields';
import { AddedTools } from './tool-sources/added-tools';
import { ToolList } from './tools/tool-list';

export interface Section {
  title: string;
  /** Search reads whatever this draws, so its labels are listed nowhere else. */
  Fields: ComponentType;
  /** Words that people may search for, and that the section does not show. */
  synonyms?: string;
  /** Opening Settings at this place scrolls here. */
  place?: SettingsPage;
}

export const PAGES: Record<PageName, { title: string; icon: LucideIcon; sections: Section[] }> = {
  assistant: {
    title: 'Assistant',
    icon: Sparkles,
    sections: [
      { title: 'Where your words go', Fields: WordRoutes, synonyms: 'privacy cloud offline' },
      { title: 'Who answers', Fields: AnswererFields, synonyms: 'engine realtime pipeline llm' },
      { title: 'Who hears', Fields: HearingFields, place: 'speech', synonyms: 'recognition' },
      { title: 'Who speaks', Fields: SpeakingFields, synonyms: 'tts' },
      { title: 'How it behaves', Fields: InstructionFields, synonyms: 'prompt personality' },
    ],
  },
  hotkey: {
    title: 'Hotkey',
    icon: Keyboard,
    sections: [
      { title: 'Talking', Fields: HotkeyPage, synonyms: 'shortcut keyboard push to talk' },
      { title: 'Dictation', Fields: DictationFields, synonyms: 'dictate vocabulary word list' },
    ],
  },
  audio: {
    title: 'Audio',
    icon: Mic,
    sections: [{ title: 'Microphone and speakers', Fields: AudioPage, synonyms: 'input output' }],
  },
  tools: {
    title: 'Tools',
    icon: Wrench,
    sections: [
      {
        title: 'Your own tools',
        Fields: AddedTools,
        synonyms: 'MCP server webhook web request Flowise',
      },
      { title: 'What Sayso may use', Fields: ToolList, synonyms: 'permission approval policy' },
    ],
  },
  knowledge: {
    title: 'Knowledge',
    icon: BookOpen,
    sections: [{ title: 'Your documents', Fields: KnowledgePage, synonyms: 'files notes index' }],
  },
  privacy: {
    title: 'Privacy',
    icon: Shield,
    sections: [
      { title: 'History', Fields: PrivacyPage },
      { title: 'Memory', Fields: MemoryList, synonyms: 'remember forget' },
    ],
  },
  cost: {
    title: 'Cost',
    icon: Coins,
    sections: [{ title: 'Spending', Fields: CostPage, synonyms: 'budget limit money usage' }],
  },
  system: {
    title: 'System',
    icon: Monitor,
    sections: [
      { title: 'On the desktop', Fields: DesktopFields, synonyms: 'startup autostart' },
      { title: 'Troubleshooting', Fields: TroubleshootingFields, synonyms: 'doctor' },
      { title: 'Import', Fields: ImportFields, synonyms: 'restore' },
      { title: 'Export', Fields: ExportFields, synonyms: 'backup' },
      { title: 'Local API', Fields: LocalApiFields, synonyms: 'port token' },
    ],
  },
};
