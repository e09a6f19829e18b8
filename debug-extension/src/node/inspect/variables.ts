import { DebugProtocol } from '@vscode/debugprotocol';
import { Gdb } from '../gdb/gdb';
import { Focus, Place } from './focus';
import { Handles } from './handles';
import { Group, Row, Scopes } from './scopes';
import { Frame } from './stacks';
import { Value, Values, mayHaveEffect } from './values';

interface Parent {
    readonly place?: Place;
    readonly row: Row;
    /** Of the children that have been listed, by their names. */
    readonly expressions: Map<string, string | undefined>;
}

/** The tree of values at this stop. */
export class Variables {
    private readonly parents = new Handles<Parent>();
    readonly scopes: Scopes;
    private ahead?: { options: string; hex: boolean; locals: Promise<Value[]> };

    constructor(private readonly gdb: Gdb, private readonly focus: Focus) {
        this.scopes = new Scopes(gdb);
    }

    scopesOf(frame: Omit<Frame, 'id'>): DebugProtocol.Scope[] {
        const scope = (group: Group, more: Partial<DebugProtocol.Scope>): DebugProtocol.Scope =>
            ({ name: group.name, variablesReference: this.referTo(group, frame), expensive: false, ...more });
        return [
            scope({ name: 'Locals', list: place => this.takeLocals(place, frame) }, { presentationHint: 'locals' }),
            scope({ name: 'Statics', list: place => this.scopes.statics(place, frame.file) }, { expensive: true }),
            scope({ name: 'Globals', list: place => this.scopes.globals(place) }, { expensive: true }),
            scope({ name: 'Registers', list: place => this.scopes.registers(place) }, { presentationHint: 'registers' })
        ];
    }

    /** Starts to read the top frame's locals while the editor is still asking for the stack. */
    async readAhead(top: Place): Promise<void> {
        const options = await this.focus.enter(top);
        this.ahead = { options, hex: this.focus.hex, locals: this.scopes.locals(options) };
        await this.ahead.locals.catch(() => undefined);
    }

    async list({ variablesReference, filter, start, count, format }: DebugProtocol.VariablesArguments): Promise<DebugProtocol.Variable[]> {
        const { place, row, expressions } = this.parents.get(variablesReference);
        const options = await this.focus.enter(place, format?.hex);
        const values = new Values(this.gdb, options);
        const rows = 'list' in row ? await row.list(options)
            : row.length === undefined ? await values.membersOf(row.expression!)
                : filter === 'named' ? [] : await values.elementsOf(row, start, count);
        return rows.map(child => {
            expressions.set(child.name, 'list' in child ? undefined : child.expression);
            return this.describe(child, place);
        });
    }

    async evaluate({ expression, context, format }: DebugProtocol.EvaluateArguments, place?: Place): Promise<DebugProtocol.Variable> {
        const hasEffect = mayHaveEffect(expression);
        if (hasEffect && (context === 'hover' || context === 'clipboard')) {
            throw new Error('This could change the target. Evaluate it in the Debug Console.');
        }
        const options = await this.focus.enter(place, format?.hex);
        const values = new Values(this.gdb, options);
        if (hasEffect) {
            this.forgetValues();
        }
        const value: Value = context === 'clipboard' ? { name: expression, text: await this.gdb.evaluate(expression, options) }
            : await (hasEffect ? values.evaluateOnce(expression) : values.evaluate(expression));
        return this.describe(value, place);
    }

    async assign(expression: string, value: string, place?: Place, format?: DebugProtocol.ValueFormat): Promise<DebugProtocol.Variable> {
        const values = new Values(this.gdb, await this.focus.enter(place, expression.startsWith('$') || format?.hex));
        await values.assign(expression, value);
        return this.describe(await values.evaluate(expression), place);
    }

    /** What a row of the tree stands for. */
    async childOf(variablesReference: number, name: string): Promise<{ expression: string; place?: Place }> {
        const { place, expressions } = this.parents.get(variablesReference);
        if (!expressions.has(name)) {
            await this.list({ variablesReference, start: Number(/^\[(\d+)\]$/.exec(name)?.[1] ?? 0), count: 1 });
        }
        const expression = expressions.get(name);
        if (!expression) {
            throw new Error(`"${name}" is no variable that can be reached from here.`);
        }
        return { expression, place };
    }

    /** Values may have changed. */
    forgetValues(): void {
        this.ahead = undefined;
    }

    clear(): void {
        this.parents.clear();
        this.forgetValues();
    }

    private takeLocals(options: string, { registers }: Place): Promise<Value[]> {
        const { ahead } = this;
        return ahead?.options === options && ahead.hex === this.focus.hex && !registers ? ahead.locals : this.scopes.locals(options);
    }

    private describe(row: Row, place?: Place): DebugProtocol.Variable {
        if ('list' in row) {
            return {
                name: row.name,
                value: '',
                variablesReference: this.referTo(row, place),
                presentationHint: { attributes: ['readOnly'] }
            };
        }
        const { name, text: value, type, expression: evaluateName, length: indexedVariables } = row;
        return { name, value, type, evaluateName, indexedVariables, variablesReference: row.expandable ? this.referTo(row, place) : 0 };
    }

    private referTo(row: Row, place?: Place): number {
        return this.parents.add({ place, row, expressions: new Map() });
    }
}
