import { parentChannel } from '../../workers/parent-channel';
import { connect } from '../../workers/worker';
import { voiceActivityWorker } from './silero';

connect(parentChannel(), voiceActivityWorker());
