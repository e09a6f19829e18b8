import { parseArgs } from 'node:util';
import { build } from './steps/build.mjs';

const { values } = parseArgs({ options: { dev: { type: 'boolean' }, electron: { type: 'boolean' } } });
build([values.electron ? 'electron-app' : 'browser-app'], values.dev ? 'development' : 'production');
