import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { SelectField } from '../fields/fields';
import { AnswererFields } from './answerer-fields';
import { ServiceFields } from './service-fields';

const ENGINES = { auto: 'Automatic', realtime: 'Realtime', pipeline: 'Pipeline' };
const HINTS = {
  auto: 'Realtime when there is a key. Otherwise the pipeline: speech to text, an answer, then speech.',
  realtime: 'One model hears and speaks. It is the quickest and the most natural.',
  pipeline: 'Speech to text, an answer, then speech. It is cheaper, and can stay on this computer.',
};

export function GeneralPage(): ReactNode {
  const { settings, traits } = useApp();
  const usesService =
    settings.engine !== 'pipeline' || (traits.usesModelServer && !settings.answerUrl);
  return (
    <>
      <SelectField name="engine" label="Engine" options={ENGINES} hint={HINTS[settings.engine]} />
      {traits.answerer && <AnswererFields />}
      {usesService && <ServiceFields />}
    </>
  );
}
