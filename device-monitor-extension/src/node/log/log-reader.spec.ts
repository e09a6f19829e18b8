import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { until } from '../../../../test/support/until';
import { LogViewModel, NO_FILTER } from '../../browser/log/log-view-model';
import { BoardLog } from './board-log';
import { DeviceClock } from './device-clock';
import { LogReader } from './log-reader';
import { BLOCK_LINES, KEPT_LINES } from './log-store';

const TOTAL = 1_100_000;
const lineOf = seq => `[00:00:01.250,000] <${seq % 1000 === 0 ? 'err' : 'inf'}> ${seq % 2 ? 'radio' : 'adc'}: 25 °C seq=${seq}`;
const slice = (filter = {}, range = {}) => ({ board: 1, filter: { ...NO_FILTER, ...filter }, from: 0, ...range });
const running = { isCancellationRequested: false };

describe('the log', () => {
    let folder, log, reader, logging;
    const uriOf = name => pathToFileURL(join(folder, name)).href;
    const create = () => {
        log = new BoardLog(state => logging = state);
        reader = new LogReader(() => log, { notifyExportProgress() { } });
    };
    beforeEach(() => folder = mkdtempSync(join(tmpdir(), 'boardside log ')));
    afterEach(() => rmSync(folder, { recursive: true }));

    describe('with over a million lines', () => {
        before(() => {
            create();
            for (let seq = 0; seq < TOTAL; seq++) {
                log.add(lineOf(seq));
            }
        });

        it('keeps the last million', async () => {
            const { rowCount, rows } = (await reader.read(slice(), { line: 0, rows: 0 }, 1)).value;
            assert.ok(rowCount >= KEPT_LINES && rowCount <= KEPT_LINES + 2 * BLOCK_LINES);
            assert.equal(rows[0].text, lineOf(TOTAL - rowCount));
        });

        it('filters by level, module, text and regex', async () => {
            const copied = async filter => (await reader.copy(slice(filter, { from: 200_000 }))).value.split('\n').slice(0, -1);
            assert.deepEqual(await copied({ hiddenLevels: ['inf'] }), Array.from({ length: 900 }, (_, at) => lineOf(200_000 + at * 1000)));
            assert.deepEqual(await copied({ module: 'radio', patterns: [{ text: 'SEQ=55555[0-3]$', regex: true }] }),
                [555551, 555553].map(lineOf));
            assert.deepEqual(await copied({ patterns: [{ text: 'seq=55555.', regex: false }] }), []);
        });

        it('stops following when scrolled up, finds in both directions, and copies a selection longer than the view', async () => {
            const view = new LogViewModel(reader, 1, () => undefined);
            const showsFirst = line => until(() => view.page.rows[0]?.line === line);
            view.resize(10);
            await showsFirst(TOTAL - 10);
            view.scrollBy(-5);
            await showsFirst(TOTAL - 15);
            log.add('one more');
            await view.refresh();
            await until(() => view.page.end === TOTAL + 1 && view.page.rows[0].line === TOTAL - 15);
            const pattern = 'seq=[45]00000$';
            view.toggleRegex();
            assert.deepEqual(await view.find(pattern, 1), { index: 1, count: 2 });
            assert.deepEqual(await view.find(pattern, -1), { index: 2, count: 2 });
            await showsFirst(499_995);
            view.select(499_001, true);
            assert.equal((await reader.copy(view.selectedSlice)).value,
                Array.from({ length: 1000 }, (_, at) => `${lineOf(499_001 + at)}\n`).join(''));
            view.scrollBy(TOTAL);
            await until(() => view.place === undefined);
        });

        it('refuses to copy too much, and leaves a file as it was when an export is cancelled', async () => {
            assert.match((await reader.copy(slice())).problem.message, /Export it/);
            writeFileSync(join(folder, 'old.log'), 'old');
            assert.equal((await reader.export(slice(), uriOf('old.log'), { isCancellationRequested: true })).problem.kind, 'cancelled');
            assert.deepEqual([readdirSync(folder), readFileSync(join(folder, 'old.log'), 'utf8')], [['old.log'], 'old']);
        });
    });

    describe('with a few', () => {
        beforeEach(create);

        it('spaces numbers that arrive in a burst by the device\'s clock', () => {
            const clock = new DeviceClock();
            const arrivals = [[5000, '00:00:01.000,000'], [5200, '00:00:01.050,000'], [5201, '00:00:01.100,000'], [5300, undefined],
                [9000, '00:00:00.010,000']];
            assert.deepEqual(arrivals.map(([host, device]) => clock.timeOf(host, device)), [5000, 5050, 5100, 5300, 9000]);
        });

        it('says what is wrong with a regex, and stops one that would never end', async () => {
            log.add(`${'a'.repeat(60)}!`);
            const problem = async text => (await reader.read(slice({ patterns: [{ text, regex: true }] }), undefined, 1)).problem.message;
            assert.match(await problem('(a'), /Invalid regular expression/);
            assert.match(await problem('(a+)+$'), /takes too long/);
        });

        it('exports CSV in which a formula stays text, and JSONL', async () => {
            ['=CMD("x")', '[00:00:01.250,000] <wrn> battery: low'].forEach(text => log.add(text));
            assert.equal((await reader.export(slice(), uriOf('log.CSV'), running)).value, 2);
            assert.deepEqual(readFileSync(join(folder, 'log.CSV'), 'utf8').replace(/"\d{4}-[^"]+Z"/g, 'T').split('\r\n'), [
                'hostTime,"deviceTime","level","module","text"',
                'T,,,,"\'=CMD(""x"")"',
                'T,"00:00:01.250,000","wrn","battery","[00:00:01.250,000] <wrn> battery: low"',
                ''
            ]);
            await reader.export(slice(), uriOf('log.jsonl'), running);
            assert.equal(JSON.parse(readFileSync(join(folder, 'log.jsonl'), 'utf8').split('\n')[0]).text, '=CMD("x")');
        });

        it('adds to a file as lines arrive, until it is stopped', async () => {
            const written = () => readFileSync(join(folder, 'run.log'), 'utf8');
            writeFileSync(join(folder, 'run.log'), 'earlier\n');
            await reader.logToFile(1, uriOf('run.log'));
            log.add('first');
            await until(() => /^earlier\n\d{4}-\S+Z first\n$/.test(written()));
            await reader.logToFile(1, undefined);
            log.add('second');
            assert.deepEqual([logging, written().includes('second')], [undefined, false]);
        });

        it('reports a file that cannot be opened or a disk that is full, and keeps the lines', async () => {
            assert.match((await reader.logToFile(1, uriOf('no/such.log'))).problem.message, /Cannot write .*no such file/);
            await reader.logToFile(1, 'file:///dev/full');
            log.add('kept');
            assert.match((await until(() => logging.problem)).message, /no space left/);
            assert.equal((await reader.copy(slice())).value, 'kept\n');
        });
    });
});
