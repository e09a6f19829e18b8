import assert from 'node:assert/strict';
import { relative } from 'node:path';
import { GccOutput } from '../../code-extension/src/node/build/gcc-output';
import { useScratch } from '../support/scratch';
import { writeFiles } from './write-files';

const LD = '/opt/sdk/arm-zephyr-eabi/bin/ld.bfd';

/** By subject: the output, and the problems in it. */
const CASES: Record<string, [string[], string[]]> = {
    'a recursive make': [
        ['make[1]: Entering directory \'lib\'', 'main.c:1:2: error: a', 'make[1]: Leaving directory \'lib\'', 'main.c:3:4: warning: b'],
        ['lib/main.c:1:2 error a', 'main.c:3:4 warning b']
    ],
    'ninja': [['[1/2] Building\r../lib/main.c:1:2: fatal error: a'], ['lib/main.c:1:2 error a']],
    'a header that is included twice': [['main.c:1:2: error: a', 'main.c:1:2: error: a'], ['main.c:1:2 error a']],
    'the assembler': [['start.S:7: Error: bad instruction'], ['start.S:7 error bad instruction']],
    'the linker, with a place': [
        [`${LD}: main.c:5: undefined reference to \`a'`, 'main.c:6:(.text.main+0x4): multiple definition of `b\'',
            `${LD}:app.ld:9: syntax error`],
        ['main.c:5 error undefined reference to `a\'', 'main.c:6 error multiple definition of `b\'', 'app.ld:9 error syntax error']
    ],
    'the linker, without one': [
        ['main.c:(.text+0x8): undefined reference to `a\'', `${LD}: region \`FLASH' overflowed by 12 bytes`],
        ['Makefile:1 error undefined reference to `a\'', 'Makefile:1 error region `FLASH\' overflowed by 12 bytes']
    ],
    'make': [['Makefile:4: *** missing separator.  Stop.'], ['Makefile:4 error missing separator.  Stop.']],
    'what only surrounds a problem': [
        ['In file included from main.c:1:', 'main.c:2:3: note: declared here', '    4 | puts("x.c:1:2: error: quoted");',
            `${LD}: main.o: in function \`main':`, 'collect2: error: ld returned 1 exit status', 'make: *** [Makefile:2: all] Error 1'],
        []
    ]
};

describe('the output of a build', () => {
    const scratch = useScratch();
    before(() => writeFiles(scratch(), { 'Makefile': '', 'main.c': '', 'lib/main.c': '' }));

    function read(lines: string[], base?: string) {
        const output = new GccOutput(scratch(), base);
        return lines.flatMap(line => output.read(line) ?? []).map(({ path, line, column, severity, message }) =>
            `${relative(scratch(), path)}:${line}${column ? `:${column}` : ''} ${severity} ${message}`);
    }

    for (const [subject, [lines, problems]] of Object.entries(CASES)) {
        it(`reads ${subject}`, () => assert.deepEqual(read(lines), problems));
    }

    it('looks first in the folder that the user names', () =>
        assert.deepEqual(read(['main.c:1:2: error: a'], scratch('lib')), ['lib/main.c:1:2 error a']));
});
