/** An MCP server's form, on the terminal. */
import {
  fieldError,
  formFits,
  initialValues,
  OTHER_CALL_WARNING,
  type FieldValue,
  type FormAnswer,
  type FormField,
  type Question,
} from '../../shared/tools/question';
import type { RunningCalls } from '../tools/running-calls';
import { confirm, hasTerminal, promptLine, visible, visibleLines } from './terminal';

export function answerOnTerminal(calls: RunningCalls, yes: boolean): void {
  // One form at a time, since there is one keyboard.
  let turn = Promise.resolve();
  calls.asked.listen((question) => {
    turn = turn.then(async () => calls.answer(question.id, await fillIn(question, yes)));
  });
}

async function fillIn(question: Question, yes: boolean): Promise<FormAnswer> {
  const { asker, message, fields } = question;
  console.error(visibleLines(`${asker} asks: ${message}`));
  if (question.mayBeForOtherCall) console.error(OTHER_CALL_WARNING);
  const values = initialValues(fields);
  if (yes && formFits(fields, values)) return { action: 'accept', values };
  if (!hasTerminal()) {
    const advice = formFits(fields, values) ? ' Pass --yes to send its defaults.' : '';
    console.error(`There is no terminal to answer on, so the question was cancelled.${advice}`);
    return { action: 'cancel' };
  }
  for (const field of fields) {
    const value = await askFor(field);
    if (value === undefined) return { action: 'cancel' };
    values[field.name] = value;
  }
  return (await confirm('Send this answer?'))
    ? { action: 'accept', values }
    : { action: 'decline' };
}

/** Undefined when the input ends. */
async function askFor(field: FormField): Promise<FieldValue | undefined> {
  const { label, hint, kind, options, initial } = field;
  const choices = kind === 'boolean' ? 'yes, no' : options.map(({ value }) => value).join(', ');
  const notes = [hint, choices].filter(Boolean).join('; ');
  const usual = typeof initial === 'boolean' ? (initial ? 'yes' : 'no') : [initial].flat().join();
  const prompt = visible(`${label}${notes && ` (${notes})`}${usual && ` [${usual}]`}: `);
  for (;;) {
    const typed = (await promptLine(prompt))?.trim();
    if (typed === undefined) return undefined;
    const value = typed === '' ? initial : typedValue(field, typed);
    const error = fieldError(field, value);
    if (!error) return value;
    console.error(error);
  }
}

function typedValue({ kind }: FormField, typed: string): FieldValue {
  if (kind === 'choices') return typed.split(/\s*,\s*/);
  return kind === 'boolean' && /^(y|yes|n|no)$/i.test(typed) ? /^y/i.test(typed) : typed;
}
