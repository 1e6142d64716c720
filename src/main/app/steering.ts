import type { Services } from '../services';
import type { Steering } from '../speech/recognizer';

/** For a request that is on its way to an answerer. A model is given what was heard, unsteered. */
export async function steeringFor(
  { identity }: { identity: string },
  { settings }: Services,
): Promise<Steering | undefined> {
  if (identity !== 'commands') return undefined;
  const { steeringForCommands } = await import('../answerers/commands/steering');
  return steeringForCommands(settings().homePlace);
}
