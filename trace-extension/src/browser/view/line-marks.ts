import { URI } from '@theia/core/lib/common';
import { EditorDecorationOptions, EditorManager, EditorWidget } from '@theia/editor/lib/browser';
import { Place } from '../../common/firmware';

export interface LineMark extends Place {
    /** Monaco takes a tooltip that Theia's type lacks. */
    readonly options: EditorDecorationOptions & { readonly linesDecorationsTooltip?: string };
}

/** Decorates lines in every editor that shows them, now or later. */
export class LineMarks {
    private marks: readonly LineMark[] = [];
    private readonly applied = new WeakMap<EditorWidget, string[]>();

    constructor(private readonly editors: EditorManager) {
        editors.onCreated(widget => this.apply(widget));
    }

    set(marks: readonly LineMark[]): void {
        if (JSON.stringify(marks) !== JSON.stringify(this.marks)) {
            this.marks = marks;
            this.editors.all.forEach(widget => this.apply(widget));
        }
    }

    private apply(widget: EditorWidget): void {
        const { editor } = widget;
        const newDecorations = this.marks
            .filter(({ path }) => path && URI.fromFilePath(path).isEqual(editor.uri))
            .map(({ line = 1, options }) => {
                const [start, end] = [0, editor.document.getLineMaxColumn(Math.min(line, editor.document.lineCount)) - 1].map(
                    character => ({ line: line - 1, character })
                );
                return { range: { start, end }, options };
            });
        this.applied.set(widget, editor.deltaDecorations({ oldDecorations: this.applied.get(widget) ?? [], newDecorations }));
    }
}
