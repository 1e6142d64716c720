import { lowerPriority } from '../platform/low-priority';
import { parentChannel } from '../workers/parent-channel';
import { connect } from '../workers/worker';
import { speechWorker } from './worker-functions';

lowerPriority();
connect(parentChannel(), speechWorker());
