import { QuickInputService, QuickPickItem } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { parseValue, toHex, writableValues } from '../../common/svd/register-bits';
import { Field, Match, Register, SvdService } from '../../common/svd/svd-model';
import { messageOfFailure } from '../session/target-session';

type Pick<T> = QuickPickItem & { readonly result?: T };

/** What the view asks the user. */
@injectable()
export class PeripheralPrompts {
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(SvdService) private readonly svd!: SvdService;

    async askValue(register: Register, field: Field | undefined, present: string | undefined): Promise<bigint | undefined> {
        const title = [field ? `${register.id}.${field.name}` : register.id, field && cautionFor(register, field)]
            .filter(Boolean)
            .join(': ');
        const named = field ? writableValues(field).map(({ name, description, value }): Pick<bigint> =>
            ({ label: name, description: `${toHex(BigInt(value!), 1)} ${description}`, result: BigInt(value!) })) : [];
        if (named.length > 0) {
            const other: Pick<bigint> = { label: nls.localize('boardside/peripherals/otherValue', 'Type a Number…'), alwaysShow: true };
            const picked = await this.quickInput.showQuickPick([...named, other], { title });
            if (!picked || picked.result !== undefined) {
                return picked?.result;
            }
        }
        const parse = async (text: string): Promise<bigint> => parseValue(text, field ?? register);
        const typed = await this.quickInput.input({
            title,
            value: present,
            prompt: nls.localize('boardside/peripherals/newValue', 'The value to write, such as 42, 0x2A or 0b101010'),
            validateInput: text => parse(text).then(() => undefined, messageOfFailure)
        });
        return typed === undefined ? undefined : parse(typed);
    }

    search(file: string): Promise<Match | undefined> {
        const picker = this.quickInput.createQuickPick<Pick<Match>>();
        picker.placeholder = nls.localize('boardside/peripherals/searchFor', 'A register or a field, by name, address or description');
        const update = async (query: string): Promise<void> => {
            const matches = await this.svd.search(file, query).catch(() => []);
            if (query === picker.value) {
                picker.items = matches.map(result => ({ label: result.name, description: result.description, alwaysShow: true, result }));
            }
        };
        picker.onDidChangeValue(update);
        picker.show();
        void update('');
        return new Promise<Match | undefined>(resolve => {
            picker.onDidAccept(() => picker.selectedItems[0] && resolve(picker.selectedItems[0].result));
            picker.onDidHide(() => resolve(undefined));
        }).finally(() => picker.hide());
    }
}

/** Where no word can leave the other fields as they are. */
function cautionFor({ fields }: Register, field: Field): string | undefined {
    const others = fields.filter(other => other !== field);
    if (others.some(({ inert }) => inert === 'none')) {
        return nls.localize('boardside/peripherals/changesOthers', 'any write changes other fields too');
    }
    return others.some(({ readable, inert }) => !readable && inert === undefined)
        ? nls.localize('boardside/peripherals/resetsOthers', 'other write-only fields get their reset values') : undefined;
}
