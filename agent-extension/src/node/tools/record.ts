import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { HALTS_NOTICE } from '@boardside/debug-extension/lib/common/live-values';
import { DEFAULT_RATE } from '@boardside/live-watch-extension/lib/common/live-watch-protocol';
import { Recording } from '@boardside/live-watch-extension/lib/node/recording';
import { PromptKind } from '../../common/agent-protocol';
import { RecordingDigest } from './recording-digest';
import { Answer, Refusal } from './status';
import { linkOf, within } from './target';
import { Context } from './tool';

const PROGRESS_MS = 250;
const KEPT_FILES = 20;

/** Records until the time is up or the user ends it. `waitedMs` has been reported already, and progress must not go back. */
export async function record(context: Context, kind: PromptKind, expressions: string[], ms: number, waitedMs = 0): Promise<Answer> {
    const { bench, signal, report } = context;
    const digest = new RecordingDigest(expressions);
    const path = await newFileIn(join(bench.configFolder, 'mcp-recordings'));
    const recording = await Recording.start(linkOf(bench), {
        expressions, path, rate: DEFAULT_RATE, onRows: rows => rows.forEach(row => digest.add(row))
    });
    const prompt = bench.user?.prompt(kind, ms / 1000);
    const start = performance.now();
    const elapsed = (): number => Math.min(Math.round(performance.now() - start), ms);
    const ticker = setInterval(() => {
        prompt?.report(elapsed() / ms);
        report({ progress: waitedMs + elapsed(), total: waitedMs + ms, message: `Recording: ${recording.status.samples} samples` });
    }, PROGRESS_MS);
    let keepsFile = false;
    try {
        const end = await within(ms, signal, Promise.race([recording.ended, ...prompt ? [prompt.answer] : []])).finally(() => {
            clearInterval(ticker);
            prompt?.close();
        });
        if (end === 'cancelled') {
            throw new Refusal('CANCELLED_BY_USER');
        }
        const duration = elapsed();
        const { samples, dropped, problem } = await recording.stop();
        const { rows, summary } = digest;
        keepsFile = !rows;
        return {
            ...problem && { status: 'ERROR', message: `The recording ended early. ${problem}` },
            ended_by: problem ? 'error' : end ? 'user' : 'time',
            duration_ms: duration,
            rate_hz: recording.sampling.rate,
            sample_count: samples,
            dropped,
            notice: bench.watch.link?.stop
                ? 'The target is halted, and gives no samples.'
                : recording.sampling.halts
                  ? HALTS_NOTICE
                  : undefined,
            summary,
            ...rows ? { columns: ['ms', ...expressions], rows } : { file: path }
        };
    } finally {
        await recording.stop();
        await (keepsFile || rm(path, { force: true }));
    }
}

/** The oldest make room. */
async function newFileIn(folder: string): Promise<string> {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const old = (await readdir(folder)).filter(name => /^\d{13}-\w{8}\.jsonl$/.test(name)).sort().slice(0, -KEPT_FILES);
    await Promise.all(old.map(name => rm(join(folder, name), { force: true })));
    return join(folder, `${Date.now()}-${randomUUID().slice(0, 8)}.jsonl`);
}
