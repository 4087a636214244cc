module.exports = { parent: module.parent, loadedWhileRunning: module.loaded, isMain: require.main === module };
