import { parentChannel } from '../workers/parent-channel';
import { connect } from '../workers/worker';
import { speechWorker } from './worker-functions';

connect(parentChannel(), speechWorker());
