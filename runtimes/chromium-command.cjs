// How to start headless Chromium so that it reaches nothing but this machine. CHROMIUM names another executable.

/** @param profile An empty folder. */
module.exports = (profile, ...rest) => [
  process.env.CHROMIUM ?? 'chromium',
  [
    '--headless',
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    // Chromium does not start as root otherwise.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    `--user-data-dir=${profile}`,
    ...rest,
  ],
];
