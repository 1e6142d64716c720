import {
  backendOf,
  usesFolders,
  vectorStoreOf,
  type KnowledgeSettings,
} from '../../../shared/settings/knowledge';

/** What an import would newly have Sayso read or send. It may complete settings that are there. */
export function knowledgeWarnings(before: KnowledgeSettings, after: KnowledgeSettings): string[] {
  const known = new Set(flowsOf(before));
  return flowsOf(after).filter((flow) => !known.has(flow));
}

function flowsOf(settings: KnowledgeSettings): string[] {
  const { knowledgePaths, embeddingsUrl, chromaUrl, ragUrl } = settings;
  const receivers = { local: embeddingsUrl, chroma: `${embeddingsUrl} and ${chromaUrl}` };
  const store = vectorStoreOf(settings);
  const sent = store ? `, and send all their text to ${receivers[store]}` : '';
  const flows = (usesFolders(settings) ? knowledgePaths : []).map(
    (path) => `Sayso will read the documents in ${path}${sent}.`,
  );
  const asked = { folders: '', service: ragUrl, chroma: chromaUrl && embeddingsUrl };
  const address = asked[backendOf(settings)];
  return address ? [...flows, `Questions about your documents will go to ${address}.`] : flows;
}
