// What `lwc-outpost/testing` is to Node. In a browser, the test runner's plugin supplies the kit.
throw new Error(
  'lwc-outpost/testing works only in a browser. Run *.browser.test.js files with "outpost test".',
);
