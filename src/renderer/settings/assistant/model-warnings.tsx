import type { ReactNode } from 'react';
import type { ListedModel } from '../../../shared/ipc/answers';
import {
  liveModelProblem,
  modelsInUse,
  shutdownWarning,
  type ModelInUse,
} from '../../../shared/settings/models-in-use';
import { useApp } from '../../app-state';
import { Banner } from '../../widgets/banner';
import { useListedModels } from './use-listed-models';

/** Warns of each model that is chosen on `page` and is to be shut down, or cannot be used. */
export function ModelWarnings(props: {
  page: ModelInUse['page'];
  listed?: ListedModel[];
}): ReactNode {
  const { page, listed } = props;
  const { settings, traits, secrets } = useApp();
  const used = modelsInUse(settings, traits.answerer ?? 'realtime').filter(
    (each) => each.page === page,
  );
  // Only OpenAI's own list has these dates. The model picker has asked its server already.
  const asksService =
    page !== 'general' &&
    settings.provider === 'openai' &&
    secrets.apiKey !== 'unset' &&
    used.some(({ address }) => address === '');
  const [ofService] = useListedModels('service', asksService);

  return used.map((each) => {
    const list = listed ?? (each.address === '' && ofService?.ok ? ofService.value : []);
    const dates = list.flatMap(({ name, shutdownDate: date }) =>
      date ? [[name, date] as const] : [],
    );
    const warning =
      (each.job === 'answers' ? liveModelProblem(each.model, page) : undefined) ??
      shutdownWarning(settings, each, new Date(), Object.fromEntries(dates));
    return warning && <Banner key={each.job} tone="warning" problem={warning} />;
  });
}
