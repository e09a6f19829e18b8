import { build } from './steps/build.mjs';
import { packageDesktop } from './steps/desktop.mjs';

build(['electron-app']);
await packageDesktop(process.argv.slice(2));
