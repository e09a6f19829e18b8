import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { startAgent } from '../agent/agent';
import { ROOT } from '../support/ide';
import { useScratch } from '../support/scratch';
import { itWorksWhenInstalled, npm } from './installed';

describe('the tarball of `npm pack`, installed with `npm install -g`', () => {
    const scratch = useScratch();
    let tarball;
    before(function () {
        this.timeout(600_000);
        tarball = scratch(npm(['pack', '--pack-destination', scratch()], ROOT).trim().split('\n').at(-1));
        npm(['install', '--global', '--prefer-offline', '--prefix', scratch('prefix'), tarball], scratch());
    });

    it('needs no bundler, holds no binary of this platform, and names no path of the checkout', () => {
        const files = execFileSync('tar', ['-tzf', tarball], { encoding: 'utf8' });
        assert.match(files, /browser-app\/lib\/frontend\/bundle.js.gz/);
        assert.doesNotMatch(files, /\.node$|\/rg$|\.map$|\/src\//m);
        assert.ok(!existsSync(scratch('prefix/lib/node_modules/boardside/node_modules/webpack')));
        assert.ok(!execFileSync('tar', ['-xOzf', tarball], { maxBuffer: 2 ** 28 }).includes(`${ROOT}/`));
    });

    it('carries the notices of the frontend, the backend and the command', () => {
        const entries = readFileSync(scratch('prefix/lib/node_modules/boardside/THIRD-PARTY-NOTICES.txt'), 'utf8').split(/^={100}\n/m);
        for (const [name, terms] of Object.entries({
            '@theia/core': /EPL-2.0/, '@theia/monaco-editor-core': /Microsoft/, 'uplot': /Permission is hereby granted/,
            'The terms of EPL-2.0': /Eclipse Public License/, 'tm-grammars': /cmake/i,
            'express': /Permission is hereby granted/, 'commander': /Permission is hereby granted/
        })) {
            assert.match(entries.find(entry => new RegExp(`^${name}\\s`).test(entry)) ?? '', terms, name);
        }
    });

    it('serves MCP', async () => {
        const env = { THEIA_CONFIG_DIR: scratch('config') };
        const agent = await startAgent({ command: scratch('prefix/bin/boardside'), args: ['mcp', '--device', 'demo'], env });
        await agent.ok('get_screen').finally(() => agent.client.close());
    });

    it('disassembles a trace', () => {
        const args = ['trace', 'history', 'demo', '--duration-ms', '2000', '--last', '1000'];
        assert.match(execFileSync(scratch('prefix/bin/boardside'), args, { encoding: 'utf8', stdio: 'pipe' }), /^0x0800\w+ +ldr /m);
    });

    itWorksWhenInstalled(scratch);
});
