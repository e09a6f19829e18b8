import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { Frame } from '../../common/screen/frame';
import { MonitorCommands } from '../monitor-commands';
import { MonitorPreferences } from '../monitor-preferences';
import { Banner } from '../view/banner';
import { ScreenCanvas } from './screen-canvas';
import { toImage } from './screen-image';

const USUAL_SIZE = { width: 128, height: 64 };

interface ScreenProps {
    /** Missing for a moment before the first. */
    readonly frame?: Frame;
    /** Whose room a missing frame keeps. */
    readonly like?: Frame;
    readonly preferences: MonitorPreferences;
    readonly commands: CommandRegistry;
    /** Lies over the picture. */
    overlay?(size: ImageData): React.ReactNode;
}

/** A frame behind its glass. */
export function Screen({ frame, like, preferences, commands, overlay }: ScreenProps): React.ReactElement {
    const { width, height } = like ?? USUAL_SIZE;
    const isTurned = preferences.get('rotation') % 180 !== 0;
    const image = frame ? toImage(frame, preferences) : isTurned ? new ImageData(height, width) : new ImageData(width, height);
    return typeof image === 'string'
        ? <Banner message={image} severity='warning' fixes={[MonitorCommands.SWITCH_LAYOUT]} commands={commands} />
        : <div className='boardside-bezel'>
            <ScreenCanvas image={image}>
                {frame ? overlay?.(image) : <p>{nls.localize('boardside/noPicture', 'No picture of this moment is kept.')}</p>}
            </ScreenCanvas>
        </div>;
}
