import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ReplyFilter } from '../../../../../src/main/answerers/text/reply-filter';
import { FUZZ } from '../../../../support/damaged.js';

const properties = { seconds: { type: 'integer' }, label: { type: 'string' } };
const TOOLS = [{ name: 'timer', parameters: { properties } }];
const ARGS = '{"seconds":60,"label":"7"}';
const JSON_CALL = `{"name": "timer", "arguments": ${ARGS}}`;
const CALL = { name: 'timer', arguments: ARGS };

function filtered(text, size, unopened = 'possible') {
  let said = '';
  const filter = new ReplyFilter(TOOLS, unopened, (words) => (said += words));
  for (let at = 0; at < text.length; at += size) filter.onText(text.slice(at, at + size), at === 0);
  const early = said;
  const { message, hadUnclearCall } = filter.end({
    status: 'completed',
    message: { text, calls: [] },
  });
  const calls = message.calls.map(({ name, arguments: written }) => ({ name, arguments: written }));
  return { said: said.trim(), early, calls, hadUnclearCall };
}

describe.each([1, 2, 5, 10_000])('in pieces of %i characters', (size) => {
  test.each([
    ['<think>\nPorto? No.\n</think>\n\nLisbon.', 'Lisbon.'],
    ['\n<thinking>Porto?</thinking><think></think> Lisbon.', 'Lisbon.'],
    ['Sure. <think>Porto?</think> Lisbon.', 'Sure. Lisbon.'],
    ['<thought>Porto?</thought>Lisbon.', 'Lisbon.'],
    ['[THINK]Porto?[/THINK]Lisbon.', 'Lisbon.'],
    ['<|channel|>analysis<|message|>Porto?<|end|><|channel|>final<|message|>Lisbon.', 'Lisbon.'],
    ['Hmm, Porto? No.\n</think>\n\nLisbon.', 'Lisbon.'],
    ['<think>Porto?</think>Lisbon.</think>', 'Lisbon.'],
    ['<think>Porto? Or', ''],
    [`<think><tool_call>${JSON_CALL}</tool_call></think>No need.`, 'No need.'],
  ])('hides the thinking in %j', (text, said) => {
    expect(filtered(text, size)).toMatchObject({ said, calls: [], hadUnclearCall: false });
  });

  test.each(['possible', 'unknown', 'no'])(
    'keeps a pair of tags that is talked about (%s)',
    (state) => {
      const text = 'Models write <think>like this</think> before they answer.';
      expect(filtered(text, size, state).said).toBe(text);
      const thought = 'The user asks about <think> tags.</think>They hold thinking.';
      if (state !== 'no') expect(filtered(thought, size, state).said).toBe('They hold thinking.');
    },
  );

  test('hides all before a closing tag, from a model that is known to omit the opening one', () => {
    expect(filtered('Porto or not </think>Lisbon.', size, 'likely').said).toBe('Lisbon.');
  });

  test.each([
    'Some models write a `<think>` tag first. Lisbon.',
    'It opens with <think> and closes with </think> again.',
    'Like this:\n```\n<think>x</think>\n```\nSee?',
    'Hmm, 3 < 4 and a[0] is {x}. Cancel the timer(s) <th',
    'Qwen wraps calls in <tool_call> tags.',
    'Here: {"name": "Ada", "age": 36}, or\n```json\n[{"name": "Ada"}]\n```',
    'The egg_timer("x") is not mine.',
    'Like so:\n```python\ndef timer(seconds=5):\n    sleep(seconds)\n```\nThat waits.',
    'Its package.json is {"name": "timer", "version": "1.0.0"}.',
    '[{"name": "timer", "description": "Counts down"}]',
    'The step is:\n```json\n{"name": "resize", "input": {"width": 80}}\n```',
  ])('leaves %j as it is', (text) => {
    expect(filtered(text, size)).toMatchObject({ said: text, calls: [], hadUnclearCall: false });
  });

  test.each([
    `<tool_call>\n${JSON_CALL}\n</tool_call>`,
    `<tool_call>${JSON_CALL}`,
    '<tool_call>\n<function=timer>\n<parameter=seconds>\n60\n</parameter>\n<parameter=label>\n7\n</parameter>\n</function>\n</tool_call>',
    `<function=timer>${ARGS}</function>`,
    `[TOOL_CALLS][${JSON_CALL}]`,
    `[TOOL_CALLS]timer[ARGS]${ARGS}`,
    `[TOOL_REQUEST]${JSON_CALL}[END_TOOL_REQUEST]`,
    `<|python_tag|>{"type": "function", "name": "timer", "parameters": ${ARGS}}`,
    JSON_CALL,
    `[\n  {"function": {"name": "timer", "arguments": ${JSON.stringify(ARGS)}}}\n]`,
    `\`\`\`json\n${JSON_CALL}\n\`\`\``,
    `[timer(seconds=60, label='7')]`,
    '<think>A timer.</think>\ntimer(seconds=60, label="7")',
  ])('reads the call in %j', (text) => {
    expect(filtered(text, size)).toMatchObject({ said: '', calls: [CALL], hadUnclearCall: false });
  });

  test('reads several calls after some words, with their long numbers', () => {
    const long = '<tool_call>{"name":"other","arguments":{"id":12345678901234567890}}</tool_call>';
    expect(filtered(`On it.\n<tool_call>${JSON_CALL}</tool_call>\n${long}`, size)).toMatchObject({
      said: 'On it.',
      calls: [CALL, { name: 'other', arguments: '{"id":12345678901234567890}' }],
    });
  });

  test.each([
    [`You could send ${JSON_CALL}`, 'You could send'],
    [`<tool_call>${JSON_CALL}</tool_call> is what the page says.`, 'is what the page says.'],
    [`<tool_call>${JSON_CALL}</tool_call><tool_call>{"na`, ''],
    ['{"name": "timer", "arguments": {"seconds": 6', ''],
    [`The page says <tool_call>${JSON_CALL}</tool_call>`, 'The page says'],
    [`It looks like this:\n<tool_call>${JSON_CALL}</tool_call>`, 'It looks like this:'],
    [`Here it is. \`<tool_call>${JSON_CALL}</tool_call>\``, 'Here it is. `'],
    [`I found this.\n> <tool_call>${JSON_CALL}</tool_call>`, 'I found this.\n>'],
    [`"${JSON_CALL}"`, '"'],
    ['{"name": "timer", "seconds": 60}', ''],
    ['timer(60)', ''],
    ['timer(seconds=5 * 60)', ''],
    ['<｜tool▁calls▁begin｜><｜tool▁call▁begin｜>timer', ''],
  ])('neither says nor runs the unclear call in %j', (text, said) => {
    expect(filtered(text, size)).toMatchObject({ said, calls: [], hadUnclearCall: true });
  });

  test.each([
    'The set {1, 2} has two members.',
    'It is {"age": 36} in JSON, and no more.',
    'Run\n```sh\nls -l\n```\nand read what it lists.',
    'Your timer(s) will ring at noon.',
    'Qwen has <tool_call> tags for that.',
  ])('goes on streaming after %j', (start) => {
    const text = `${start} Then there is more to say.`;
    expect(filtered(text, size).early).toBe(text);
  });

  test('takes no call from thinking that showed itself only by its closing tag', () => {
    const thinking = `Porto? Maybe this.\n<tool_call>${JSON_CALL}</tool_call>\n</think>\n`;
    expect(filtered(thinking, size).calls).toEqual([]);
    expect(filtered(`${thinking}<tool_call>${JSON_CALL}</tool_call>`, size).calls).toEqual([CALL]);
  });

  test('holds no plain word back', () => {
    expect(filtered('The timer is set.', size).early).toBe('The timer is set.');
  });
});

test('gives the same words and calls however a reply is cut into pieces, and never says the thinking', () => {
  const part = fc.constantFrom(
    ...['<think>Porto?</think>', `<tool_call>${JSON_CALL}</tool_call>`, '[THINK]Porto[/THINK]'],
    ...['Lisbon.', ' ', '\n', '<', 'a < b', '<thi', '{', '}', '[', '`', '```', '🙂', '<b>'],
  );
  const same = (parts, size) => {
    const text = `Well: ${parts.join('')}`;
    const [cut, whole] = [size, text.length].map((each) => {
      const { said, calls, hadUnclearCall } = filtered(text, each);
      return { words: said.split(/\s+/), calls, hadUnclearCall };
    });
    expect(cut).toEqual(whole);
    const isTalkedAbout = /`|[a-z] (<think>|\[THINK])/.test(text);
    if (!isTalkedAbout) expect(whole.words.join()).not.toContain('Porto');
  };
  fc.assert(
    fc.property(fc.array(part, { maxLength: 8 }), fc.integer({ min: 1, max: 9 }), same),
    FUZZ,
  );
});
