const { productName, devDependencies } = require('./package.json');

module.exports = {
    appId: 'org.boardside.ide',
    productName,
    electronVersion: devDependencies.electron,
    directories: { app: 'dist/app', output: 'dist/installers' },
    icon: '../product-extension/resources/logo.png',
    artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
    // The backend starts ripgrep, pty helpers and shell scripts by their paths, which an archive does not have.
    asar: false,
    npmRebuild: true,
    // The one without patented codecs.
    downloadAlternateFFmpeg: true,
    publish: null,
    linux: { target: ['AppImage', 'tar.gz'], category: 'Development', executableName: 'boardside-desktop' },
    // Signed ad hoc: a Mac with Apple silicon runs nothing that has no signature at all.
    mac: { target: ['dmg', 'zip'], category: 'public.app-category.developer-tools', identity: '-', hardenedRuntime: false },
    win: { target: ['nsis', 'zip'] },
    nsis: { oneClick: false, allowToChangeInstallationDirectory: true }
};
