export { serveDebugAdapter as dap } from '@boardside/debug-extension/lib/node/adapter/debug-adapter';
