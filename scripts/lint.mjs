import { build } from './steps/build.mjs';
import { lint } from './steps/lint.mjs';

build([]);
lint();
