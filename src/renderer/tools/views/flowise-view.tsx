import type { ReactNode } from 'react';
import { z } from 'zod';
import { pretty } from '../../../shared/tools/pretty';
import type { FlowiseResult } from '../../../shared/tools/results';

const sourceDocument = z.object({
  pageContent: z.string(),
  metadata: z.object({ source: z.string().optional() }).catch({}),
});
const artifact = z.object({ type: z.string(), data: z.unknown() });

/** An artifact may be HTML or a chart. It is shown as text and never rendered. */
export function FlowiseView({ output, sourceDocuments, artifacts }: FlowiseResult): ReactNode {
  const extras = [
    ...sourceDocuments.map((value, index) => {
      const { data } = sourceDocument.safeParse(value);
      return {
        title: `Source: ${data?.metadata.source ?? index + 1}`,
        content: data?.pageContent ?? value,
      };
    }),
    ...artifacts.map((value, index) => {
      const { data } = artifact.safeParse(value);
      return { title: `Artifact: ${data?.type ?? index + 1}`, content: data?.data ?? value };
    }),
  ];
  return (
    <div className="stack">
      <pre>{pretty(output)}</pre>
      {extras.map(({ title, content }, index) => (
        <details key={index}>
          <summary>{title}</summary>
          <pre>{pretty(content)}</pre>
        </details>
      ))}
    </div>
  );
}
