// Preloaded into the server, this writes the routes of its Express app to the file that ROUTE_LIST names.
const { writeFileSync } = require('node:fs');
const http = require('node:http');

const mountPath = ({ regexp }) => regexp.fast_slash ? '' : regexp.source.replace(/^\^|\\\/\?\(\?=.*$|\\/g, '');

const routesOf = (router, prefix) => router.stack.flatMap(layer => {
    if (layer.route) {
        return Object.keys(layer.route.methods).map(method => [method.toUpperCase(), prefix + layer.route.path]);
    }
    return layer.handle.stack ? routesOf(layer.handle, prefix + mountPath(layer)) : [['GET', `${prefix}${mountPath(layer)}/`]];
});

const { createServer } = http;
http.createServer = app => {
    if (app?._router) {
        writeFileSync(process.env.ROUTE_LIST, JSON.stringify(routesOf(app._router, '')));
    }
    return createServer(app);
};
