/** Prints failures, then the counts as one plain line that scripts and CI can read. */
function CountsReporter(baseReporterDecorator) {
  baseReporterDecorator(this);
  this.specSuccess = this.specSkipped = () => undefined;
  this.onRunComplete = (browsers, { success, failed, error }) => {
    // An error outside any spec, or a browser that died, is a failure that Karma does not count.
    this.write(`${success} passed, ${failed || Number(error)} failed\n`);
  };
}
CountsReporter.$inject = ['baseReporterDecorator'];

module.exports = async (config) => {
  const { chromeFlags, findChrome } = await import('../../scripts/lib/chrome.mjs');
  process.env.CHROME_BIN = await findChrome();

  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      require('karma-firefox-launcher'),
      { 'reporter:counts': ['type', CountsReporter] },
    ],
    reporters: ['counts'],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browserNoActivityTimeout: 120_000,
    // A property test keeps the page busy for seconds on a slow machine.
    pingTimeout: 120_000,
    client: { jasmine: { failSpecWithNoExpectations: true } },
    browsers: ['Chromium'],
    customLaunchers: {
      Chromium: { base: 'ChromeHeadless', flags: chromeFlags },
    },
  });
};
