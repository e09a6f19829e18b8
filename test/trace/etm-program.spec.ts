import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { Program } from '../../trace-extension/src/common/etm/program';
import { Trait } from '../../trace-extension/src/common/etm/thumb';
import { binutil } from '../support/firmware';
import { useScratch } from '../support/scratch';

describe('the classes of instructions', () => {
    const scratch = useScratch();
    const [Direct, Indirect, Call, Return, Conditional] = [Trait.Direct, Trait.Indirect, Trait.Call, Trait.Return, Trait.Conditional];
    const CLASSES: [number, string][] = [
        [Direct, 'b.n back; b.w back; b.w far'],
        [Direct | Call, 'bl back; bl far'],
        [Direct | Conditional, 'bne.n back; bne.w back; bgt.w far; cbz r0, near; cbnz r7, near; wls lr, r1, near; wlstp.16 lr, r2, near'],
        [Direct | Conditional, 'le lr, back; le back; letp lr, back'],
        [Indirect, 'near: bx r3; mov pc, r2; add pc, r1; tbb [pc, r0]; tbh [r1, r0, lsl #1]; ldr pc, [r0, #4]; ldr pc, [r0, r1, lsl #2]'],
        [Indirect, 'ldr pc, [pc, #-8]; ldm r0, {r1, pc}; ldmdb r0!, {r1, pc}'],
        [Indirect | Call, 'blx r3; blxns r3'],
        [Indirect | Return, 'bx lr; bxns lr; mov pc, lr; pop {r4, pc}; pop {r8, pc}; ldr pc, [sp], #4; bxaut ip, lr, sp'],
        [Trait.Barrier, 'isb'],
        [Trait.Wait, 'wfi; wfe; wfi.w'],
        [0, 'dls lr, r0; dlstp.8 lr, r0; lctp; clrm {r0, apsr}; sg; svc 0; udf 0; udf.w 0; dsb; pld [r0]; pop {r8, lr}'],
        [0, 'mrs r0, psp; ite eq'],
        [Conditional, 'addeq.w r0, r1, #1'],
        [Indirect | Return | Conditional, 'bxne lr'],
        [0, 'nop']
    ];

    it('agree with the assembler', () => {
        const cases = CLASSES.flatMap(([traits, texts]) => texts.split('; ').map(text => ({ traits, text })));
        const source = ['.syntax unified', '.thumb', 'back:', ...cases.map(({ text }) => text), '.org 0xabcde', 'far:'];
        writeFileSync(scratch('code.s'), `${source.join('\n')}\n`);
        binutil('as', ['-march=armv8.1-m.main+mve+pacbti', scratch('code.s'), '-o', scratch('code.o')]);
        binutil('objcopy', ['-O', 'binary', scratch('code.o'), scratch('code.bin')]);
        const labels = Object.fromEntries([...binutil('nm', [scratch('code.o')]).matchAll(/(\w+) t (\w+)/g)]
            .map(([, address, name]) => [name, parseInt(address, 16)]));
        const code = new Program([{ start: 0, bytes: readFileSync(scratch('code.bin')) }]);
        let address = 0;
        for (const { traits, text } of cases) {
            assert.equal(code.traitsAt(address) & ~(Trait.Known | Trait.Wide), traits, text);
            assert.equal(code.targetAt(address), labels[text.split(' ').at(-1)!] ?? 0, text);
            address += code.bytesAt(address)!.length;
        }
    });
});
