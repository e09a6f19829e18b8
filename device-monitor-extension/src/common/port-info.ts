export interface PortInfo {
    readonly path: string;
    /** Four lower-case hex digits each. */
    readonly vendorId?: string;
    readonly productId?: string;
    readonly serialNumber?: string;
    readonly manufacturer?: string;
    readonly product?: string;
    /** Which of a board's ports this is, and which USB socket the board is in. */
    readonly usbInterface?: string;
    readonly socket?: string;
    /** Its USB vendor makes development boards or debug probes. */
    readonly board: boolean;
}

export function usbName({ manufacturer = '', product = '' }: PortInfo): string {
    return product.startsWith(manufacturer) ? product : `${manufacturer} ${product}`.trim();
}

export function usbIdentity({ vendorId, productId, serialNumber }: PortInfo): string {
    return vendorId ? ['usb', vendorId, productId, ...serialNumber ? [serialNumber] : []].join(':') : '';
}
