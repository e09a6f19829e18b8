import { QuickInputService } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DeviceProfile, PROFILE_CHOICES, ProfileChoice, isBaudRate } from '../../common/line-settings';

const USUAL_BAUD_RATES = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1000000, 2000000];

const LABELS: Record<keyof DeviceProfile, string> = {
    baudRate: nls.localize('boardside/profile/baudRate', 'Baud rate'),
    dataBits: nls.localize('boardside/profile/dataBits', 'Data bits'),
    parity: nls.localize('boardside/profile/parity', 'Parity'),
    stopBits: nls.localize('boardside/profile/stopBits', 'Stop bits'),
    flowControl: nls.localize('boardside/profile/flowControl', 'Flow control'),
    dtr: nls.localize('boardside/profile/dtr', 'DTR at open'),
    rts: nls.localize('boardside/profile/rts', 'RTS at open'),
    plain: nls.localize('boardside/profile/plain', 'Plain mode'),
    lineEnding: nls.localize('boardside/profile/lineEnding', 'Line ending'),
    localEcho: nls.localize('boardside/profile/localEcho', 'Local echo')
};

/** Asks for changes to a profile, with quick picks. */
@injectable()
export class ProfileEditor {
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;

    async pickChange(profile: DeviceProfile, device: string): Promise<Partial<DeviceProfile> | undefined> {
        const items = (Object.keys(LABELS) as (keyof DeviceProfile)[]).map(name =>
            ({ name, label: LABELS[name], description: show(profile[name]) }));
        const placeHolder = nls.localize('boardside/profile/pick', 'Settings of {0}', device);
        const name = (await this.quickInput.pick(items, { placeHolder }))?.name;
        const value = name && await (name === 'baudRate' ? this.pickBaudRate(profile.baudRate) : this.pickChoice(name, profile[name]));
        return name && value !== undefined ? { [name]: value } : undefined;
    }

    async pickBaudRate(current: number): Promise<number | undefined> {
        const placeHolder = LABELS.baudRate;
        const other = { label: nls.localize('boardside/otherBaudRate', 'Other…') };
        const items = [...USUAL_BAUD_RATES.map(rate => ({ label: String(rate) })), other];
        const picked = await this.quickInput.pick(items,
            { placeHolder, activeItem: items.find(item => item.label === `${current}`) ?? other });
        const text = picked !== other ? picked?.label : await this.quickInput.input({
            placeHolder,
            value: String(current),
            validateInput: async input =>
                isBaudRate(Number(input)) ? undefined : nls.localize('boardside/badBaudRate', 'Give a whole number, such as 74880.')
        });
        return isBaudRate(Number(text)) ? Number(text) : undefined;
    }

    private async pickChoice(name: ProfileChoice, current: unknown): Promise<unknown> {
        if (typeof current === 'boolean') {
            return !current;
        }
        const items = PROFILE_CHOICES[name].map(value => ({ value, label: show(value) }));
        return (await this.quickInput.pick(items,
            { placeHolder: LABELS[name], activeItem: items.find(item => item.value === current) }))?.value;
    }
}

function show(value: unknown): string {
    return typeof value !== 'boolean' ? String(value) : value ? nls.localize('boardside/on', 'on') : nls.localize('boardside/off', 'off');
}
