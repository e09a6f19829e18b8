export { CodeLocation, CodeMap } from './code-map';
export { readCodeMap } from './elf-file';
