import { JsonSchemaDataStore } from '@theia/core/lib/browser/json-schema-store';
import { URI } from '@theia/core/lib/common';
import { IJSONSchema } from '@theia/core/lib/common/json-schema';
import { injectable } from '@theia/core/shared/inversify';

/** Each language adds a copy of the editor's settings to four schemas, which Theia would turn into text several times at every start. */
@injectable()
export class LazySchemaStore extends JsonSchemaDataStore {
    private readonly unwritten = new Map<string, IJSONSchema | string>();

    override setSchema(uri: URI, schema: IJSONSchema | string): void {
        this.unwritten.set(uri.toString(), schema);
        super.setSchema(uri, '');
    }

    override getSchema(uri: URI): string | undefined {
        const schema = this.unwritten.get(uri.toString());
        if (this.unwritten.delete(uri.toString()) && this.hasSchema(uri)) {
            this._schemas.set(uri.toString(), typeof schema === 'string' ? schema : JSON.stringify(schema));
        }
        return super.getSchema(uri);
    }
}
