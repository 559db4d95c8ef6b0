import { createServer } from "node:http";
import { launch, type Browser } from "puppeteer-core";
import { listen } from "./server.ts";

/** Firefox's own background requests. */
const QUIET = {
  "app.normandy.enabled": false,
  "browser.newtab.preload": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.provider.mozilla.updateURL": "",
  "browser.topsites.contile.enabled": false,
  "datareporting.usage.uploadEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.blocklist.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "messaging-system.rsexperimentloader.enabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

/** Starts Firefox for as long as `drive` takes. Whatever it asks for beyond loopback ends at a proxy that hangs up. */
export async function withFirefox(path: string, drive: (browser: Browser) => Promise<void>): Promise<void> {
  const proxy = await listen(createServer((request) => request.destroy()));
  const { hostname, port } = new URL(proxy.url);
  const extraPrefsFirefox = {
    ...QUIET,
    "network.proxy.type": 1,
    "network.proxy.http": hostname,
    "network.proxy.http_port": Number(port),
    "network.proxy.ssl": hostname,
    "network.proxy.ssl_port": Number(port),
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
  };
  let browser: Browser | undefined;
  try {
    browser = await launch({
      browser: "firefox",
      executablePath: path,
      extraPrefsFirefox,
      // A release build takes its settings server from the profile only with this.
      env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      defaultViewport: { width: 1280, height: 720 },
      timeout: 60_000,
    });
    await drive(browser);
  } finally {
    await browser?.close();
    await proxy.close();
  }
}
