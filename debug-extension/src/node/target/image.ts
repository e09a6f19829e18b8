import { quote } from '../../common/gdb/mi-record';
import { Launch, SymbolFile } from '../../common/launch/launch';
import { Gdb, GdbError } from '../gdb/gdb';
import { Reporter } from '../reporter';

/** The firmware's files: their symbols into GDB, and their bytes into the target. */
export class Image {
    constructor(private readonly gdb: Gdb, private readonly launch: Launch, private readonly reporter: Reporter) { }

    async loadSymbols(): Promise<void> {
        const { executable, symbolFiles } = this.launch;
        const loading = this.gdb.command(`${symbolFiles ? '-file-exec-file' : '-file-exec-and-symbols'} ${quote(executable)}`);
        await explained(loading, `Cannot read ${executable}`, 'Give the linker\'s ELF file, such as build/zephyr/zephyr.elf');
        for (const entry of symbolFiles ?? []) {
            const symbols = typeof entry === 'string' ? { file: entry } : entry;
            await explained(this.gdb.console(addSymbolsCommand(symbols)), `Cannot read ${symbols.file}`, 'Mend "symbolFiles"');
        }
    }

    download(): Promise<void> {
        return this.forEachFile(async file => {
            const sections = await this.loadableSections();
            const total = sections.reduce((sum, size) => sum + size, 0);
            if (total === 0) {
                throw new Error(`${file} holds nothing to program. Give the linker's ELF file or an Intel HEX file.`);
            }
            const progress = this.reporter.startProgress('Programming');
            const onRecord = (name: string, { unnamed }: { unnamed?: unknown }): void => {
                const sent = name === 'download' ? Number((unnamed as Record<string, string>)['total-sent']) : NaN;
                if (sent >= 0) {
                    progress.report(`${kilobytes(sent)} of ${kilobytes(total)} KB`, Math.min(100, 100 * sent / total));
                }
            };
            this.gdb.on('record', onRecord);
            try {
                await explained(this.gdb.command('-target-download'), `Cannot program ${file}`, 'Check that it was built for this chip');
                this.reporter.print(`Programmed ${total} bytes of ${file}\n`);
            } finally {
                this.gdb.off('record', onRecord);
                progress.end();
            }
        });
    }

    verify(): Promise<void> {
        return this.forEachFile(async file => {
            const progress = this.reporter.startProgress('Verifying');
            const report = await this.gdb.console('compare-sections').finally(() => progress.end());
            const wrong = [...report.matchAll(/^Section (\S+), range (\S+) .*MIS-MATCHED/gm)].map(
                ([, name, start]) => `${name} at ${start}`
            );
            if (wrong.length > 0 || !report.includes('matched')) {
                throw new Error(`The target does not hold ${file}: ${wrong.join(', ') || 'it'} differs. ` +
                    'Check its power and its write protection, and program it again.');
            }
        });
    }

    /** GDB programs and compares only its executable, so each file takes that place in turn. */
    private async forEachFile(action: (file: string) => Promise<void>): Promise<void> {
        const { executable, loadFiles } = this.launch;
        if (!loadFiles) {
            return action(executable);
        }
        for (const file of loadFiles) {
            await explained(this.gdb.command(`-file-exec-file ${quote(file)}`), `Cannot read ${file}`,
                'Give an ELF or Intel HEX file in "loadFiles": a .bin file does not say where it belongs');
            await action(file);
        }
        await this.gdb.command(`-file-exec-file ${quote(executable)}`);
    }

    /** GDB's own total counts the debug information too. */
    private async loadableSections(): Promise<number[]> {
        const sizesIn = async (command: string, pattern: RegExp): Promise<number[]> => {
            const sections = [...(await this.gdb.console(command)).matchAll(pattern)];
            return [...new Map(sections.map(([, start, end]) => [start, Number(end) - Number(start)])).values()];
        };
        const sizes = await sizesIn('maintenance info sections', /(0x\w+)->(0x\w+) .* LOAD\b/g);
        // A file that is not also the symbols' is missing from that list.
        return sizes.length > 0 ? sizes : sizesIn('info files', /(0x\w+) - (0x\w+) is (?!\.?(bss|noinit|stack|heap))/g);
    }
}

const kilobytes = (bytes: number): string => (bytes / 1024).toFixed(1);

function addSymbolsCommand({ file, offset, textaddress, sections = [] }: SymbolFile): string {
    return ['add-symbol-file', quote(file), ...offset ? ['-o', offset] : [], textaddress ?? '',
        ...sections.flatMap(({ name, address }) => ['-s', name, address])].join(' ');
}

function explained<T>(command: Promise<T>, failure: string, wayOut: string): Promise<T> {
    return command.catch(error => {
        throw error instanceof GdbError ? new Error(`${failure}: ${error.message.replace(/^".*": |\.$/g, '')}. ${wayOut}.`) : error;
    });
}
