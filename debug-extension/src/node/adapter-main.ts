import { serveDebugAdapter } from './adapter/debug-adapter';

serveDebugAdapter();
