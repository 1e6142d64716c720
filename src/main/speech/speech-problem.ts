import { ProblemError } from '../../shared/problems';

/** A problem that the Speech page can put right. */
export function speechProblem(title: string, advice: string, detail?: string): ProblemError {
  return new ProblemError({ title, advice, settingsPage: 'speech', ...(detail ? { detail } : {}) });
}
