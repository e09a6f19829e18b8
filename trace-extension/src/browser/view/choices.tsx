import * as React from '@theia/core/shared/react';

interface ChoicesProps<Value extends string> {
    readonly label: string;
    readonly labels: Readonly<Record<Value, string>>;
    readonly value: Value;
    onChange(value: Value): void;
}

/** Buttons of which one is pressed. */
export function Choices<Value extends string>({ label, labels, value, onChange }: ChoicesProps<Value>): React.ReactElement {
    return (
        <div className='choices' role='group' aria-label={label}>
            {(Object.keys(labels) as Value[]).map(choice => (
                <button
                    key={choice}
                    type='button'
                    className='boardside-flat-button'
                    aria-pressed={choice === value}
                    onClick={() => onChange(choice)}
                >
                    {labels[choice]}
                </button>
            ))}
        </div>
    );
}
