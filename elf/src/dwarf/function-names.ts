import { rangeAt } from '../address-range';
import { demangle } from '../demangle/demangle';
import { Entry, Unit } from './unit';

export const TAG_SUBPROGRAM = 0x2e;
/** Namespaces, classes, structures and unions, with what one is called that has no name. */
const SCOPES = new Map([[0x39, '(anonymous namespace)'], [0x02, '{unnamed type}'], [0x13, '{unnamed type}'], [0x17, '{unnamed type}']]);
/** An inlined call leads to a definition and that to a declaration. Far more steps than that are a loop. */
const MAX_ORIGINS = 8;
const MAX_SCOPES = 32;

/** What the entries of a function, or of a scope, say about its name. */
export interface Declaration {
    readonly offset: number;
    readonly name?: string;
    readonly linkageName?: string;
    fullName?: string;
}

/** An entry that has children, among which the reading now is. */
interface Parent {
    readonly entry: Entry;
    readonly offset: number;
    declaration?: Declaration;
}

const keep = (unit: Unit, declaration: Declaration): Declaration => unit.sections.read('.debug_info').budget.keep(declaration);

/** Names are put together only when asked for, since few ever are. */
export class FunctionNames {
    private readonly origins = new Map<number, Declaration | undefined>();
    /** By the offset of what they hold. A C++ function that only its own file can call has no linkage name to tell. */
    private readonly scopes = new Map<number, Declaration>();
    private readonly parents: Parent[] = [];

    constructor(private readonly units: readonly Unit[]) { }

    /** For each entry of a unit, in order. */
    note(entry: Entry, offset: number, depth: number, unit: Unit): void {
        if (entry.hasChildren && depth >= 0 && depth < MAX_SCOPES) {
            this.parents[depth] = { entry, offset };
        }
        if (entry.tag === TAG_SUBPROGRAM && entry.name && !entry.linkageName && SCOPES.has(this.parents[depth - 1]?.entry.tag)) {
            let held = offset;
            for (const parent of this.parents.slice(0, depth).reverse()) {
                if (parent.entry.tag === TAG_SUBPROGRAM || SCOPES.has(parent.entry.tag)) {
                    parent.declaration ??= this.declarationOf(parent.entry, parent.offset, unit);
                    this.scopes.set(held, keep(unit, parent.declaration));
                    held = parent.offset;
                }
            }
        }
    }

    declarationOf(entry: Entry, offset: number, unit: Unit, originsLeft = MAX_ORIGINS): Declaration {
        const origin = !entry.name && entry.origin && originsLeft > 0 ? this.originAt(unit.target(entry.origin), originsLeft) : undefined;
        if (origin && (origin.linkageName || !entry.linkageName)) {
            return origin;
        }
        return { offset, name: origin?.name ?? unit.text(entry.name) ?? SCOPES.get(entry.tag), linkageName: unit.text(entry.linkageName) };
    }

    /** Reads nothing from the file. */
    nameOf(declaration: Declaration): string | undefined {
        return declaration.fullName ??= this.qualify(declaration, MAX_SCOPES);
    }

    private qualify({ offset, name, linkageName }: Declaration, scopesLeft: number): string | undefined {
        const scope = name && scopesLeft > 0 ? this.scopes.get(offset) : undefined;
        const scopeName = scope && this.qualify(scope, scopesLeft - 1);
        return demangle(linkageName ?? '') ?? (scopeName ? `${scopeName}::${name}` : name);
    }

    private originAt(offset: number, originsLeft: number): Declaration | undefined {
        if (!this.origins.has(offset)) {
            const owner = rangeAt(this.units, offset);
            const entry = owner?.entryAt(offset);
            this.origins.set(offset, owner && entry && keep(owner, this.declarationOf(entry, offset, owner, originsLeft - 1)));
        }
        return this.origins.get(offset);
    }
}
