import { z } from 'zod';
import { messageOf } from '../../../shared/problems';
import { apiNameSchema } from '../../../shared/settings/engine';
import type { Services } from '../../services';
import { StoredList } from '../../settings/stored-list';
import type { ModelServer } from './model-server';

const MAX_REMEMBERED = 100;
/** Models whose chat template is known to write the opening tag of their thinking. */
export const THINKS_UNOPENED = /\br1\b|qwq|thinking/i;

const habitsSchema = z.object({
  address: z.string(),
  model: z.string(),
  /** The API that answered, where the first one tried did not. */
  api: apiNameSchema.optional(),
  /** The text starts inside the thinking, with no opening tag. Absent until a reply has shown it. */
  thinksUnopened: z.boolean().optional(),
});
type Server = Pick<ModelServer, 'baseUrl' | 'isOpenAi'>;
type Habits = z.infer<typeof habitsSchema>;

/** What Sayso has found out about each model on each server, in model-servers.json. */
export class ServerHabits {
  private readonly file: StoredList<Habits>;
  private known?: Habits[];

  constructor(services: Pick<Services, 'file'>) {
    this.file = new StoredList(services.file('model-servers'), habitsSchema);
  }

  /** A model that is new to a server starts with the API that the server's others use. */
  of(
    { baseUrl: address, isOpenAi }: Server,
    model: string,
  ): Pick<Habits, 'api' | 'thinksUnopened'> {
    // How these mark their thinking is known beforehand, so the file may never come to say it.
    const isForeseen = isOpenAi || THINKS_UNOPENED.test(model);
    const isSettled = this.known?.some(
      (each) => each.address === address && each.model === model && 'thinksUnopened' in each,
    );
    // Settings' trial or the command line may have found out meanwhile.
    if (!this.known || !(isSettled || isForeseen))
      this.attempt(() => (this.known = this.file.read()));
    const there = (this.known ??= []).filter((each) => each.address === address);
    const own = there.find((each) => each.model === model);
    return { ...own, api: own?.api ?? there.findLast(({ api }) => api)?.api };
  }

  learn(server: Server, model: string, found: Pick<Habits, 'api' | 'thinksUnopened'>): void {
    const address = server.baseUrl;
    const habits = { ...this.of(server, model), ...found, address, model };
    const withHabits = (list: Habits[]): Habits[] =>
      [...list.filter((each) => each.address !== address || each.model !== model), habits].slice(
        -MAX_REMEMBERED,
      );
    this.known = withHabits(this.known ?? []);
    this.attempt(() => this.file.write(withHabits(this.file.read())));
  }

  /** All of it can be found out again, so a file that cannot be used stops no answer. */
  private attempt(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      console.error(messageOf(error));
    }
  }
}
