const { reporters } = require('mocha');

/** Mocha's usual report, and then the totals on one last line. */
module.exports = class SummaryReporter extends reporters.Spec {
    constructor(runner, options) {
        super(runner, options);
        runner.once('end', () => console.log(`${this.stats.passes} passed, ${this.stats.failures} failed, ${this.stats.pending} skipped`));
    }
};
