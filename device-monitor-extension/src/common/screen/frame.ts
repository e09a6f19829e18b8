export interface FrameHeader {
    readonly width: number;
    readonly height: number;
    /** The header's `ORI` and `SEQ`. They are shown to the user and never change the picture. */
    readonly orientation?: string;
    readonly sequence?: string;
}

export interface Frame extends FrameHeader {
    /** The buffer as the device sent it, in lower case. */
    readonly hex: string;
}
