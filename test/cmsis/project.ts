import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { stringify } from 'yaml';
import { updateWorkspace } from '../../debug-extension/src/node/cmsis/update-workspace';

export const STAND_INS = join(__dirname, '../debug/stand-ins/bin');
export const RUN_FILE = 'out/my app+Board.cbuild-run.yml';

export const TWO_CORES = {
    'output': [
        { file: 'net.elf', type: 'elf', load: 'symbols', pname: 'net' },
        { 'file': 'net.bin', 'type': 'bin', 'load': 'image', 'load-offset': '0x01000000', 'pname': 'net' },
        { file: 'app.elf', type: 'elf', load: 'image+symbols', pname: 'app' },
        { file: 'unused.hex', type: 'hex', load: 'none' }
    ],
    'system-descriptions': [
        { file: 'events.scvd', type: 'scvd' },
        { file: '${CMSIS_PACK_ROOT}/Acme/app.svd', type: 'svd' },
        { file: 'net.svd', type: 'svd', pname: 'net' }
    ]
};
export const TWO_SERVERS = { 'start-pname': 'app', 'gdbserver': [{ port: 4001, pname: 'net' }, { port: 4002, pname: 'app' }] };

/** A workspace with a CMSIS solution that has been built. */
export class Solution {
    constructor(readonly folder: string) {
        mkdirSync(folder, { recursive: true });
    }

    path(name: string) {
        return join(this.folder, name);
    }

    write(name: string, content: string | Buffer) {
        mkdirSync(dirname(this.path(name)), { recursive: true });
        writeFileSync(this.path(name), content);
        return this;
    }

    read(name: string) {
        return readFileSync(this.path(name), 'utf8');
    }

    build(settings: object, more = {}) {
        const output = [{ file: 'my app.elf', type: 'elf', load: 'image+symbols' }];
        const run = { solution: '../my app.csolution.yml', device: 'Acme::AC100', output, debugger: settings, ...more };
        return this.write(RUN_FILE, stringify({ 'cbuild-run': run }));
    }

    update() {
        return updateWorkspace(this.path(RUN_FILE), { folder: this.folder, pathOf: name => this.path(`.vscode/${name}`) });
    }

    get launch() {
        return parse(this.read('.vscode/launch.json'));
    }

    /** By label. */
    get tasks() {
        return Object.fromEntries(parse(this.read('.vscode/tasks.json')).tasks.map(task => [task.label, task]));
    }
}
