const { adapt } = require('../scripts/webpack-settings');

module.exports = adapt(require('./gen-webpack.config'), require('./gen-webpack.node.config').config);
