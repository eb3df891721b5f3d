import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter';
import { batchTasks } from '../jobs/batch-tasks';
import { expose } from '../jobs/expose';
import { startThread } from './start-thread';

expose(batchTasks(undefined, startThread), nodeEndpoint(parentPort!));
