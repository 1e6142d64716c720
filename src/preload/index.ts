import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Pushes, Replies, RequestName } from '../shared/ipc/contract';

function request<Name extends RequestName>(name: Name) {
  return (value: unknown) => ipcRenderer.invoke(name, value) as Promise<Replies[Name]>;
}

function push<Name extends keyof Pushes>(name: Name) {
  return (listener: (value: Pushes[Name]) => void) => {
    // The event stays behind: it would hand the page the whole of ipcRenderer.
    const forward = (_event: unknown, value: Pushes[Name]): void => listener(value);
    ipcRenderer.on(name, forward);
    return () => void ipcRenderer.off(name, forward);
  };
}

contextBridge.exposeInMainWorld('sayso', {
  getState: request('getState'),
  updateSettings: request('updateSettings'),
  reloadSettings: request('reloadSettings'),
  acceptDefaultSettings: request('acceptDefaultSettings'),
  openSettings: request('openSettings'),
  checkKey: request('checkKey'),
  setSecret: request('setSecret'),
  removeSecret: request('removeSecret'),
  copySecret: request('copySecret'),
  previewImport: request('previewImport'),
  applyImport: request('applyImport'),
  exportSettings: request('exportSettings'),
  ready: request('ready'),
  newConversation: request('newConversation'),
  currentConversation: request('currentConversation'),
  openConversation: request('openConversation'),
  saveEntries: request('saveEntries'),
  listConversations: request('listConversations'),
  countConversations: request('countConversations'),
  exportConversation: request('exportConversation'),
  deleteConversation: request('deleteConversation'),
  deleteHistory: request('deleteHistory'),
  sendOffer: request('sendOffer'),
  openSocket: request('openSocket'),
  sendOnSocket: request('sendOnSocket'),
  hangUp: request('hangUp'),
  ask: request('ask'),
  interruptAnswer: request('interruptAnswer'),
  warmAnswerer: request('warmAnswerer'),
  listModels: request('listModels'),
  tryModel: request('tryModel'),
  countUsage: request('countUsage'),
  showPresence: request('showPresence'),
  showWindow: request('showWindow'),
  showOverlay: request('showOverlay'),
  copyDiagnostics: request('copyDiagnostics'),
  runDoctor: request('runDoctor'),
  quit: request('quit'),
  runTool: request('runTool'),
  cancelTool: request('cancelTool'),
  answerApproval: request('answerApproval'),
  answerQuestion: request('answerQuestion'),
  restartSource: request('restartSource'),
  signIn: request('signIn'),
  cancelSignIn: request('cancelSignIn'),
  signOut: request('signOut'),
  openLink: request('openLink'),
  chooseFolder: request('chooseFolder'),
  recordHotkey: request('recordHotkey'),
  cancelHotkeyRecording: request('cancelHotkeyRecording'),
  openPermission: request('openPermission'),
  reindex: request('reindex'),
  cancelIndexing: request('cancelIndexing'),
  openSource: request('openSource'),
  detectSpeech: request('detectSpeech'),
  transcribe: request('transcribe'),
  synthesize: request('synthesize'),
  cancelSpeech: request('cancelSpeech'),
  warmSpeech: request('warmSpeech'),
  downloadSpeechModel: request('downloadSpeechModel'),
  cancelSpeechDownload: request('cancelSpeechDownload'),
  warmDictation: request('warmDictation'),
  dictate: request('dictate'),
  retryDictation: request('retryDictation'),
  discardDictation: request('discardDictation'),
  onState: push('onState'),
  onTalkKey: push('onTalkKey'),
  onDictationKey: push('onDictationKey'),
  onToolRequest: push('onToolRequest'),
  onAnnouncement: push('onAnnouncement'),
  onSettingsPage: push('onSettingsPage'),
  onConversation: push('onConversation'),
  onHistoryWritten: push('onHistoryWritten'),
  onSocket: push('onSocket'),
  onAnswer: push('onAnswer'),
} satisfies Bridge);
