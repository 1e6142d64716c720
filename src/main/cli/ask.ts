import { randomUUID } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import type { ToolEntry } from '../../shared/conversation/entries';
import { textParts } from '../../shared/conversation/parts';
import type { Prompt } from '../../shared/ipc/answers';
import { stringifyExactJson, tryParseExactJson } from '../../shared/json';
import { MAX_TYPED_CHARS } from '../../shared/limits';
import { ProblemError, type Problem } from '../../shared/problems';
import { capWarnings, unpricedModels } from '../../shared/settings/models-in-use';
import { AnswerLoop } from '../answerers/answer-loop';
import { chooseAnswerer } from '../answerers/choose-answerer';
import type { Features } from '../app/features';
import { steeringFor } from '../app/steering';
import { checkDestination, hearFile, speakToWav } from './audio-files';
import { UsageError, type CommandLine } from './command-line';
import { describeError, linesOf, print, visibleLines } from './terminal';
import { startServers } from './tools';

interface PrintedAnswer {
  reply: string;
  calls: { name: string; arguments: unknown; status?: string; output?: string }[];
  problem?: Problem;
}

/** Each line of standard input is a conversation of its own. None is saved to the history. */
export async function askCommand(features: Features, line: CommandLine): Promise<number> {
  const { words, json, audio, speak, model } = line;
  const text = words.slice(1);
  if ([audio, speak, model].includes('') || (audio && text.length > 0)) throw new UsageError();
  // Before any tool has run.
  if (speak) checkDestination(speak);
  const { services, store, toolbox, spending } = features;
  // The live voice never answers here, so choosing it must not let a local model's search go out.
  store.override({ engine: 'pipeline' });
  const choose = () =>
    chooseAnswerer(services, () => spending.check(), { model, trustsAddress: true });
  const steering = async () => steeringFor(await choose(), services);
  const questions = audio ? [await hearFile(features.speech, audio, steering)] : undefined;
  if (questions && !json) console.error(`Heard: ${visibleLines(questions.join())}`);

  const settings = services.settings();
  const answering = (await choose()).identity === 'commands' ? 'commands' : 'model';
  if (answering === 'model') await startServers(features);
  const loop = new AnswerLoop({ choose, toolbox, count: (usage) => spending.add(usage) });

  const replies: string[] = [];
  let code = 0;
  for await (const question of questions ?? linesOf(text)) {
    const heard = question.trim();
    const { reply, calls, problem } = await answer(loop, heard);
    const error = problem && describeError(new ProblemError(problem));
    if (error) console.error(error);
    if (error) code = 1;
    const plain = text[0] === '-' ? reply.replace(/\s*\n\s*/g, ' ') : reply;
    await print(json ? stringifyExactJson({ heard, reply, calls, error }) : visibleLines(plain));
    if (speak) replies.push(reply);
  }
  const unpriced = unpricedModels(
    { ...settings, answerModel: model ?? settings.answerModel },
    answering,
  );
  for (const warning of capWarnings(settings, unpriced)) console.error(warning);
  if (speak && code === 0) await writeFile(speak, await speakToWav(features.speech, replies));
  return code;
}

async function answer(loop: AnswerLoop, text: string): Promise<PrintedAnswer> {
  if (text === '') return { reply: '', calls: [] };
  if (text.length > MAX_TYPED_CHARS) {
    const advice = `The limit is ${MAX_TYPED_CHARS.toLocaleString('en')} characters.`;
    return { reply: '', calls: [], problem: { title: 'The question is too long', advice } };
  }
  const thread = randomUUID();
  const texts = new Map<string, string>();
  const calls = new Map<string, ToolEntry>();
  const prompts: Prompt[] = [{ kind: 'user', parts: textParts(text) }];
  let problem: Problem | undefined;
  let onChange = (): void => undefined;

  // Nobody is left to hear of a background call later, so the answer waits for it.
  for (;;) {
    const prompt = prompts.shift();
    if (prompt) {
      await loop.ask({ id: randomUUID(), thread, earlier: [], prompt }, (event) => {
        if (event.type === 'text') texts.set(event.id, (texts.get(event.id) ?? '') + event.text);
        if (event.type === 'entry' && event.entry.kind === 'tool') {
          calls.set(event.entry.id, event.entry);
        }
        if (event.type === 'entry' && event.entry.kind === 'note') console.error(event.entry.text);
        if (event.type === 'late-result') prompts.push({ kind: event.type, ...event.result });
        if (event.type === 'end') problem ??= event.problem;
        onChange();
      });
    } else if ([...calls.values()].every(({ outcome }) => outcome)) break;
    else await new Promise<void>((resolve) => (onChange = resolve));
  }
  return {
    reply: [...texts.values()].map((part) => part.trim()).join(' '),
    calls: [...calls.values()].map(({ name, arguments: written, outcome }) => ({
      name,
      arguments: tryParseExactJson(written) ?? written,
      status: outcome?.status,
      output: outcome?.output,
    })),
    problem,
  };
}
