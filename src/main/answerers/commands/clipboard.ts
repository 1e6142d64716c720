import { clipboardResult } from '../../../shared/tools/results';
import { call, type Command, type Step } from './step';
import { listed, tidy } from './wording';

const TOOL = 'clipboard_manager';
const MAX_READ_OUT_CHARS = 300;
const CLIPBOARD = '(?:the |my )?clip ?board';
const pattern = (source: string): RegExp => new RegExp(`^(?:${source})$`, 'i');

const READ = pattern(
  `(?:read(?: me| out)? |check )?(?:(?:what is|what do i have) (?:on|in) )?${CLIPBOARD}(?: (?:out|aloud|to me|contents?))*|what did i (?:just )?copy|what does ${CLIPBOARD} say`,
);
const COPY_REPLY = pattern(
  `(?:copy|put) (?:that|it|this|(?:the|your|that) (?:last )?(?:answer|reply|result))(?: (?:to|on|onto|in|into) ${CLIPBOARD})?`,
);
const COPY_SNIPPET = pattern(`copy (?:the |my )?(.+) snippet(?: to ${CLIPBOARD})?`);
const COPY = pattern(`(?:copy|put) ["“]?(.+?)["”]? (?:to|on|onto|in|into) ${CLIPBOARD}`);
const SAVE = pattern(`save ${CLIPBOARD} as (.+)`);
const SNIPPETS = pattern('(?:list |what are )?(?:my |the )?snippets|what snippets do i have');

export const clipboard: Command = ({ own, text }, { lastReply }) => {
  if (READ.test(text)) return act({ action: 'read' }, readOut);
  if (COPY_REPLY.test(text)) {
    return lastReply ? write({ text: lastReply }) : { say: 'There is nothing to copy yet.' };
  }
  if (SNIPPETS.test(text)) {
    return call(TOOL, { action: 'list' }, clipboardResult, ({ message, names = [] }) => ({
      say: names.length > 0 ? `You have ${listed(names)}.` : message,
    }));
  }
  const [snippet, words, name] = [COPY_SNIPPET, COPY, SAVE].map((form) => form.exec(own)?.[1]);
  if (snippet) return write({ name: snippet });
  if (words) return write({ text: words });
  if (!name) return undefined;
  return act({ action: 'read' }, (content) =>
    content
      ? act({ action: 'save', name, text: content }, () => ({ say: `Saved as ${name}.` }))
      : readOut(''),
  );
};

function act(args: Record<string, string>, tell: (text: string) => Step): Step {
  return call(TOOL, args, clipboardResult, ({ text = '' }) => tell(text));
}

function write(what: { text: string } | { name: string }): Step {
  return act({ action: 'write', ...what }, () => ({ say: 'Copied.', isAside: true }));
}

function readOut(content: string): Step {
  const text = tidy(content);
  if (text === '') return { say: 'There is no text on the clipboard.' };
  if (text.length <= MAX_READ_OUT_CHARS) return { say: `The clipboard says: ${text}` };
  return {
    say: `The clipboard begins: ${text.slice(0, MAX_READ_OUT_CHARS).replace(/\s+\S*$/, '')}…`,
  };
}
