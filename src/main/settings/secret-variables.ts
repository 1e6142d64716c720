import { SECRET_VARIABLES, type SecretName } from '../../shared/settings/secrets';

export type SecretVariables = Partial<Record<SecretName, string>>;

/** Moves the secrets out of the environment, so that programs Sayso starts do not inherit them. */
export function takeSecretVariables(environment: NodeJS.ProcessEnv): SecretVariables {
  const taken: SecretVariables = {};
  for (const [name, variable = ''] of Object.entries(SECRET_VARIABLES)) {
    const value = environment[variable];
    if (value?.trim()) taken[name as SecretName] = value;
    Reflect.deleteProperty(environment, variable);
  }
  return taken;
}
