// The real pipeline engine and its half in main, with a pretend recognizer, answerer, voice and tools.
import { AnswerLoop } from '../../src/main/answerers/answer-loop';
import { PipelineEngine } from '../../src/renderer/engines/pipeline/pipeline-engine';
import { failure } from '../../src/shared/tools/tool-call';
import { DeskRig } from './desk-rig.js';

const STEP_MS = 100;
export const SENTENCE_MS = 1000;
export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export class PipelineRig extends DeskRig {
  /** Set by the test: functions of the turn, the tools' options, and problems for the next requests. */
  answers = [];
  tools = [];
  recognizerProblems = [];
  voiceError;
  identity = 'scripted';
  /** Seen by the test. */
  prompts = [];
  spoken = [];
  toolRuns = [];
  earlier = [];
  sounding = 0;

  constructor(settings) {
    super(settings);
    const pipeline = new AnswerLoop({
      count() {},
      choose: async () => ({
        identity: this.identity,
        check() {},
        create: async (earlier) => {
          this.earlier.push(earlier);
          return {
            answer: (turn) => this.#answer(turn, turn.prompt.parts?.[0].text ?? turn.prompt.name),
            retry: (turn) => this.#answer(turn, `again: ${turn.prompt.parts?.[0].text}`),
          };
        },
      }),
      toolbox: {
        registry: { list: () => this.tools },
        runner: { run: (call) => new Promise((end) => this.toolRuns.push({ ...call, end })) },
      },
    });
    // A queue, since IPC keeps its order and fake timers do not.
    const inFlight = [];
    const engine = new PipelineEngine({
      transcript: this.transcript,
      warmUp() {},
      log() {},
      voice: (text, signal) => this.#voice(text, signal),
      port: {
        transcribe: ({ sound }) => this.#transcribe(sound),
        cancelSpeech() {},
        interruptAnswer: () => pipeline.interrupt(),
        cancelTool: (id) =>
          this.toolRuns.find((run) => run.id === id)?.end(failure('cancelled', 'Cancelled.')),
        ask: (question) =>
          pipeline.ask(question, (event) => {
            inFlight.push({ ...event, question: question.id, thread: question.thread });
            setTimeout(() => engine.receive(inFlight.shift()));
          }),
      },
    });
    this.start(engine);
  }

  finishTools(output = 'done') {
    for (const { end } of this.toolRuns) {
      end({ status: 'done', result: output, output, truncated: false, durationMs: 1 });
    }
  }

  /** Each word comes out as its number and how many milliseconds of it there were: "1:300". */
  async #transcribe({ samples, rate }) {
    await pause(STEP_MS);
    if (this.recognizerProblems[0]) return { ok: false, problem: this.recognizerProblems.shift() };
    const counts = new Map();
    for (let at = 0; at < samples.length; at += rate / 100) {
      const word = Math.round(samples[at] * 10);
      if (word) counts.set(word, (counts.get(word) ?? 0) + 10);
    }
    return { ok: true, value: [...counts].map((count) => count.join(':')).join(' ') };
  }

  async #answer(turn, prompt) {
    this.prompts.push(prompt);
    await pause(STEP_MS);
    if (!turn.signal.aborted) await (this.answers.shift() ?? (() => turn.say('Okay.')))(turn);
  }

  async #voice(text, signal) {
    await pause(STEP_MS);
    if (this.voiceError) throw this.voiceError;
    return () =>
      new Promise((resolve) => {
        this.spoken.push(text);
        this.sounding++;
        const end = () => {
          signal.removeEventListener('abort', end);
          clearTimeout(timer);
          this.sounding--;
          resolve();
        };
        const timer = setTimeout(end, SENTENCE_MS);
        signal.addEventListener('abort', end);
      });
  }
}
