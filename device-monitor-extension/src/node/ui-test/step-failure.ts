import { Picture } from '../../common/screen/picture';

export interface FailurePictures {
    readonly expected?: Picture;
    readonly actual?: Picture;
    readonly difference?: Picture;
}

/** The device has not done what the test says. */
export class StepFailure extends Error {
    constructor(message: string, readonly pictures: FailurePictures = {}) {
        super(message);
    }
}
