import { Described } from '../../common/svd/svd-model';
import { Element } from './svd-elements';
import { Problems, quoted } from './svd-problems';
import { nameOf, numberIn, tidy } from './svd-values';

const MAX_DIM = 65_536;
const MAX_LABEL = 64;

export interface Instance extends Described {
    /** From the first, in bytes, or in bits for a field. */
    readonly shift: number;
}

/** The element itself, or each member of its `dim`. */
export function instancesOf(element: Element, problems: Problems): Instance[] {
    const { line, values } = element;
    const [name, description] = [nameOf(element, problems), tidy(values.description)];
    if (name === undefined) {
        return [];
    }
    if (values.dim === undefined) {
        if (name.includes('%s')) {
            problems.warn(line, `${name} has "%s" but no <dim>.`);
        }
        return [{ name, description, shift: 0 }];
    }
    const [dim, increment] = [numberIn(element, 'dim', problems), numberIn(element, 'dimIncrement', problems)];
    if (!dim || (increment === undefined && dim > 1)) {
        problems.warn(line, `${name} needs a <dim> above 0 and a <dimIncrement>, and is left out.`);
        return [];
    }
    if (dim > MAX_DIM) {
        problems.fail(line, `${name} has a <dim> of ${dim}. The most is ${MAX_DIM}.`);
    }
    problems.spend(line, 'fields and names', dim);
    if (!name.includes('%s')) {
        problems.warn(line, `${name} has a <dim> but no "%s", so it is taken for an array.`);
    }
    const pattern = name.includes('%s') ? name : `${name}[%s]`;
    const [nameParts, descriptionParts] = [pattern.split('%s'), description.split('%s', 8)];
    return labelsOf(element, dim, problems).map((label, index) => ({
        name: nameParts.join(label),
        description: descriptionParts.reduce((all, part) => all + label + part),
        shift: index * (increment ?? 0)
    }));
}

function labelsOf({ values: { dimIndex }, line }: Element, dim: number, problems: Problems): string[] {
    const labels: string[] = [];
    for (const part of tidy(dimIndex ?? `0-${dim - 1}`).split(',').map(text => text.trim().slice(0, MAX_LABEL)).filter(Boolean)) {
        const [, from, to] = /^(\d+) ?- ?(\d+)$/.exec(part) ?? /^([a-z]) ?- ?([a-z])$/i.exec(part) ?? [];
        if (from === undefined) {
            labels.push(part);
            continue;
        }
        const letters = !/\d/.test(from);
        const [first, last] = [from, to].map(end => letters ? end.charCodeAt(0) : Number(end));
        for (let code = first; code <= last && labels.length <= dim; code++) {
            labels.push(letters ? String.fromCharCode(code) : String(code));
        }
    }
    if (labels.length !== dim) {
        problems.warn(line, `<dimIndex> is ${quoted(dimIndex ?? '')}, which is not the ${dim} names that <dim> asks for.`);
    }
    return labels.slice(0, dim);
}
