const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const QUIET_FIREFOX = {
  // Whatever the switches below miss finds no host: names do not resolve, and Karma needs none.
  'network.dns.disabled': true,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.search.update': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
};

/** `FIREFOX_BIN`, else Debian's `firefox-esr`. With neither, Karma looks in the usual places. */
function findFirefox() {
  const { FIREFOX_BIN, PATH = '' } = process.env;
  const places = PATH.split(delimiter).map((folder) => join(folder, 'firefox-esr'));
  return FIREFOX_BIN || places.find((place) => existsSync(place));
}

/** Prints failures, then the counts as one plain line that scripts and CI can read. */
function CountsReporter(baseReporterDecorator) {
  baseReporterDecorator(this);
  this.specSuccess = this.specSkipped = () => undefined;
  this.onRunComplete = (browsers, { success, failed, error, disconnected }) => {
    // An error outside any spec, or a browser that died, is a failure that Karma does not count.
    this.write(`${success} passed, ${failed || Number(error || disconnected)} failed\n`);
  };
}
CountsReporter.$inject = ['baseReporterDecorator'];

module.exports = async (config) => {
  const { chromeFlags, findChrome } = await import('../../scripts/lib/chrome.mjs');
  // The Chromium from npm puts its own libraries on the path, and Firefox cannot start with them.
  if (!process.argv.some((argument) => argument.includes('Firefox'))) {
    process.env.CHROME_BIN = await findChrome();
  }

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
      // Karma's own launcher of this name also opens a debugger's port.
      FirefoxHeadless: {
        base: 'Firefox',
        command: findFirefox(),
        flags: ['-headless'],
        prefs: QUIET_FIREFOX,
      },
    },
  });
};
