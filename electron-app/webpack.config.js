const adapt = require('../scripts/webpack-settings');

module.exports = adapt(__dirname, require('./gen-webpack.config'), require('./gen-webpack.node.config').config);
